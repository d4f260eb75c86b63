#include "planet/watertight.h"

#include "support/files.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t ends[2][3];
    const Corner *from;
} Edge;

static int compare_edges(const void *a, const void *b)
{
    return memcmp(((const Edge *)a)->ends, ((const Edge *)b)->ends, sizeof((Edge *)0)->ends);
}

static Edge edge_of(const Corner *from, const Corner *to)
{
    Edge edge = {.from = from};
    memcpy(edge.ends[0], &from->position, sizeof(Vec3));
    memcpy(edge.ends[1], &to->position, sizeof(Vec3));
    return edge;
}

static bool look_alike(const Corner *a, const Corner *b)
{
    bool alike = true;
    for (int i = 0; i < 3; i++) {
        alike = alike && fabsf(a->normal[i] - b->normal[i]) < 1e-5F
            && abs(a->colour[i] - b->colour[i]) <= 1;
    }
    return alike;
}

size_t assert_closed(const Corner corners[], size_t triangles)
{
    const size_t count = 3 * triangles;
    Edge *edges = until_exit(calloc(count + 1, sizeof *edges));
    size_t inward = 0;
    for (size_t i = 0; i < count; i++) {
        const Corner *next = &corners[i - i % 3 + (i + 1) % 3];
        const Vec3 own = corners[i].position;
        const Vec3 third = corners[i - i % 3 + (i + 2) % 3].position;
        edges[i] = edge_of(&corners[i], next);
        inward += vec_dot(own, vec_cross(vec_sub(next->position, own), vec_sub(third, own))) <= 0;
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    size_t places = 0;
    size_t faults = 0;
    size_t seams = 0;
    for (size_t i = 0; i < count; i++) {
        Edge back = {0};
        memcpy(back.ends[0], edges[i].ends[1], sizeof(Vec3));
        memcpy(back.ends[1], edges[i].ends[0], sizeof(Vec3));
        faults += bsearch(&back, edges, count, sizeof back, compare_edges) == NULL
            || (i > 0 && compare_edges(&edges[i - 1], &edges[i]) == 0);
        if (i > 0 && memcmp(edges[i - 1].ends[0], edges[i].ends[0], sizeof(Vec3)) == 0) {
            seams += !look_alike(edges[i - 1].from, edges[i].from);
        } else {
            places++;
        }
    }
    ck_assert_uint_eq(faults, 0);
    ck_assert_uint_eq(inward, 0);
    ck_assert_uint_eq(seams, 0);
    ck_assert_uint_eq(places + triangles, count / 2 + 2);
    return places;
}
