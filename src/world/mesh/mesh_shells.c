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
    int *space;     /* For each side, a link towards the side that stands for its space. */
    int *part;      /* The same for each triangle and all that are joined to it. */
    double *volume; /* For each space: what its walls enclose, negative if they face in. */
    int *depth;     /* For each space. */
    int *outside;   /* For each part, a space. */
    int *shell;     /* For each part. */
} Survey;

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

static void list_wings(Survey *survey)
{
    for (int i = 0; i < 3 * survey->count; i++) {
        const int *corners = survey->triangles[i / 3].corners;
        const int from = corners[i % 3];
        const int to = corners[(i + 1) % 3];
        survey->wings[i] = (Wing){.low = from < to ? from : to,
                                  .high = from < to ? to : from,
                                  .apex = corners[(i + 2) % 3],
                                  .leading = 2 * (i / 3) + (from > to),
                                  .layer = i / 3};
    }
    qsort(survey->wings, 3 * (size_t)survey->count, sizeof *survey->wings, by_edge);
}

/* Rises from −1 to 3 as (x, y) goes once round the origin. */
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
static void join_round_edge(Survey *survey, const Wing wings[], int count)
{
    for (int i = 0; i < count; i++) {
        const int facing = wings[(i + 1) % count].leading ^ 1;
        join(survey->space, wings[i].leading, facing);
        join(survey->part, wings[i].leading / 2, facing / 2);
    }
}

/* Two wings of one patch belong together, as when boxes that overlap happen to share an edge. */
static void join_crowded_edge(Survey *survey, Wing wings[], int count)
{
    qsort(wings, (size_t)count, sizeof *wings, by_edge);
    int left = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && wings[end].patch == wings[first].patch) {
            end++;
        }
        if (end - first == 2) {
            join_round_edge(survey, wings + first, 2);
            continue;
        }
        for (int i = first; i < end; i++) {
            wings[left] = wings[i];
            wings[left++].patch = 0;
        }
    }
    sort_round_edge(survey->mesh->vertices, wings, left);
    join_round_edge(survey, wings, left);
}

static void join_sides(Survey *survey)
{
    for (int i = 0; i < 2 * survey->count; i++) {
        survey->space[i] = i;
        survey->part[i / 2] = i / 2;
    }
    const Wing *end = survey->wings + 3 * (size_t)survey->count;
    int count = 0;
    for (const Wing *wings = survey->wings; wings < end; wings += count) {
        count = count_at_edge(wings, end);
        if (count <= 2) {
            join_round_edge(survey, wings, count);
        }
    }
    for (Wing *wing = survey->wings; wing < end; wing++) {
        wing->patch = find(survey->part, wing->leading / 2);
    }
    for (Wing *wings = survey->wings; wings < end; wings += count) {
        count = count_at_edge(wings, end);
        if (count > 2) {
            join_crowded_edge(survey, wings, count);
        }
    }
}

/* Of the spaces that a part bounds, only the outside has walls that face away from it. */
static void find_outsides(Survey *survey)
{
    const Mesh *mesh = survey->mesh;
    for (int i = 0; i < survey->count; i++) {
        const MeshTriangle *own = &survey->triangles[i];
        const Vec3 base = mesh_corner(mesh, &survey->triangles[find(survey->part, i)], 0);
        const double cone =
            vec_dot(vec_sub(mesh_corner(mesh, own, 0), base), mesh_normal(mesh, own));
        survey->volume[find(survey->space, 2 * i)] += cone;
        survey->volume[find(survey->space, 2 * i + 1)] -= cone;
        survey->outside[i] = find(survey->space, 2 * i);
    }
    for (int side = 0; side < 2 * survey->count; side++) {
        const int space = find(survey->space, side);
        int *outside = &survey->outside[find(survey->part, side / 2)];
        *outside = survey->volume[space] > survey->volume[*outside] ? space : *outside;
        survey->depth[side] = DEEPER;
    }
}

static int *depth_at(Survey *survey, int side)
{
    return &survey->depth[find(survey->space, side)];
}

static void find_depths(Survey *survey)
{
    for (int i = 0; i < survey->count; i++) {
        survey->depth[survey->outside[find(survey->part, i)]] = OUTSIDE;
    }
    for (int depth = OUTSIDE; depth < WITHIN_TWO; depth++) {
        for (int side = 0; side < 2 * survey->count; side++) {
            if (*depth_at(survey, side) == depth && *depth_at(survey, side ^ 1) == DEEPER) {
                *depth_at(survey, side ^ 1) = depth + 1;
            }
        }
    }
}

static void mark_shells(Survey *survey)
{
    for (int i = 0; i < survey->count; i++) {
        survey->shell[i] = MESH_SHEET;
    }
    for (int i = 0; i < survey->count; i++) {
        MeshTriangle *triangle = &survey->triangles[i];
        const bool solid_ahead = *depth_at(survey, 2 * i) % 2 == 1;
        const bool solid_behind = *depth_at(survey, 2 * i + 1) % 2 == 1;
        triangle->shell = MESH_SHEET;
        if (solid_ahead != solid_behind) {
            int *shell = &survey->shell[find(survey->part, i)];
            *shell = *shell == MESH_SHEET ? survey->mesh->shell_count++ : *shell;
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
    Survey survey = {.mesh = mesh,
                     .triangles = mesh->triangles + first,
                     .count = count,
                     .wings = calloc(3 * room, sizeof *survey.wings),
                     .space = calloc(2 * room, sizeof *survey.space),
                     .part = calloc(room, sizeof *survey.part),
                     .volume = calloc(2 * room, sizeof *survey.volume),
                     .depth = calloc(2 * room, sizeof *survey.depth),
                     .outside = calloc(room, sizeof *survey.outside),
                     .shell = calloc(room, sizeof *survey.shell)};
    const bool has_memory = survey.wings != NULL && survey.space != NULL && survey.part != NULL
        && survey.volume != NULL && survey.depth != NULL && survey.outside != NULL
        && survey.shell != NULL;
    if (has_memory) {
        list_wings(&survey);
        join_sides(&survey);
        find_outsides(&survey);
        find_depths(&survey);
        mark_shells(&survey);
    }
    free(survey.wings);
    free(survey.space);
    free(survey.part);
    free(survey.volume);
    free(survey.depth);
    free(survey.outside);
    free(survey.shell);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
