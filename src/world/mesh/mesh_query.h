/*
 * Collision queries on a mesh that is stretched by `scale` along its own axes, but neither rotated
 * nor moved. They mean the same as those in world/solid.h. No component of `scale` is 0, and any
 * may be negative.
 */
#ifndef WORLD_MESH_MESH_QUERY_H
#define WORLD_MESH_MESH_QUERY_H

#include "world/mesh/mesh.h"

/* A ray stops this far off a sheet, so that a foot which is put there is on one side of it. */
#define SHEET_SKIN 2e-7

bool mesh_ray(const Mesh *mesh, Vec3 scale, const Ray *ray, Hit *hit);

/* The nearest point of any triangle, if one is `within` that distance. */
bool mesh_nearest(const Mesh *mesh, Vec3 scale, Vec3 point, double within, Vec3 *nearest);

/* From a point inside to the nearest triangle, and otherwise 0. */
double mesh_depth(const Mesh *mesh, Vec3 scale, Vec3 point);

bool mesh_meets_box(const Mesh *mesh, Vec3 scale, const Box *box);

#endif
