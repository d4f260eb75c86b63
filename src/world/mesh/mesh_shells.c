/*
 * Each triangle has two sides. Going round an edge, the sides that face each other look into the
 * same space, so joining them gives the walls of every space that the mesh marks off. At a free
 * edge a triangle's two sides join, and it marks off nothing. This holds for any winding, and for
 * any number of triangles at an edge.
 */
#include "world/mesh/mesh_shells.h"

#include <stdlib.h>

#define SAME_ANGLE 1e-9

/* How many walls lie between a space and the outside. An odd number makes it solid. */
enum { OUTSIDE, WITHIN_ONE, WITHIN_TWO, DEEPER };

/* A triangle, as seen from one of its edges. */
typedef struct {
    int low, high, apex; /* Vertices: the edge's two in order, and the third. */
    int leading;         /* The side that faces anticlockwise about the edge. */
    int patch;           /* The same for triangles joined by edges that have only two. */
    int layer;           /* Orders those that lie in one plane. */
    double angle;
} Wing;

/* Triangle t has the sides 2t, where its normal points, and 2t + 1. */
typedef struct {
    Mesh *mesh;
    MeshTriangle *triangles;
    int count;
    Wing *wings;
    int *space;     /* A union-find forest over the sides. Each set is one space. */
    int *part;      /* A union-find forest over the triangles. Each set is one connected part. */
    double *volume; /* For each space: what its walls enclose, negative if they face in. */
    int *depth;     /* For each space. */
    int *outside;   /* For each part, a space. */
    int *shell;     /* For each part. */
} ShellFinder;

static int find(int links[], int item)
{
    while (links[item] != item) {
        links[item] = links[links[item]];
        item = links[item];
    }
    return item;
}

static void join(int links[], int a, int b)
{
    a = find(links, a);
    b = find(links, b);
    links[a > b ? a : b] = a > b ? b : a;
}

static int by_edge(const void *left, const void *right)
{
    const Wing *a = left;
    const Wing *b = right;
    return a->low != b->low    ? a->low - b->low
        : a->high != b->high   ? a->high - b->high
        : a->patch != b->patch ? a->patch - b->patch
        : a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle)
                               : a->layer - b->layer;
}

static void list_wings(ShellFinder *finder)
{
    for (int i = 0; i < 3 * finder->count; i++) {
        const int *corners = finder->triangles[i / 3].corners;
        const int from = corners[i % 3];
        const int to = corners[(i + 1) % 3];
        finder->wings[i] = (Wing){.low = from < to ? from : to,
                                  .high = from < to ? to : from,
                                  .apex = corners[(i + 2) % 3],
                                  .leading = 2 * (i / 3) + (from > to),
                                  .layer = i / 3};
    }
    qsort(finder->wings, 3 * (size_t)finder->count, sizeof *finder->wings, by_edge);
}

/* A pseudo-angle, which rises from −1 to 3 as (x, y) goes once round the origin. */
static double turn_of(double x, double y)
{
    const double size = fabs(x) + fabs(y);
    const double rise = size > 0 ? y / size : 0;
    return x >= 0 ? rise : 2 - rise;
}

/* Those in one plane are stacked the same way up at every edge that they share. */
static void sort_round_edge(const Vec3 vertices[], Wing wings[], int count)
{
    const Vec3 start = vertices[wings[0].low];
    const Vec3 axis = vec_unit_or(vec_sub(vertices[wings[0].high], start), vec(0, 1, 0));
    const Basis basis = basis_facing(axis, MESH_SKEW_DIRECTION);
    for (Wing *wing = wings; wing < wings + count; wing++) {
        const Vec3 out = vec_sub(vertices[wing->apex], start);
        wing->angle = round(turn_of(vec_dot(out, basis.z), vec_dot(out, basis.x)) / SAME_ANGLE);
        wing->layer *= vec_dot(vec_cross(axis, out), MESH_SKEW_DIRECTION) > 0 ? 1 : -1;
    }
    qsort(wings, (size_t)count, sizeof *wings, by_edge);
}

static int count_at_edge(const Wing wings[], const Wing *end)
{
    int count = 1;
    while (wings + count < end && wings[count].low == wings->low
           && wings[count].high == wings->high) {
        count++;
    }
    return count;
}

/* The wings are in their order round the edge. */
static void join_round_edge(ShellFinder *finder, const Wing wings[], int count)
{
    for (int i = 0; i < count; i++) {
        const int facing = wings[(i + 1) % count].leading ^ 1;
        join(finder->space, wings[i].leading, facing);
        join(finder->part, wings[i].leading / 2, facing / 2);
    }
}

/* Two wings of one patch belong together, as when boxes that overlap happen to share an edge. */
static void join_crowded_edge(ShellFinder *finder, Wing wings[], int count)
{
    qsort(wings, (size_t)count, sizeof *wings, by_edge);
    int left = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && wings[end].patch == wings[first].patch) {
            end++;
        }
        if (end - first == 2) {
            join_round_edge(finder, wings + first, 2);
            continue;
        }
        for (int i = first; i < end; i++) {
            wings[left] = wings[i];
            wings[left++].patch = 0;
        }
    }
    sort_round_edge(finder->mesh->vertices, wings, left);
    join_round_edge(finder, wings, left);
}

