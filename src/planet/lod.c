#include "planet/lod.h"

#include "base/invariant.h"
#include "base/triangle.h"

#include <stdlib.h>

Status lod_create(const ColourGraphs *graphs, Lod *lod, Error *error)
{
    *lod = (Lod){0};
    return quadtree_create(graphs, &lod->tree, error);
}

Status lod_create_keys_only(const Planet *planet, const Vec3 viewers[], size_t count, Lod *lod,
                            Error *error)
{
    *lod = (Lod){.never_merges = true};
    TRY(quadtree_create_keys_only(planet, &lod->tree, error));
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
    const Status status = lod_create_keys_only(planet, &viewer, 1, &lod, error);
    lod_free(&lod);
    return status;
}

/* The distance from `point` to the patch, taken over the triangles round its nearest vertex. */
static double distance_to(const PlanetDef *def, PatchKey key, const Vec3 vertices[], Vec3 point)
{
    const int side = def->patch_resolution;
    int nearest = 0;
    double min_distance2 = HUGE_VAL;
    for (int i = 0; i < side * side; i++) {
        const double distance2 = vec_distance2(vertices[i], point);
        if (distance2 < min_distance2) {
            min_distance2 = distance2;
            nearest = i;
        }
    }
    for (int i = 0; i < QUAD_CHILDREN; i++) {
        const int column = clamp_int(nearest % side - i % 2, 0, side - 2);
        const int row = clamp_int(nearest / side - i / 2, 0, side - 2);
        Vec3 triangles[2][3];
        cell_triangles(&vertices[row * side + column], side,
                       cube_cell_rises(patch_vertex(def, key, column, row)), triangles);
        for (int half = 0; half < 2; half++) {
            min_distance2 = lesser(min_distance2,
                                   vec_distance2(triangle_nearest(triangles[half], point), point));
        }
    }
    return sqrt(min_distance2);
}

/*
 * The node's distance from the viewer. If the height graph fails there, it is infinite, so a
 * keys-only tree splits no further. The error is reported when that patch is built.
 */
static double measure(Lod *lod, QuadNode *node)
{
    if (isnan(node->distance) || vec_distance2(node->measured_from, lod->viewer) > 0) {
        const Vec3 *vertices = quadtree_vertices(&lod->tree, node);
        node->distance = vertices != NULL
            ? distance_to(&lod->tree.planet->def, node->key, vertices, lod->viewer)
            : HUGE_VAL;
        node->measured_from = lod->viewer;
    }
    return node->distance;
}

/* A distance changes by no more than the viewer has moved, so most need no measuring. */
static bool is_within(Lod *lod, QuadNode *node, double limit)
{
    const bool is_certain =
        fabs(node->distance - limit) > vec_distance(node->measured_from, lod->viewer);
    return (is_certain ? node->distance : measure(lod, node)) < limit;
}

/*
 * Marks a node as needing to be split. A leaf can only split beside patches of its own level, so
 * the parents of those patches are marked too.
 */
static void request_split(Lod *lod, QuadNode *node, double split_priority)
{
    if (split_priority >= node->split_priority) {
        return;
    }
    node->split_priority = split_priority;
    for (int i = 0; i < PATCH_NEIGHBOURS && node->children == NULL && node->parent != NULL; i++) {
        QuadNode *neighbour = quadtree_neighbour(&lod->tree, node, i);
        if (neighbour != NULL) {
            const bool is_coarser = neighbour->key.level < node->key.level;
            request_split(lod, is_coarser ? neighbour : neighbour->parent, split_priority);
        }
    }
}

static bool wants_split(Lod *lod, QuadNode *node)
{
    const PlanetDef *def = &lod->tree.planet->def;
    return node->children == NULL && node->key.level < def->levels - 1
        && is_within(lod, node, def->lod_distances[node->key.level]);
}

static bool wants_merge(Lod *lod, QuadNode *node)
{
    const PlanetDef *def = &lod->tree.planet->def;
    const double limit = def->lod_distances[node->key.level] * (1 + def->lod_hysteresis);
    return node->split_priority == HUGE_VAL && !lod->never_merges && !is_within(lod, node, limit)
        && quadtree_can_merge(&lod->tree, node);
}

/* A split that another depends on is at least as urgent and is coarser, so it sorts first. */
static int compare_changes(const void *a, const void *b)
{
    const QuadNode *first = *(QuadNode *const *)a;
    const QuadNode *second = *(QuadNode *const *)b;
    const double ranks[][2] = {{first->children == NULL, second->children == NULL},
                               {first->split_priority, second->split_priority},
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

Status lod_plan(Lod *lod, Vec3 viewer, Error *error)
{
    Quadtree *tree = &lod->tree;
    lod->viewer = viewer;
    lod->queue_length = 0;
    /* No leaf takes part in two changes, so the queue is never longer than the count of leaves. */
    if (lod->queue_capacity < tree->leaf_count) {
        free((void *)lod->queue);
        lod->queue = (QuadNode **)malloc(2 * tree->leaf_count * sizeof(QuadNode *));
        lod->queue_capacity = lod->queue != NULL ? 2 * tree->leaf_count : 0;
    }
    if (lod->queue == NULL) {
        return FAIL_MEMORY(error);
    }
    for (QuadNode *node = tree->faces; node != NULL; node = quadtree_next(tree, node)) {
        node->split_priority = HUGE_VAL;
    }
    for (QuadNode *node = tree->faces; node != NULL; node = quadtree_next(tree, node)) {
        if (wants_split(lod, node)) {
            request_split(lod, node, measure(lod, node));
        }
    }
    for (QuadNode *node = tree->faces; node != NULL; node = quadtree_next(tree, node)) {
        if (node->children == NULL ? node->split_priority < HUGE_VAL : wants_merge(lod, node)) {
            ASSERT(lod->queue_length < tree->leaf_count && lod->queue_length < lod->queue_capacity);
            lod->queue[lod->queue_length++] = node;
        }
    }
    qsort((void *)lod->queue, lod->queue_length, sizeof(QuadNode *), compare_changes);
    return TARSUS_OK;
}

Status lod_apply(Lod *lod, size_t max_changes, Error *error)
{
    if (max_changes == 0 || lod->queue_length == 0) {
        return TARSUS_OK;
    }
    for (size_t i = 0; i < max_changes && i < lod->queue_length; i++) {
        QuadNode *node = lod->queue[i];
        if (node->children != NULL) {
            quadtree_merge(&lod->tree, node);
            lod->merges++;
        } else {
            TRY(quadtree_split(&lod->tree, node, error));
            lod->splits++;
        }
    }
    ASSERT((int64_t)lod->tree.leaf_count
           == CUBE_FACES + (QUAD_CHILDREN - 1) * (lod->splits - lod->merges));
    return lod_plan(lod, lod->viewer, error);
}

Status lod_settle(Lod *lod, Vec3 viewer, Error *error)
{
    TRY(lod_plan(lod, viewer, error));
    while (lod->queue_length > 0) {
        TRY(lod_apply(lod, SIZE_MAX, error));
    }
    return TARSUS_OK;
}
