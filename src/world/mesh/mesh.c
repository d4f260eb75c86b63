#include "world/mesh/mesh.h"

#include "world/mesh/mesh_index.h"
#include "world/mesh/mesh_shells.h"

#include <stdlib.h>
#include <string.h>

#define WELD 1e-8    /* Vertices are matched on a grid of this share of the mesh's size. */
#define SLIVER 1e-12 /* A triangle with a height under this share of its size has no area. */

static void measure(Mesh *mesh)
{
    mesh->bounds = bounds_empty();
    for (int i = 0; i < mesh->triangle_count; i++) {
        mesh->bounds = bounds_union(mesh->bounds, mesh_triangle_bounds(mesh, &mesh->triangles[i]));
    }
}

static int compare_triples(const int a[3], const int b[3])
{
    const int first = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
    return a[first] - b[first];
}

static void sort_corners(const MeshTriangle *triangle, int sorted[3])
{
    const int *own = triangle->corners;
    const int low = own[0] < own[1] ? own[0] : own[1];
    const int high = own[0] < own[1] ? own[1] : own[0];
    sorted[0] = own[2] < low ? own[2] : low;
    sorted[1] = clamp_int(own[2], low, high);
    sorted[2] = own[2] > high ? own[2] : high;
}

static int compare_corner_sets(const MeshTriangle *a, const MeshTriangle *b)
{
    int first[3];
    int second[3];
    sort_corners(a, first);
    sort_corners(b, second);
    return compare_triples(first, second);
}

static int by_corners(const void *left, const void *right)
{
    const MeshTriangle *a = left;
    const MeshTriangle *b = right;
    const int order = compare_corner_sets(a, b);
    return order != 0 ? order : compare_triples(a->corners, b->corners);
}

/*
 * Drops duplicate and degenerate triangles from `first` on, such as the back of a double-sided
 * face, or one at a cone's tip that names a vertex twice.
 */
static void drop_repeats(Mesh *mesh, int first)
{
    MeshTriangle *triangles = mesh->triangles;
    qsort(triangles + first, (size_t)(mesh->triangle_count - first), sizeof *triangles, by_corners);
    int kept = first;
    for (int i = first; i < mesh->triangle_count; i++) {
        const int *own = triangles[i].corners;
        if (own[0] != own[1] && own[1] != own[2] && own[2] != own[0]
            && (kept == first || compare_corner_sets(&triangles[i], &triangles[kept - 1]) != 0)) {
            triangles[kept++] = triangles[i];
        }
    }
    mesh->triangle_count = kept;
}

/* Moves the sheets' triangles to the end, and gives the index of the first. */
static int gather_sheets(Mesh *mesh)
{
    int closed = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle triangle = mesh->triangles[i];
        if (triangle.shell != MESH_SHEET) {
            mesh->triangles[i] = mesh->triangles[closed];
            mesh->triangles[closed++] = triangle;
        }
    }
    return closed;
}

typedef struct {
    Vec3 cell;
    int vertex;
} SnappedVertex;

static int by_cell(const void *left, const void *right)
{
    const SnappedVertex *a = left;
    const SnappedVertex *b = right;
    for (int axis = 0; axis < 3; axis++) {
        if (vec_axis(a->cell, axis) != vec_axis(b->cell, axis)) {
            return vec_axis(a->cell, axis) < vec_axis(b->cell, axis) ? -1 : 1;
        }
    }
    return a->vertex - b->vertex;
}

/* Makes the triangles from `first` on name just one of the vertices at each place. */
static Status weld(Mesh *mesh, int first, Error *error)
{
    const size_t count = (size_t)mesh->vertex_count;
    SnappedVertex *snapped = malloc(count * sizeof *snapped);
    int *twin = malloc(count * sizeof *twin);
    if (snapped == NULL || twin == NULL) {
        free(snapped);
        free(twin);
        return FAIL_MEMORY(error);
    }
    const double size = vec_distance(mesh->bounds.low, mesh->bounds.high);
    for (size_t i = 0; i < count; i++) {
        const Vec3 cells = vec_scale(mesh->vertices[i], size > 0 ? 1 / (WELD * size) : 0);
        snapped[i] = (SnappedVertex){vec(round(cells.x), round(cells.y), round(cells.z)), (int)i};
    }
    qsort(snapped, count, sizeof *snapped, by_cell);
    for (size_t i = 0, lead = 0; i < count; i++) {
        lead = vec_distance2(snapped[i].cell, snapped[lead].cell) == 0 ? lead : i;
        twin[snapped[i].vertex] = snapped[lead].vertex;
    }
    for (int i = first; i < mesh->triangle_count; i++) {
        int *own = mesh->triangles[i].corners;
        memcpy(own, (int[]){twin[own[0]], twin[own[1]], twin[own[2]]}, 3 * sizeof *own);
    }
    free(snapped);
    free(twin);
    return TARSUS_OK;
}

/*
 * Drops triangles with no area. It must run after the shells are found, since such a triangle may
 * be what closes one.
 */
static void drop_slivers(Mesh *mesh)
{
    int kept = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        const Bounds bounds = mesh_triangle_bounds(mesh, triangle);
        if (vec_length(mesh_normal(mesh, triangle))
            > SLIVER * vec_distance2(bounds.low, bounds.high)) {
            mesh->triangles[kept++] = *triangle;
        }
    }
    mesh->triangle_count = kept;
}

/* Parts that are closed as they stand come first, since welding would join those that touch. */
Status mesh_prepare(Mesh *mesh, Error *error)
{
    if (mesh->triangle_count == 0) {
        return TARSUS_OK;
    }
    measure(mesh);
    const double volume = mesh->may_be_room ? mesh_signed_volume(mesh) : 0;
    drop_repeats(mesh, 0);
    TRY(mesh_find_shells(mesh, 0, error));
    const int first_open = gather_sheets(mesh);
    if (first_open < mesh->triangle_count) {
        TRY(weld(mesh, first_open, error));
        drop_repeats(mesh, first_open);
        TRY(mesh_find_shells(mesh, first_open, error));
    }
    drop_slivers(mesh);
    if (mesh->triangle_count == 0) {
        return TARSUS_OK;
    }
    measure(mesh);
    TRY(mesh_open_room(mesh, volume, error));
    TRY(mesh_bvh_build(mesh, error));
    TRY(mesh_find_cavities(mesh, error));
    return mesh_index_build(mesh, error);
}

void mesh_free(Mesh *mesh)
{
    free(mesh->vertices);
    free(mesh->triangles);
    free(mesh->nodes);
    mesh_index_free(mesh->index);
    *mesh = (Mesh){0};
}