static void join_sides(ShellFinder *finder)
{
    for (int i = 0; i < 2 * finder->count; i++) {
        finder->space[i] = i;
        finder->part[i / 2] = i / 2;
    }
    const Wing *end = finder->wings + 3 * (size_t)finder->count;
    int count = 0;
    for (const Wing *wings = finder->wings; wings < end; wings += count) {
        count = count_at_edge(wings, end);
        if (count <= 2) {
            join_round_edge(finder, wings, count);
        }
    }
    for (Wing *wing = finder->wings; wing < end; wing++) {
        wing->patch = find(finder->part, wing->leading / 2);
    }
    for (Wing *wings = finder->wings; wings < end; wings += count) {
        count = count_at_edge(wings, end);
        if (count > 2) {
            join_crowded_edge(finder, wings, count);
        }
    }
}

/* Of the spaces that a part bounds, only the outside has walls that face away from it. */
static void find_outsides(ShellFinder *finder)
{
    const Mesh *mesh = finder->mesh;
    for (int i = 0; i < finder->count; i++) {
        const MeshTriangle *own = &finder->triangles[i];
        const Vec3 base = mesh_corner(mesh, &finder->triangles[find(finder->part, i)], 0);
        const double cone =
            vec_dot(vec_sub(mesh_corner(mesh, own, 0), base), mesh_normal(mesh, own));
        finder->volume[find(finder->space, 2 * i)] += cone;
        finder->volume[find(finder->space, 2 * i + 1)] -= cone;
        finder->outside[i] = find(finder->space, 2 * i);
    }
    for (int side = 0; side < 2 * finder->count; side++) {
        const int space = find(finder->space, side);
        int *outside = &finder->outside[find(finder->part, side / 2)];
        *outside = finder->volume[space] > finder->volume[*outside] ? space : *outside;
        finder->depth[side] = DEEPER;
    }
}

static int *depth_at(ShellFinder *finder, int side)
{
    return &finder->depth[find(finder->space, side)];
}

static void find_depths(ShellFinder *finder)
{
    for (int i = 0; i < finder->count; i++) {
        finder->depth[finder->outside[find(finder->part, i)]] = OUTSIDE;
    }
    for (int depth = OUTSIDE; depth < WITHIN_TWO; depth++) {
        for (int side = 0; side < 2 * finder->count; side++) {
            if (*depth_at(finder, side) == depth && *depth_at(finder, side ^ 1) == DEEPER) {
                *depth_at(finder, side ^ 1) = depth + 1;
            }
        }
    }
}

static void mark_shells(ShellFinder *finder)
{
    for (int i = 0; i < finder->count; i++) {
        finder->shell[i] = MESH_SHEET;
    }
    for (int i = 0; i < finder->count; i++) {
        MeshTriangle *triangle = &finder->triangles[i];
        const bool solid_ahead = *depth_at(finder, 2 * i) % 2 == 1;
        const bool solid_behind = *depth_at(finder, 2 * i + 1) % 2 == 1;
        triangle->shell = MESH_SHEET;
        if (solid_ahead != solid_behind) {
            int *shell = &finder->shell[find(finder->part, i)];
            *shell = *shell == MESH_SHEET ? finder->mesh->shell_count++ : *shell;
            triangle->shell = *shell;
            if (solid_ahead) {
                mesh_turn_over(triangle);
            }
        }
    }
}

Status mesh_find_shells(Mesh *mesh, int first, Error *error)
{
    const int count = mesh->triangle_count - first;
    const size_t room = (size_t)count + 1;
    ShellFinder finder = {.mesh = mesh,
                          .triangles = mesh->triangles + first,
                          .count = count,
                          .wings = calloc(3 * room, sizeof *finder.wings),
                          .space = calloc(2 * room, sizeof *finder.space),
                          .part = calloc(room, sizeof *finder.part),
                          .volume = calloc(2 * room, sizeof *finder.volume),
                          .depth = calloc(2 * room, sizeof *finder.depth),
                          .outside = calloc(room, sizeof *finder.outside),
                          .shell = calloc(room, sizeof *finder.shell)};
    const bool has_memory = finder.wings != NULL && finder.space != NULL && finder.part != NULL
        && finder.volume != NULL && finder.depth != NULL && finder.outside != NULL
        && finder.shell != NULL;
    if (has_memory) {
        list_wings(&finder);
        join_sides(&finder);
        find_outsides(&finder);
        find_depths(&finder);
        mark_shells(&finder);
    }
    free(finder.wings);
    free(finder.space);
    free(finder.part);
    free(finder.volume);
    free(finder.depth);
    free(finder.outside);
    free(finder.shell);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
