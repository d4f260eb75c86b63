/* Recognises an indoor level that is modelled as one closed surface, facing inwards. */
#include "world/mesh/mesh_shells.h"

#include <stdlib.h>

/* A room spans this share of the mesh along each axis. Its furniture may poke through it. */
#define MIN_ROOM_SPAN 0.8

/* This share of a room is empty. Less is left between thick walls that are wound the wrong way. */
#define MIN_EMPTY_SHARE 0.5

typedef struct {
    Bounds bounds;
    double volume;
} ShellSize;

/* Of the tetrahedron between the triangle and the middle of the mesh. */
static double volume_under(const Mesh *mesh, const MeshTriangle *triangle)
{
    const Vec3 middle = vec_lerp(mesh->bounds.low, mesh->bounds.high, 0.5);
    return vec_dot(mesh_normal(mesh, triangle), vec_sub(mesh_corner(mesh, triangle, 0), middle))
        / 6;
}

double mesh_signed_volume(const Mesh *mesh)
{
    double volume = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        volume += volume_under(mesh, &mesh->triangles[i]);
    }
    return volume;
}

static int largest_shell(const Mesh *mesh, ShellSize sizes[])
{
    for (int i = 0; i < mesh->shell_count; i++) {
        sizes[i].bounds = bounds_empty();
    }
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        if (triangle->shell != MESH_SHEET) {
            ShellSize *size = &sizes[triangle->shell];
            size->bounds = bounds_union(size->bounds, mesh_triangle_bounds(mesh, triangle));
            size->volume += volume_under(mesh, triangle);
        }
    }
    int largest = 0;
    for (int i = 1; i < mesh->shell_count; i++) {
        largest = sizes[i].volume > sizes[largest].volume ? i : largest;
    }
    return largest;
}

static bool is_room(const Mesh *mesh, const ShellSize *shell, double volume)
{
    const Vec3 spare = vec_along(vec_sub(shell->bounds.high, shell->bounds.low),
                                 vec_sub(mesh->bounds.high, mesh->bounds.low), -MIN_ROOM_SPAN);
    return spare.x > 0 && spare.y > 0 && spare.z > 0 && -volume > MIN_EMPTY_SHARE * shell->volume;
}

Status mesh_open_room(Mesh *mesh, double volume, Error *error)
{
    if (mesh->shell_count == 0 || volume >= 0) {
        return TARSUS_OK;
    }
    ShellSize *sizes = calloc((size_t)mesh->shell_count, sizeof *sizes);
    if (sizes == NULL) {
        return FAIL_MEMORY(error);
    }
    const int shell = largest_shell(mesh, sizes);
    const bool opens = is_room(mesh, &sizes[shell], volume);
    free(sizes);
    for (int i = 0; opens && i < mesh->triangle_count; i++) {
        if (mesh->triangles[i].shell == shell) {
            mesh->triangles[i].shell = MESH_SHEET;
            mesh_turn_over(&mesh->triangles[i]);
        }
    }
    return TARSUS_OK;
}
