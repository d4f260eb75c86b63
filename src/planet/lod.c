#include "planet/lod.h"

#include "base/triangle.h"

#include <stdlib.h>

Status lod_create(const ColourGraphs *palette, Lod *lod, Error *error)
{
    *lod = (Lod){0};
    return quadtree_create(palette, &lod->tree, error);
}

Status lod_outline(const Planet *planet, const Vec3 viewers[], size_t count, Lod *lod, Error *error)
{
    *lod = (Lod){.never_merges = true};
    TRY(quadtree_outline(planet, &lod->tree, error));
    for (size_t i = 0; i < count; i++) {
        TRY(lod_settle(lod, viewers[i], error));
    }
    return TARSUS_OK;
}

void lod_free(Lod *lod)
{
    quadtree_free(&lod->tree);
    free((void *)lod->queue);
    *lod = (Lod){0};
}

Status lod_check_limit(const Planet *planet, Vec3 viewer, Error *error)
{
    Lod lod;
    const Status status = lod_outline(planet, &viewer, 1, &lod, error);
    lod_free(&lod);
    return status;
}

/* To the nearest point of the triangles round the nearest vertex. */
static double distance_to(const PlanetDef *def, PatchKey key, const Vec3 vertices[], Vec3 point)
{
    const int side = def->patch_resolution;
    int nearest = 0;
    double least2 = HUGE_VAL;
    for (int i = 0; i < side * side; i++) {
        const double distance2 = vec_distance2(vertices[i], point);
        if (distance2 < least2) {
            least2 = distance2;
            nearest = i;
        }
    }
    for (int i = 0; i < QUARTERS; i++) {
        const int column = clamp_int(nearest % side - i % 2, 0, side - 2);
        const int row = clamp_int(nearest / side - i / 2, 0, side - 2);
        Vec3 triangles[2][3];
        cell_triangles(&vertices[row * side + column], side,
                       cube_cell_rises(patch_vertex(def, key, column, row)), triangles);
        for (int half = 0; half < 2; half++) {
            least2 = lesser(least2, vec_distance2(triangle_nearest(triangles[half], point), point));
        }
    }
    return sqrt(least2);
}

/* Where the graph fails, an outline stops. Whatever builds that patch then meets the failure. */
static double measure(Lod *lod, QuadNode *quad)
{
    if (isnan(quad->distance) || vec_distance2(quad->seen_from, lod->viewer) > 0) {
        const Vec3 *vertices = quadtree_vertices(&lod->tree, quad);
        quad->distance = vertices != NULL
            ? distance_to(&lod->tree.planet->def, quad->key, vertices, lod->viewer)
            : HUGE_VAL;
        quad->seen_from = lod->viewer;
    }
    return quad->distance;
}

/* A distance changes by no more than the viewer has moved, so most need no measuring. */
static bool is_within(Lod *lod, QuadNode *quad, double limit)
{
    const bool is_plain = fabs(quad->distance - limit) > vec_distance(quad->seen_from, lod->viewer);
    return (is_plain ? quad->distance : measure(lod, quad)) < limit;
}

/* A leaf can only split beside patches of its own level, so what holds those must be split. */
static void call_for_split(Lod *lod, QuadNode *quad, double urgency)
{
    if (urgency >= quad->urgency) {
        return;
    }
    quad->urgency = urgency;
    for (int i = 0; i < NEIGHBOURS && quad->quarters == NULL && quad->parent != NULL; i++) {
        QuadNode *neighbour = quadtree_neighbour(&lod->tree, quad, i);
        if (neighbour != NULL) {
            const bool is_coarser = neighbour->key.level < quad->key.level;
            call_for_split(lod, is_coarser ? neighbour : neighbour->parent, urgency);
        }
    }
}

static bool wants_split(Lod *lod, QuadNode *quad)
{
    const PlanetDef *def = &lod->tree.planet->def;
    return quad->quarters == NULL && quad->key.level < def->levels - 1
        && is_within(lod, quad, def->lod_distances[quad->key.level]);
}

static bool wants_merge(Lod *lod, QuadNode *quad)
{
    const PlanetDef *def = &lod->tree.planet->def;
    const double limit = def->lod_distances[quad->key.level] * (1 + def->lod_hysteresis);
    if (quad->urgency < HUGE_VAL || lod->never_merges || is_within(lod, quad, limit)) {
        return false;
    }
    /* Each quarter is the neighbour of the others. */
    for (int i = 0; i < QUARTERS * NEIGHBOURS; i++) {
        const QuadNode *neighbour =
            quadtree_neighbour(&lod->tree, &quad->quarters[i % QUARTERS], i / QUARTERS);
        if (neighbour != NULL && neighbour->quarters != NULL) {
            return false;
        }
    }
    return true;
}

/* A split that another waits for is as urgent and coarser, and so comes before it. */
static int compare_changes(const void *a, const void *b)
{
    const QuadNode *first = *(QuadNode *const *)a;
    const QuadNode *second = *(QuadNode *const *)b;
    const double ranks[][2] = {{first->quarters == NULL, second->quarters == NULL},
                               {first->urgency, second->urgency},
                               {first->key.level, second->key.level},
                               {first->key.face, second->key.face},
                               {first->key.row, second->key.row},
                               {first->key.column, second->key.column}};
    for (size_t i = 0; i < COUNT_OF(ranks); i++) {
        if (ranks[i][0] != ranks[i][1]) {
            return ranks[i][0] < ranks[i][1] ? -1 : 1;
        }
    }
    return 0;
}

Status lod_look(Lod *lod, Vec3 viewer, Error *error)
{
    Quadtree *tree = &lod->tree;
    lod->viewer = viewer;
    lod->queue_length = 0;
    /* No leaf has a part in two changes. */
    if (lod->queue_capacity < tree->leaf_count) {
        free((void *)lod->queue);
        lod->queue = (QuadNode **)malloc(2 * tree->leaf_count * sizeof(QuadNode *));
        lod->queue_capacity = lod->queue != NULL ? 2 * tree->leaf_count : 0;
    }
    if (lod->queue == NULL) {
        return FAIL_MEMORY(error);
    }
    for (QuadNode *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
        quad->urgency = HUGE_VAL;
    }
    for (QuadNode *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
        if (wants_split(lod, quad)) {
            call_for_split(lod, quad, measure(lod, quad));
        }
    }
    for (QuadNode *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
        if (quad->quarters == NULL ? quad->urgency < HUGE_VAL : wants_merge(lod, quad)) {
            lod->queue[lod->queue_length++] = quad;
        }
    }
    qsort((void *)lod->queue, lod->queue_length, sizeof(QuadNode *), compare_changes);
    return TARSUS_OK;
}

Status lod_work(Lod *lod, size_t most, Error *error)
{
    if (most == 0 || lod->queue_length == 0) {
        return TARSUS_OK;
    }
    for (size_t i = 0; i < most && i < lod->queue_length; i++) {
        QuadNode *quad = lod->queue[i];
        if (quad->quarters != NULL) {
            quadtree_merge(&lod->tree, quad);
            lod->merges++;
        } else {
            TRY(quadtree_split(&lod->tree, quad, error));
            lod->splits++;
        }
    }
    return lod_look(lod, lod->viewer, error);
}

Status lod_settle(Lod *lod, Vec3 viewer, Error *error)
{
    TRY(lod_look(lod, viewer, error));
    while (lod->queue_length > 0) {
        TRY(lod_work(lod, SIZE_MAX, error));
    }
    return TARSUS_OK;
}
