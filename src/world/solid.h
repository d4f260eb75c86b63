/*
 * Collision queries on one obstacle: a box, sphere, cylinder, capsule or mesh. This is the narrow
 * phase. Arguments and results are in world space.
 */
#ifndef WORLD_SOLID_H
#define WORLD_SOLID_H

#include "world/geometry.h"
#include "world/obstacle.h"

typedef struct Solid {
    Shape shape; /* A sphere is kept as a capsule with no shaft. */
    Vec3 center;
    Basis basis;
    Vec3 half;     /* Half its extent along each of its own axes. */
    double radius; /* Of the round shapes. */
    double shaft;  /* Half the length of their straight part. */
    const struct Mesh *mesh;
    Vec3 scale; /* Of a mesh, which has no `half`. */
    bool ground;
} Solid;

Solid solid_from_def(const ObstacleDef *def);

Bounds solid_bounds(const Solid *solid);

/* Bounds that hold an obstacle wherever its motion takes it. */
Bounds obstacle_range(const ObstacleDef *def);

/* Fills the hit's distance and normal. A ray that starts inside misses. */
bool solid_ray(const Solid *solid, const Ray *ray, Hit *hit);

/* How far inside a point is, or 0. */
double solid_depth(const Solid *solid, Vec3 point);

/* The solid's nearest point to one in the open, if that is `within` this distance. */
bool solid_nearest(const Solid *solid, Vec3 point, double within, Vec3 *nearest);

/* Where a vertex of its mesh is in the world. */
Vec3 solid_place_vertex(const Solid *solid, Vec3 vertex);

/* A box in the solid's own space. */
static inline Box solid_local_box(const Solid *solid, const Box *box)
{
    const Basis *own = &solid->basis;
    return (Box){basis_to_local(own, vec_sub(box->center, solid->center)),
                 {basis_to_local(own, box->basis.x), basis_to_local(own, box->basis.y),
                  basis_to_local(own, box->basis.z)},
                 box->half,
                 basis_to_local(own, box->sweep)};
}

bool solid_meets_box(const Solid *solid, const Box *box);

static inline Vec3 solid_to_local(const Solid *solid, Vec3 point)
{
    return basis_to_local(&solid->basis, vec_sub(point, solid->center));
}

#endif
