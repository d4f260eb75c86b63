#include "world/bvh.h"

#include "base/invariant.h"

#include <stdlib.h>

typedef struct {
    double key;
    int item;
} BvhSortKey;

/* Ties go by number, since qsort may leave them in any order and the tree must not vary. */
static int by_key(const void *left, const void *right)
{
    const BvhSortKey *a = left;
    const BvhSortKey *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->item - b->item;
}

static void sort_along_widest_axis(const Bounds items[], BvhSortKey entries[], int count)
{
    Bounds middles = bounds_empty();
    for (int i = 0; i < count; i++) {
        const Vec3 middle = bounds_middle(&items[entries[i].item]);
        middles = bounds_union(middles, (Bounds){middle, middle});
    }
    const int axis = bounds_widest_axis(&middles);
    for (int i = 0; i < count; i++) {
        entries[i].key = vec_axis(bounds_middle(&items[entries[i].item]), axis);
    }
    qsort(entries, (size_t)count, sizeof *entries, by_key);
}

static Bounds add_subtree(Bvh *tree, const Bounds items[], BvhSortKey entries[], int count)
{
    ASSERT(count >= 1);
    BvhNode *node = &tree->nodes[tree->node_count++];
    if (count == 1) {
        node->item = entries[0].item;
        ASSERT(bounds_are_valid(&items[node->item]));
        node->bounds = bounds_padded(items[node->item], BVH_PADDING);
    } else {
        sort_along_widest_axis(items, entries, count);
        const int half = count / 2;
        const Bounds first = add_subtree(tree, items, entries, half);
        node->item = -1;
        node->bounds = bounds_union(first, add_subtree(tree, items, entries + half, count - half));
    }
    node->after = tree->node_count;
    ASSERT(node->after - (node - tree->nodes) == 2 * count - 1);
    return node->bounds;
}

Status bvh_build(const Bounds items[], int count, Bvh *tree, Error *error)
{
    *tree = (Bvh){0};
    if (count <= 0) {
        return TARSUS_OK;
    }
    BvhSortKey *entries = calloc((size_t)count, sizeof *entries);
    tree->nodes = calloc(2 * (size_t)count - 1, sizeof *tree->nodes);
    if (entries == NULL || tree->nodes == NULL) {
        free(entries);
        bvh_free(tree);
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        entries[i].item = i;
    }
    add_subtree(tree, items, entries, count);
    ASSERT(tree->node_count == 2 * count - 1);
    free(entries);
    return TARSUS_OK;
}

void bvh_free(Bvh *tree)
{
    free(tree->nodes);
    *tree = (Bvh){0};
}

int bvh_next_along(const Bvh *tree, const Ray *ray, int *cursor)
{
    while (*cursor < tree->node_count) {
        const BvhNode *node = &tree->nodes[*cursor];
        ASSERT(node->after > *cursor && node->after <= tree->node_count);
        const bool met = ray_meets_bounds(ray, &node->bounds);
        *cursor = met ? *cursor + 1 : node->after;
        if (met && node->item >= 0) {
            return node->item;
        }
    }
    return -1;
}
