#include "world/mesh/mesh_index.h"

#include <stdlib.h>

static MeshFacet facet_of(const Mesh *mesh, int triangle)
{
    const MeshTriangle *own = &mesh->triangles[triangle];
    const Vec3 area = mesh_normal(mesh, own);
    MeshFacet facet = {vec_scale(area, 1 / vec_length(area)), HUGE_VAL, -HUGE_VAL,
                       mesh_triangle_bounds(mesh, own)};
    for (int corner = 0; corner < 3; corner++) {
        const double level = vec_dot(facet.normal, mesh_corner(mesh, own, corner));
        facet.low = lesser(facet.low, level);
        facet.high = greater(facet.high, level);
    }
    return facet;
}

/* Shells share the `count` bounds if there are more. Returns how many of the bounds hold a shell.
 */
static int gather_shells(const Mesh *mesh, int count, Bounds bounds[])
{
    for (int i = 0; i < count; i++) {
        bounds[i] = bounds_empty();
    }
    for (int i = 0; mesh->shell_count > 0 && i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        if (triangle->shell != MESH_SHEET) {
            ASSERT(triangle->shell >= 0 && triangle->shell < mesh->shell_count);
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
    const int most = clamp_int(mesh->triangle_count, 1, MAX_COARSE_TRIANGLES);
    const int facets = mesh->triangle_count == most ? most : 0;
    MeshIndex *index = mesh->index = calloc(1, sizeof *index + (size_t)facets * sizeof(MeshFacet));
    Bounds *bounds = calloc((size_t)most, sizeof *bounds);
    if (index == NULL || bounds == NULL) {
        free(bounds);
        return FAIL_MEMORY(error);
    }
    index->padding = mesh_padding(mesh);
    for (int i = 0; i < facets; i++) {
        index->facets[i] = facet_of(mesh, i);
        bounds[i] = bounds_padded(index->facets[i].bounds, index->padding);
    }
    Status status = bvh_build(bounds, facets, &index->triangles, error);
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
        bvh_free(&index->triangles);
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
