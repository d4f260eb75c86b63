/*
 * A bounding volume hierarchy whose items come, move and go, each in logarithmic time. It is kept
 * balanced by rotations, as an AVL tree is. The caller owns the nodes, so nothing here can fail.
 */
#ifndef WORLD_DYNAMIC_BVH_H
#define WORLD_DYNAMIC_BVH_H

#include "world/geometry.h"

typedef struct DynamicNode {
    Bounds bounds;
    struct DynamicNode *parent, *children[2];
    int height; /* 0 for a leaf. */
} DynamicNode;

/* What each item brings to a tree: its leaf, and one branch for the tree to use anywhere. */
typedef struct {
    DynamicNode leaf, branch;
} DynamicItem;

/* It starts zeroed. */
typedef struct {
    DynamicNode *root;
    DynamicNode *spare; /* A tree has one branch fewer than leaves. This is the one left over. */
} DynamicBvh;

/* The item must stay at its address until it is removed. */
void dynamic_bvh_insert(DynamicBvh *tree, DynamicItem *item, Bounds bounds);
void dynamic_bvh_remove(DynamicBvh *tree, DynamicItem *item);

/*
 * Each gives the next item whose bounds meet the query, or NULL after the last. `cursor` starts at
 * the root. A query may shrink between calls.
 */
const DynamicItem *dynamic_bvh_next_in(const DynamicNode **cursor, const Bounds *bounds);
const DynamicItem *dynamic_bvh_next_along(const DynamicNode **cursor, const Ray *ray);

#endif
