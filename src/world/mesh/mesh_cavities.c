/* Shells are judged from the largest down, each against those before it. */
#include "world/mesh/mesh_ray.h"
#include "world/mesh/mesh_shells.h"

#include <stdlib.h>

/* Edges are made longer by this share, so that a shell which rests on another touches it. */
#define OVERRUN 1e-6

typedef enum { SHELL_UNJUDGED, SHELL_SOLID, SHELL_HOLLOW } Filling;

typedef struct Shell {
    Filling filling;
    Bounds bounds;
    int first;                    /* Its first triangle. */
    const struct Shell *touching; /* The latest that was found to touch it. */
} Shell;

typedef struct {
    double size;
    int shell;
} Rank;

typedef struct {
    Mesh *mesh;
    Shell *shells;
    int *next; /* For each triangle, the next in its shell, or −1. */
    Rank *ranks;
} Nest;

static int by_size(const void *left, const void *right)
{
    const Rank *a = left;
    const Rank *b = right;
    return a->size != b->size ? (a->size < b->size) - (a->size > b->size) : a->shell - b->shell;
}

static void list_shells(Nest *nest)
{
    const Mesh *mesh = nest->mesh;
    for (int i = 0; i < mesh->shell_count; i++) {
        nest->shells[i] = (Shell){.bounds = bounds_empty(), .first = -1};
    }
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        if (triangle->shell != MESH_SHEET) {
            Shell *shell = &nest->shells[triangle->shell];
            shell->bounds = bounds_union(shell->bounds, mesh_triangle_bounds(mesh, triangle));
            nest->next[i] = shell->first;
            shell->first = i;
        }
    }
    for (int i = 0; i < mesh->shell_count; i++) {
        const Bounds *bounds = &nest->shells[i].bounds;
        nest->ranks[i] = (Rank){vec_distance2(bounds->low, bounds->high), i};
    }
    qsort(nest->ranks, (size_t)mesh->shell_count, sizeof *nest->ranks, by_size);
}

/* The next larger shell that the ray crosses, or NULL. */
static Shell *next_judged(const Nest *nest, MeshRay *ray, Crossing *crossing)
{
    while (mesh_ray_next(ray, crossing)) {
        const int shell = crossing->triangle->shell;
        if (shell != MESH_SHEET && nest->shells[shell].filling != SHELL_UNJUDGED) {
            return &nest->shells[shell];
        }
    }
    return NULL;
}

/* Whether a corner of `shell` is in the solid of the larger ones that it is not known to touch. */
static bool is_buried(const Nest *nest, const Shell *shell)
{
    MeshRay ray;
    mesh_ray_escape(&ray, nest->mesh,
                    mesh_corner(nest->mesh, &nest->mesh->triangles[shell->first], 0));
    int depth = 0;
    Crossing crossing;
    for (const Shell *other; (other = next_judged(nest, &ray, &crossing)) != NULL;) {
        depth += other->touching == shell ? 0 : crossing.from_behind ? 1 : -1;
    }
    return depth > 0;
}

/* Marks the larger shells that it touches. True if one is hollow: this then stands in a room. */
static bool mark_touched(const Nest *nest, const Shell *shell)
{
    const Mesh *mesh = nest->mesh;
    for (int i = shell->first; i >= 0; i = nest->next[i]) {
        for (int corner = 0; corner < 3; corner++) {
            const Vec3 from = mesh_corner(mesh, &mesh->triangles[i], corner);
            const Vec3 edge =
                vec_sub(mesh_corner(mesh, &mesh->triangles[i], (corner + 1) % 3), from);
            MeshRay ray;
            mesh_ray_start(&ray, mesh, vec_along(from, edge, -OVERRUN), edge, 1 + 2 * OVERRUN);
            Crossing crossing;
            for (Shell *other; (other = next_judged(nest, &ray, &crossing)) != NULL;) {
                other->touching = shell;
                if (other->filling == SHELL_HOLLOW) {
                    return true;
                }
            }
        }
    }
    return false;
}

static void judge(const Nest *nest, Shell *shell)
{
    const bool is_hollow = shell->first >= 0 && is_buried(nest, shell) && !mark_touched(nest, shell)
        && is_buried(nest, shell);
    shell->filling = is_hollow ? SHELL_HOLLOW : SHELL_SOLID;
    for (int i = shell->first; i >= 0 && is_hollow; i = nest->next[i]) {
        mesh_turn_over(&nest->mesh->triangles[i]);
    }
}

Status mesh_find_cavities(Mesh *mesh, Error *error)
{
    if (mesh->shell_count < 2) {
        return TARSUS_OK;
    }
    Nest nest = {.mesh = mesh,
                 .shells = calloc((size_t)mesh->shell_count, sizeof *nest.shells),
                 .next = calloc((size_t)mesh->triangle_count, sizeof *nest.next),
                 .ranks = calloc((size_t)mesh->shell_count, sizeof *nest.ranks)};
    const bool has_memory = nest.shells != NULL && nest.next != NULL && nest.ranks != NULL;
    if (has_memory) {
        list_shells(&nest);
        for (int i = 0; i < mesh->shell_count; i++) {
            judge(&nest, &nest.shells[nest.ranks[i].shell]);
        }
    }
    free(nest.shells);
    free(nest.next);
    free(nest.ranks);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
