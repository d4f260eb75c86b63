/*
 * The icosphere: an icosahedron whose triangles are split into four, again and again, with each new
 * vertex moved out onto the unit sphere. Its triangles are all nearly equilateral and of one size.
 *
 * The icosahedron's faces pair up into ten rhombi, five at each pole, and each is a square grid of
 * `cells` by `cells`. Seen from outside, columns run to the right and rows downwards, and a cell is
 * split from its vertex (0, 0) to (1, 1).
 */
#ifndef PLANET_ICOSPHERE_H
#define PLANET_ICOSPHERE_H

#include "base/vec.h"

#include <stddef.h>

enum { ICOSPHERE_RHOMBI = 10 };

/* The mean length of an edge on the unit sphere is about this, divided by `cells`. */
#define ICOSPHERE_EDGE 1.2

size_t icosphere_vertex_count(int cells);

/* A vertex's number, which is the same from every rhombus that it borders. */
size_t icosphere_vertex(int cells, int rhombus, int column, int row);

/* Gives each vertex its unit vector. `cells` must be a power of two. */
void icosphere_directions(int cells, Vec3 directions[]);

#endif
