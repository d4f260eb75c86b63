/*
 * A mesh's bounding volume hierarchy (BVH), built with the binned surface area heuristic (SAH).
 * Unlike the obstacles' BVH it is searched nearest child first, and each node also lies between two
 * planes that follow its surface. A query that passes close over a slope of fine triangles is then
 * rejected near the root.
 */
#ifndef WORLD_MESH_MESH_BVH_H
#define WORLD_MESH_MESH_BVH_H

#include "world/mesh/mesh.h"

enum { MESH_BVH_DEPTH = 72 }; /* The size of a traversal stack. The tree is always shallower. */

typedef struct MeshBvhNode {
    Bounds bounds;
    int first; /* A leaf's first triangle, or the first of two nodes in a row. */
    int count; /* Of a leaf's triangles; otherwise 0. */
    Vec3 normal;
    double low, high; /* The range of normal · point. */
} MeshBvhNode;

/* The length by which bounds are grown, so that rounding cannot hide a triangle. */
double mesh_padding(const Mesh *mesh);

/* Puts the triangles in the order of the leaves. There must be at least one. */
Status mesh_bvh_build(Mesh *mesh, Error *error);

#endif
