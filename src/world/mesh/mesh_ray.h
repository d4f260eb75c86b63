/* Rays through a mesh, in its own space. A direction may have any length, and is the unit. */
#ifndef WORLD_MESH_MESH_RAY_H
#define WORLD_MESH_MESH_RAY_H

#include "world/mesh/mesh_bvh.h"

typedef struct {
    const MeshTriangle *triangle;
    double distance;
    bool from_behind; /* The ray goes the way of the triangle's normal. */
} Crossing;

typedef struct {
    const Mesh *mesh;
    Vec3 origin, direction, inverse;
    double length;  /* May be shortened between crossings. */
    double overlap; /* The share of its size by which each triangle is grown. */
    int next, end;  /* The triangles that are left of the leaf at hand. */
    int stack_size;
    int nodes[MESH_BVH_DEPTH];
} MeshRay;

/* A ray that cannot slip between two triangles, but may cross both. */
void mesh_ray_start(MeshRay *ray, const Mesh *mesh, Vec3 origin, Vec3 direction, double length);

/* An endless ray that crosses each surface once, for counting. */
void mesh_ray_escape(MeshRay *ray, const Mesh *mesh, Vec3 origin);

/* False after the last. They come only roughly in order. */
bool mesh_ray_next(MeshRay *ray, Crossing *crossing);

/* Where a ray first enters a solid or meets a sheet. It does not see its way out of a solid. */
bool mesh_first_entry(const Mesh *mesh, const Ray *ray, Crossing *entry);

bool mesh_contains(const Mesh *mesh, Vec3 point);

#endif
