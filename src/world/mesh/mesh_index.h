/*
 * Short cuts into a mesh for small queries, such as a leg's. In a coarse mesh, such as a level's
 * walls, a wide BVH leads straight to the few triangles nearby. Another, over the closed surfaces,
 * shows that a point is inside none of them without casting a ray through the whole mesh.
 */
#ifndef WORLD_MESH_MESH_INDEX_H
#define WORLD_MESH_MESH_INDEX_H

#include "world/bvh.h"
#include "world/mesh/mesh_bvh.h"

/* A finer mesh is better served by its own tree, whose planes rule out whole slopes at once. */
enum { MAX_COARSE_TRIANGLES = 4096 };

/* A triangle lies where `normal` · point is from `low` to `high`, which differ only by rounding. */
typedef struct {
    Vec3 normal; /* A unit vector. */
    double low, high;
    Bounds bounds;
} MeshFacet;

typedef struct MeshIndex {
    Bvh shells;
    double padding;     /* See mesh_padding(). The facets have none. */
    Bvh triangles;      /* Empty unless the mesh is coarse, */
    MeshFacet facets[]; /* and so are these, one for each triangle. */
} MeshIndex;

/* Sets `index` in a mesh that has its tree. */
Status mesh_index_build(Mesh *mesh, Error *error);
void mesh_index_free(MeshIndex *index);

static inline bool mesh_is_coarse(const Mesh *mesh)
{
    return mesh->index != NULL && mesh->index->triangles.node_count > 0;
}

/* Whether the index is the quicker way for a query. `size2` is the square of its width. */
static inline bool mesh_index_suits(const Mesh *mesh, double size2)
{
    const double largest_share = 0.25;
    return mesh_is_coarse(mesh)
        && size2 < square(largest_share) * vec_distance2(mesh->bounds.low, mesh->bounds.high);
}

/* False only if the point is outside every shell. */
bool mesh_index_may_contain(const MeshIndex *index, Vec3 point);

#endif
