/*
 * A bounding volume hierarchy (BVH) of axis-aligned boxes over numbered items. It is the broad
 * phase that finds which items a query may touch. A node has up to eight children, which are tested
 * together and without branches. Every search gives its items in the same order.
 */
#ifndef WORLD_BVH_H
#define WORLD_BVH_H

#include "base/error.h"
#include "base/invariant.h"
#include "world/geometry.h"

#include <stdint.h>

/* Leaves are grown by this, so that rounding cannot hide a face that lies in its own bounds. */
#define BVH_PADDING 1e-6

/* A search keeps BVH_WIDTH bits for each level in 64, which limits the depth and so the items. */
enum { BVH_WIDTH = 8, BVH_MAX_ITEMS = 1 << 24 };

/* The bounds of two children, side by side for SIMD. */
typedef struct {
    _Alignas(16) double low[3][2];
    double high[3][2];
} BvhPair;

typedef struct {
    BvhPair pairs[BVH_WIDTH / 2];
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
    uint64_t pending; /* The children still to visit: those of `node` lowest, then its parent's. */
} BvhCursor;

/* A bit for each child whose bounds overlap `bounds`. */
unsigned bvh_children_in(const BvhNode *node, const Bounds *bounds);

/* Starts a search for what overlaps `bounds`, or for what lies along a ray within them. */
static inline BvhCursor bvh_search(const Bvh *tree, const Bounds *bounds)
{
    return (BvhCursor){tree->nodes, tree->nodes,
                       tree->node_count > 0 ? bvh_children_in(tree->nodes, bounds) : 0};
}

/*
 * Each gives the next item whose bounds meet the query, or −1 after the last. A query may shrink
 * between calls, and some items that only the larger one met may then still come.
 */
int bvh_next_in(BvhCursor *cursor, const Bounds *bounds);
int bvh_next_along(BvhCursor *cursor, const Ray *ray, const Bounds *bounds);

#endif
