/*
 * Finds the shells of a mesh that are cavities, such as a room inside a solid block, and turns them
 * to face inwards. Shells are classified from the largest down, each against those before it.
 */
#include "world/mesh/mesh_ray.h"
#include "world/mesh/mesh_shells.h"

#include <stdlib.h>

/* Edges are made longer by this share, so that a shell which rests on another touches it. */
#define OVERRUN 1e-6

typedef enum { SHELL_UNCLASSIFIED, SHELL_SOLID, SHELL_HOLLOW } ShellKind;

typedef struct ShellInfo {
    ShellKind kind;
    Bounds bounds;
    int first;                        /* Its first triangle. */
    const struct ShellInfo *touching; /* The latest that was found to touch it. */
} ShellInfo;

typedef struct {
    double size;
    int shell;
} ShellRank;

typedef struct {
    Mesh *mesh;
    ShellInfo *shells;
    int *next; /* For each triangle, the next in its shell, or −1. */
    ShellRank *ranks;
} ShellNesting;

static int by_size(const void *left, const void *right)
{
    const ShellRank *a = left;
    const ShellRank *b = right;
    return a->size != b->size ? (a->size < b->size) - (a->size > b->size) : a->shell - b->shell;
}

static void list_shells(ShellNesting *nesting)
{
    const Mesh *mesh = nesting->mesh;
    for (int i = 0; i < mesh->shell_count; i++) {
        nesting->shells[i] = (ShellInfo){.bounds = bounds_empty(), .first = -1};
    }
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        if (triangle->shell != MESH_SHEET) {
            ShellInfo *shell = &nesting->shells[triangle->shell];
            shell->bounds = bounds_union(shell->bounds, mesh_triangle_bounds(mesh, triangle));
            nesting->next[i] = shell->first;
            shell->first = i;
        }
    }
    for (int i = 0; i < mesh->shell_count; i++) {
        const Bounds *bounds = &nesting->shells[i].bounds;
        nesting->ranks[i] = (ShellRank){vec_distance2(bounds->low, bounds->high), i};
    }
    qsort(nesting->ranks, (size_t)mesh->shell_count, sizeof *nesting->ranks, by_size);
}

/* The next larger shell that the ray crosses, or NULL. */
static ShellInfo *next_classified(const ShellNesting *nesting, MeshRay *ray, Crossing *crossing)
{
    while (mesh_ray_next(ray, crossing)) {
        const int shell = crossing->triangle->shell;
        if (shell != MESH_SHEET && nesting->shells[shell].kind != SHELL_UNCLASSIFIED) {
            return &nesting->shells[shell];
        }
    }
    return NULL;
}

/* Whether a corner of `shell` is in the solid of the larger ones that it is not known to touch. */
static bool is_buried(const ShellNesting *nesting, const ShellInfo *shell)
{
    MeshRay ray;
    mesh_ray_escape(&ray, nesting->mesh,
                    mesh_corner(nesting->mesh, &nesting->mesh->triangles[shell->first], 0));
    int depth = 0;
    Crossing crossing;
    for (const ShellInfo *other; (other = next_classified(nesting, &ray, &crossing)) != NULL;) {
        depth += other->touching == shell ? 0 : crossing.from_behind ? 1 : -1;
    }
    return depth > 0;
}

/* Marks the larger shells that it touches. True if one is hollow: this then stands in a room. */
static bool mark_touched(const ShellNesting *nesting, const ShellInfo *shell)
{
    const Mesh *mesh = nesting->mesh;
    for (int i = shell->first; i >= 0; i = nesting->next[i]) {
        for (int corner = 0; corner < 3; corner++) {
            const Vec3 from = mesh_corner(mesh, &mesh->triangles[i], corner);
            const Vec3 edge =
                vec_sub(mesh_corner(mesh, &mesh->triangles[i], (corner + 1) % 3), from);
            MeshRay ray;
            mesh_ray_start(&ray, mesh, vec_along(from, edge, -OVERRUN), edge, 1 + 2 * OVERRUN);
            Crossing crossing;
            for (ShellInfo *other; (other = next_classified(nesting, &ray, &crossing)) != NULL;) {
                other->touching = shell;
                if (other->kind == SHELL_HOLLOW) {
                    return true;
                }
            }
        }
    }
    return false;
}

static void classify(const ShellNesting *nesting, ShellInfo *shell)
{
    const bool is_hollow = shell->first >= 0 && is_buried(nesting, shell)
        && !mark_touched(nesting, shell) && is_buried(nesting, shell);
    shell->kind = is_hollow ? SHELL_HOLLOW : SHELL_SOLID;
    for (int i = shell->first; i >= 0 && is_hollow; i = nesting->next[i]) {
        mesh_turn_over(&nesting->mesh->triangles[i]);
    }
}

Status mesh_find_cavities(Mesh *mesh, Error *error)
{
    if (mesh->shell_count < 2) {
        return TARSUS_OK;
    }
    ShellNesting nesting = {.mesh = mesh,
                            .shells = calloc((size_t)mesh->shell_count, sizeof *nesting.shells),
                            .next = calloc((size_t)mesh->triangle_count, sizeof *nesting.next),
                            .ranks = calloc((size_t)mesh->shell_count, sizeof *nesting.ranks)};
    const bool has_memory = nesting.shells != NULL && nesting.next != NULL && nesting.ranks != NULL;
    if (has_memory) {
        list_shells(&nesting);
        for (int i = 0; i < mesh->shell_count; i++) {
            classify(&nesting, &nesting.shells[nesting.ranks[i].shell]);
        }
    }
    free(nesting.shells);
    free(nesting.next);
    free(nesting.ranks);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
