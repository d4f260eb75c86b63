/*
 * A bounding volume hierarchy (BVH) of axis-aligned boxes over numbered items. It is the broad
 * phase that finds which items a query may touch. A node has up to sixteen children, which are
 * tested together and without branches. Every search gives its items in the same order.
 */
#ifndef WORLD_BVH_H
#define WORLD_BVH_H

#include "base/error.h"
#include "base/invariant.h"
#include "world/geometry.h"

#include <stdint.h>

/* Leaves are grown by this, so that rounding cannot hide a face that lies in its own bounds. */
#define BVH_PADDING 1e-6

/* A search has room for five levels, which limits the items. */
enum { BVH_WIDTH = 16, BVH_MAX_ITEMS = 1 << 20 };

typedef struct {
    /* The children's bounds, rounded outwards, and side by side for SIMD. */
    _Alignas(16) float low[3][BVH_WIDTH];
    float high[3][BVH_WIDTH];
    int children[BVH_WIDTH]; /* A node's index, or −1 − the number of an item. */
    int count, parent;
} BvhNode;

typedef struct {
    BvhNode *nodes; /* The root comes first. */
    int node_count;
    Bounds bounds;
} Bvh;

Status bvh_build(const Bounds items[], int count, Bvh *tree, Error *error);
void bvh_free(Bvh *tree);

/* Where a search has got to. */
typedef struct {
    const BvhNode *nodes, *node;
    unsigned pending; /* A bit for each child of `node` that it has yet to visit. */
    uint64_t above; /* The same for the ancestors, BVH_WIDTH bits each, with the parent's lowest. */
    bool is_aimed;  /* The children of the root have been tested against the line of a ray. */
} BvhCursor;

/* A bit for each child whose bounds overlap `bounds`, or come within a float's rounding of them. */
unsigned bvh_children_in(const BvhNode *node, const Bounds *bounds);

/* Starts a search for what overlaps `bounds`, or for what lies along a ray within them. */
static inline BvhCursor bvh_search(const Bvh *tree, const Bounds *bounds)
{
    return (BvhCursor){tree->nodes, tree->nodes,
                       tree->node_count > 0 ? bvh_children_in(tree->nodes, bounds) : 0, 0, false};
}

static inline bool bvh_search_is_over(const BvhCursor *cursor)
{
    return (cursor->pending | cursor->above) == 0;
}

/*
 * Each gives the next item whose bounds may meet the query, or −1 after the last. A query may
 * shrink between calls.
 */
int bvh_next_in(BvhCursor *cursor, const Bounds *bounds);
int bvh_next_along(BvhCursor *cursor, const Ray *ray, const Bounds *bounds);

#endif
