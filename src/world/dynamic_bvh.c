#include "world/dynamic_bvh.h"

#include "base/invariant.h"

#include <stddef.h>

/* The cost of bounds: a query meets them about in proportion to the sum of their sides. */
static double girth(Bounds bounds)
{
    const Vec3 size = vec_sub(bounds.high, bounds.low);
    return size.x + size.y + size.z;
}

/* Makes the tree point to `node` where it pointed to `old`. */
static void replace(DynamicBvh *tree, const DynamicNode *old, DynamicNode *node)
{
    node->parent = old->parent;
    if (old->parent == NULL) {
        tree->root = node;
    } else {
        old->parent->children[old->parent->children[1] == old] = node;
    }
}

static void join(DynamicNode *branch, DynamicNode *first, DynamicNode *second)
{
    branch->children[0] = first;
    branch->children[1] = second;
    first->parent = second->parent = branch;
    branch->bounds = bounds_union(first->bounds, second->bounds);
    branch->height = 1 + (first->height > second->height ? first->height : second->height);
}

/* If one child is too tall, its taller child changes places with the other child. */
static void balance(DynamicNode *branch)
{
    const int side = branch->children[1]->height > branch->children[0]->height;
    DynamicNode *tall = branch->children[side];
    DynamicNode *other = branch->children[!side];
    if (tall->height > other->height + 1) {
        const int inner = tall->children[1]->height > tall->children[0]->height;
        DynamicNode *raised = tall->children[inner];
        join(tall, tall->children[!inner], other);
        other = raised;
    }
    join(branch, tall, other);
}

static void refit_upwards(DynamicNode *branch)
{
    for (; branch != NULL; branch = branch->parent) {
        balance(branch);
    }
}

/* What it costs to put `bounds` under a node: its growth, and for a leaf the whole new branch. */
static double cost_under(const DynamicNode *node, Bounds bounds)
{
    const double joined = girth(bounds_union(node->bounds, bounds));
    return node->height == 0 ? joined : joined - girth(node->bounds) + girth(bounds);
}

void dynamic_bvh_insert(DynamicBvh *tree, DynamicItem *item, Bounds bounds)
{
    ASSERT(bounds_are_valid(&bounds));
    *item = (DynamicItem){.leaf.bounds = bounds};
    if (tree->root == NULL) {
        *tree = (DynamicBvh){&item->leaf, &item->branch};
        return;
    }
    DynamicNode *sibling = tree->root;
    while (sibling->height > 0) {
        DynamicNode **children = sibling->children;
        sibling = children[cost_under(children[1], bounds) < cost_under(children[0], bounds)];
    }
    replace(tree, sibling, &item->branch);
    join(&item->branch, sibling, &item->leaf);
    refit_upwards(item->branch.parent);
}

/* Takes an item's branch out of the tree, by moving its work to one that is not in use. */
static void reclaim_branch(DynamicBvh *tree, DynamicNode *branch, DynamicNode *unused)
{
    if (branch == tree->spare) {
        tree->spare = unused;
    } else if (branch != unused) {
        replace(tree, branch, unused);
        join(unused, branch->children[0], branch->children[1]);
    }
}

void dynamic_bvh_remove(DynamicBvh *tree, DynamicItem *item)
{
    DynamicNode *parent = item->leaf.parent;
    if (parent == NULL) {
        *tree = (DynamicBvh){0};
        return;
    }
    replace(tree, parent, parent->children[parent->children[0] == &item->leaf]);
    refit_upwards(parent->parent);
    reclaim_branch(tree, &item->branch, parent);
}

/* The node that follows in depth-first order, once `node` and all under it are done with. */
static const DynamicNode *after(const DynamicNode *node)
{
    while (node->parent != NULL && node->parent->children[1] == node) {
        node = node->parent;
    }
    return node->parent != NULL ? node->parent->children[1] : NULL;
}

/* Moves the cursor on. Returns the item, if it was at a leaf that the query `met`. */
static const DynamicItem *visit(const DynamicNode **cursor, bool met)
{
    const DynamicNode *node = *cursor;
    *cursor = met && node->height > 0 ? node->children[0] : after(node);
    return met && node->height == 0 ? (const DynamicItem *)node : NULL;
}

const DynamicItem *dynamic_bvh_next_in(const DynamicNode **cursor, const Bounds *bounds)
{
    const DynamicItem *item = NULL;
    while (item == NULL && *cursor != NULL) {
        item = visit(cursor, bounds_overlap(&(*cursor)->bounds, bounds));
    }
    return item;
}

const DynamicItem *dynamic_bvh_next_along(const DynamicNode **cursor, const Ray *ray)
{
    const DynamicItem *item = NULL;
    while (item == NULL && *cursor != NULL) {
        item = visit(cursor, ray_meets_bounds(ray, &(*cursor)->bounds));
    }
    return item;
}
