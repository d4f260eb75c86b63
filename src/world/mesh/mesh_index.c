#include "world/mesh/mesh_index.h"

#include <stdlib.h>

static void gather_subtrees(const Mesh *mesh, int node, int depth, Bounds bounds[])
{
    const MeshBvhNode *root = &mesh->nodes[node];
    MeshIndex *index = mesh->index;
    if (root->count > 0 || depth == MESH_INDEX_DEPTH) {
        bounds[index->subtree_count] = root->bounds;
        index->roots[index->subtree_count++] = node;
    } else {
        gather_subtrees(mesh, root->first, depth + 1, bounds);
        gather_subtrees(mesh, root->first + 1, depth + 1, bounds);
    }
}

/* Shells share the `count` bounds if there are more. Returns how many of the bounds hold a shell.
 */
static int gather_shells(const Mesh *mesh, int count, Bounds bounds[])
{
    for (int i = 0; i < count; i++) {
        bounds[i] = bounds_empty();
    }
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        if (triangle->shell != MESH_SHEET) {
            Bounds *shell = &bounds[(int64_t)triangle->shell * count / mesh->shell_count];
            *shell = bounds_union(*shell, mesh_triangle_bounds(mesh, triangle));
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (bounds_are_valid(&bounds[i])) {
            bounds[kept++] = bounds[i];
        }
    }
    return kept;
}

Status mesh_index_build(Mesh *mesh, Error *error)
{
    const int most = clamp_int(mesh->triangle_count, 1, 1 << MESH_INDEX_DEPTH);
    MeshIndex *index = mesh->index = calloc(1, sizeof *index + (size_t)most * sizeof(int));
    Bounds *bounds = calloc((size_t)most, sizeof *bounds);
    if (index == NULL || bounds == NULL) {
        free(bounds);
        return FAIL_MEMORY(error);
    }
    gather_subtrees(mesh, 0, 0, bounds);
    Status status = bvh_build(bounds, index->subtree_count, &index->subtrees, error);
    if (status == TARSUS_OK) {
        const int count = gather_shells(mesh, clamp_int(mesh->shell_count, 0, most), bounds);
        status = bvh_build(bounds, count, &index->shells, error);
    }
    free(bounds);
    return status;
}

void mesh_index_free(MeshIndex *index)
{
    if (index != NULL) {
        bvh_free(&index->subtrees);
        bvh_free(&index->shells);
        free(index);
    }
}

bool mesh_index_may_contain(const MeshIndex *index, Vec3 point)
{
    const Bounds bounds = {point, point};
    BvhCursor cursor = bvh_search(&index->shells, &bounds);
    return bvh_next_in(&cursor, &bounds) >= 0;
}
