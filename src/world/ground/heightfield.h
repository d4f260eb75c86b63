/*
 * Collision queries on a flat terrain, as the triangles of its lattice. Everything below them is
 * solid, and there is nothing past the map's edge.
 */
#ifndef WORLD_GROUND_HEIGHTFIELD_H
#define WORLD_GROUND_HEIGHTFIELD_H

#include "terrain/lattice.h"
#include "world/geometry.h"

typedef struct {
    Lattice lattice;       /* A view: it does not own the heights. */
    double cell_x, cell_z; /* The size of a cell. */
    double per_x, per_z;   /* Cells in a unit of length. */
} Heightfield;

/* That of an empty lattice has no height anywhere, and takes no other query. */
Heightfield heightfield_of(const Lattice *lattice);

/* The height of the triangles at (x, z). False past the edge. */
bool heightfield_height(const Heightfield *field, double x, double z, double *height);

/* Fills the hit's distance and normal. Only a crossing from above counts. */
bool heightfield_ray(const Heightfield *field, const Ray *ray, Hit *hit);

/* The same over one stretch of the ray. */
bool heightfield_ray_within(const Heightfield *field, const Ray *ray, Span span, Hit *hit);

/* How far `point` is under the plane of the triangle above it, or 0. */
double heightfield_depth(const Heightfield *field, Vec3 point);

/*
 * The nearest point of the ground, or false if none is `within` that distance. On a very fine
 * lattice it is approximate.
 */
bool heightfield_nearest(const Heightfield *field, Vec3 point, double within, Vec3 *nearest);

bool heightfield_meets_box(const Heightfield *field, const Box *box);

#endif
