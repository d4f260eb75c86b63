/*
 * Triangulates a patch so that it meets neighbours one level coarser without cracks. Along such an
 * edge every other vertex is left out, which avoids T-junctions.
 */
#ifndef PLANET_STITCH_H
#define PLANET_STITCH_H

#include "planet/patch.h"

/* Neighbours are numbered: the four sides (left, right, below, above), and then the corners. */
enum { PATCH_SIDES = 4, PATCH_NEIGHBOURS = 8 };

/*
 * Finds the neighbour of the same level. False at a corner of the cube, where only three patches
 * meet.
 */
bool patch_neighbour(PatchKey key, int which, PatchKey *neighbour);

/* A patch, with what its triangles need to know of its neighbours. */
typedef struct {
    PatchKey key;
    unsigned coarser; /* Bit i is set if neighbour i is coarser. */
} Leaf;

/* Whether a vertex lies on a coarser neighbour. If its column or row is odd, it is left unused. */
bool leaf_borders_coarser(const PlanetDef *def, Leaf leaf, int column, int row);

size_t leaf_triangle_count(const PlanetDef *def, Leaf leaf);

/* Three vertices for each triangle, anticlockwise as seen from outside. */
void leaf_triangles(const PlanetDef *def, Leaf leaf, uint32_t *corners);

#endif
