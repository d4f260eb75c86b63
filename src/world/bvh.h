/*
 * A bounding volume hierarchy (BVH) of axis-aligned boxes over numbered items. It is the broad
 * phase that finds which obstacles a query may touch.
 */
#ifndef WORLD_BVH_H
#define WORLD_BVH_H

#include "base/error.h"
#include "base/invariant.h"
#include "world/geometry.h"

/* Leaves are grown by this, so that rounding cannot hide a face that lies in its own bounds. */
#define BVH_PADDING 1e-6

/* Nodes lie in depth-first order, so a search needs no stack: it goes on, or skips a subtree. */
typedef struct {
    Bounds bounds;
    int after; /* The first node that is not under this one. */
    int item;  /* Of a leaf; otherwise −1. */
} BvhNode;

typedef struct {
    BvhNode *nodes;
    int node_count;
} Bvh;

Status bvh_build(const Bounds items[], int count, Bvh *tree, Error *error);
void bvh_free(Bvh *tree);

/*
 * Each gives the next item whose bounds meet the query, or −1 after the last. `cursor` starts at 0.
 * A ray may be shortened between calls.
 */
static inline int bvh_next_in(const Bvh *tree, const Bounds *bounds, int *cursor)
{
    while (*cursor < tree->node_count) {
        const BvhNode *node = &tree->nodes[*cursor];
        ASSERT(node->after > *cursor && node->after <= tree->node_count);
        const bool met = bounds_overlap(&node->bounds, bounds);
        *cursor = met ? *cursor + 1 : node->after;
        if (met && node->item >= 0) {
            return node->item;
        }
    }
    return -1;
}

int bvh_next_along(const Bvh *tree, const Ray *ray, int *cursor);

#endif
