/*
 * Short cuts into a mesh for small queries, such as a leg's. One wide BVH leads straight to the
 * subtrees of the mesh's own tree that are near the query. Another, over the closed surfaces, shows
 * that a point is inside none of them without casting a ray through the whole mesh.
 */
#ifndef WORLD_MESH_MESH_INDEX_H
#define WORLD_MESH_MESH_INDEX_H

#include "world/bvh.h"
#include "world/mesh/mesh_bvh.h"

enum { MESH_INDEX_DEPTH = 11 }; /* The subtrees start at most this far down the mesh's tree. */

typedef struct MeshIndex {
    Bvh subtrees, shells;
    int subtree_count;
    int roots[]; /* Each subtree's node. Together they hold every triangle once. */
} MeshIndex;

/* Sets `index` in a mesh that has its tree. */
Status mesh_index_build(Mesh *mesh, Error *error);
void mesh_index_free(MeshIndex *index);

/* False only if the point is outside every shell. */
bool mesh_index_may_contain(const MeshIndex *index, Vec3 point);

#endif
