/*
 * Casts rays through a mesh's bounding volume hierarchy, in the mesh's own space. A direction may
 * have any length, and distances are in multiples of that length.
 */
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

/*
 * Finds the next crossing, or returns false after the last. They come only roughly in order of
 * distance.
 */
bool mesh_ray_next(MeshRay *ray, Crossing *crossing);

/* Where a ray first enters a solid or meets a sheet. Leaving a solid does not count. */
bool mesh_first_entry(const Mesh *mesh, const Ray *ray, Crossing *entry);

bool mesh_contains(const Mesh *mesh, Vec3 point);

#endif
