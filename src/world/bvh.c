#include "world/bvh.h"

#include "base/invariant.h"

#include <float.h>
#include <stdlib.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { HALVINGS_PER_NODE = 4, CHILD_BITS = (1 << BVH_WIDTH) - 1 };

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

/* Puts the items in the order of the leaves: that of a binary tree, split at the median. */
static void order_items(const Bounds items[], BvhSortKey entries[], int count)
{
    if (count > 1) {
        sort_along_widest_axis(items, entries, count);
        order_items(items, entries, count / 2);
        order_items(items, entries + count / 2, count - count / 2);
    }
}

/*
 * How often the root halves its items. In a small tree it is full, so that most searches end there.
 * In a large one it takes the odd levels, so that the many lowest nodes are full instead.
 */
static int halvings_for(int count)
{
    if (count <= BVH_WIDTH * BVH_WIDTH) {
        return HALVINGS_PER_NODE;
    }
    int levels = 1;
    while (1 << levels < count) {
        levels++;
    }
    return (levels - 1) % HALVINGS_PER_NODE + 1;
}

static int count_nodes(int count, int halvings)
{
    return count == 1 ? 0
        : halvings > 0
        ? count_nodes(count / 2, halvings - 1) + count_nodes(count - count / 2, halvings - 1)
        : 1 + count_nodes(count, HALVINGS_PER_NODE);
}

static float rounded_up(double value)
{
    const float near = (float)clamp(value, -(double)FLT_MAX, (double)FLT_MAX);
    return (double)near < value ? nextafterf(near, HUGE_VALF) : near;
}

static void set_child_bounds(BvhNode *node, int child, Bounds bounds)
{
    for (int axis = 0; axis < 3; axis++) {
        node->low[axis][child] = -rounded_up(-vec_axis(bounds.low, axis));
        node->high[axis][child] = rounded_up(vec_axis(bounds.high, axis));
    }
}

static int add_node(Bvh *tree, int parent)
{
    tree->nodes[tree->node_count].parent = parent;
    return tree->node_count++;
}

/* Halves the items `halvings` times, and gives the node a child for each part. */
static Bounds add_children(Bvh *tree, int index, const Bounds items[], const BvhSortKey entries[],
                           int count, int halvings)
{
    if (count > 1 && halvings > 0) {
        const int half = count / 2;
        const Bounds first = add_children(tree, index, items, entries, half, halvings - 1);
        return bounds_union(
            first, add_children(tree, index, items, entries + half, count - half, halvings - 1));
    }
    const int child = count == 1 ? -1 - entries[0].item : add_node(tree, index);
    const Bounds bounds = count == 1
        ? bounds_padded(items[entries[0].item], BVH_PADDING)
        : add_children(tree, child, items, entries, count, HALVINGS_PER_NODE);
    BvhNode *node = &tree->nodes[index];
    ASSERT(bounds_are_valid(&bounds) && node->count < BVH_WIDTH);
    set_child_bounds(node, node->count, bounds);
    node->children[node->count++] = child;
    return bounds;
}

Status bvh_build(const Bounds items[], int count, Bvh *tree, Error *error)
{
    ASSERT(count <= BVH_MAX_ITEMS);
    *tree = (Bvh){.bounds = bounds_empty()};
    if (count <= 0) {
        return TARSUS_OK;
    }
    const int halvings = halvings_for(count);
    const int node_count = 1 + count_nodes(count, halvings);
    BvhSortKey *entries = calloc((size_t)count, sizeof *entries);
    tree->nodes = calloc((size_t)node_count, sizeof *tree->nodes);
    if (entries == NULL || tree->nodes == NULL) {
        free(entries);
        bvh_free(tree);
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        entries[i].item = i;
    }
    order_items(items, entries, count);
    tree->bounds = add_children(tree, add_node(tree, 0), items, entries, count, halvings);
    ASSERT(tree->node_count == node_count);
    free(entries);
    return TARSUS_OK;
}

void bvh_free(Bvh *tree)
{
    free(tree->nodes);
    *tree = (Bvh){0};
}

static inline Bounds child_bounds(const BvhNode *node, unsigned child)
{
    return (Bounds){
        {(double)node->low[0][child], (double)node->low[1][child], (double)node->low[2][child]},
        {(double)node->high[0][child], (double)node->high[1][child], (double)node->high[2][child]}};
}

/* Whether there are more than two. */
static inline bool are_many(unsigned children)
{
    const unsigned but_first = children & (children - 1);
    return (but_first & (but_first - 1)) != 0;
}

/* Those of the `children` that the ray's line passes through, by the separating axis test. */
static inline unsigned each_on_line(const BvhNode *node, unsigned children, const Ray *ray)
{
    for (unsigned left = children; left != 0; left &= left - 1) {
        const unsigned child = (unsigned)__builtin_ctz(left);
        const Bounds bounds = child_bounds(node, child);
        const Vec3 offset = vec_along(vec_add(bounds.low, bounds.high), ray->origin, -2);
        const Vec3 gap = vec_sub(vec_abs(vec_cross(offset, ray->direction)),
                                 reach_across(vec_sub(bounds.high, bounds.low), ray->direction));
        children ^= (unsigned)(vec_largest(gap) > 0) << child;
    }
    return children;
}

#ifdef __SSE2__

/* Rounding to the nearest float never carries a value past another float, so no overlap is lost. */
static inline __m128 in_every_lane(double value)
{
    return _mm_set1_ps((float)value);
}

static inline __m128 axis_overlaps(const BvhNode *node, int axis, int first, double low,
                                   double high)
{
    return _mm_and_ps(_mm_cmple_ps(_mm_load_ps(&node->low[axis][first]), in_every_lane(high)),
                      _mm_cmple_ps(in_every_lane(low), _mm_load_ps(&node->high[axis][first])));
}

static inline unsigned four_children_in(const BvhNode *node, int first, const Bounds *bounds)
{
    const __m128 x = axis_overlaps(node, 0, first, bounds->low.x, bounds->high.x);
    const __m128 y = axis_overlaps(node, 1, first, bounds->low.y, bounds->high.y);
    const __m128 z = axis_overlaps(node, 2, first, bounds->low.z, bounds->high.z);
    return (unsigned)_mm_movemask_ps(_mm_and_ps(_mm_and_ps(x, y), z));
}

static inline unsigned children_in(const BvhNode *node, const Bounds *bounds)
{
    unsigned met = four_children_in(node, 0, bounds);
    if (node->count > 4) {
        met |= four_children_in(node, 4, bounds) << 4U | four_children_in(node, 8, bounds) << 8U
            | four_children_in(node, 12, bounds) << 12U;
    }
    return met & ((1U << (unsigned)node->count) - 1);
}

static inline __m128 magnitude(__m128 value)
{
    return _mm_andnot_ps(_mm_set1_ps(-0.0F), value);
}

/* Four children along one axis, as a ray sees them. Lengths are doubled. */
typedef struct {
    __m128 offset, size, rate;
} AxisView;

/* The size is grown to cover the rounding of floats. */
static inline AxisView view_axis(const BvhNode *node, int axis, unsigned first, double origin,
                                 double rate)
{
    const __m128 low = _mm_load_ps(&node->low[axis][first]);
    const __m128 high = _mm_load_ps(&node->high[axis][first]);
    const __m128 start = in_every_lane(2 * origin);
    const __m128 far = _mm_add_ps(_mm_add_ps(magnitude(low), magnitude(high)), magnitude(start));
    const __m128 doubt = _mm_mul_ps(far, _mm_set1_ps(8 * FLT_EPSILON));
    return (AxisView){_mm_sub_ps(_mm_add_ps(low, high), start),
                      _mm_add_ps(_mm_sub_ps(high, low), doubt), in_every_lane(rate)};
}

static inline __m128 passes_by(AxisView a, AxisView b)
{
    return _mm_cmpgt_ps(
        magnitude(_mm_sub_ps(_mm_mul_ps(a.offset, b.rate), _mm_mul_ps(b.offset, a.rate))),
        _mm_add_ps(_mm_mul_ps(a.size, magnitude(b.rate)), _mm_mul_ps(b.size, magnitude(a.rate))));
}

/* The same as each_on_line(), but four at a time if there are many. */
static inline unsigned children_on_line(const BvhNode *node, unsigned children, const Ray *ray)
{
    if (!are_many(children)) {
        return each_on_line(node, children, ray);
    }
    for (unsigned first = (unsigned)__builtin_ctz(children) & ~3U; children >> first != 0;
         first += 4) {
        const AxisView x = view_axis(node, 0, first, ray->origin.x, ray->direction.x);
        const AxisView y = view_axis(node, 1, first, ray->origin.y, ray->direction.y);
        const AxisView z = view_axis(node, 2, first, ray->origin.z, ray->direction.z);
        const __m128 missed =
            _mm_or_ps(_mm_or_ps(passes_by(x, y), passes_by(y, z)), passes_by(z, x));
        children &= ~((unsigned)_mm_movemask_ps(missed) << first);
    }
    return children;
}

#else

static inline unsigned children_on_line(const BvhNode *node, unsigned children, const Ray *ray)
{
    return each_on_line(node, children, ray);
}

static inline unsigned children_in(const BvhNode *node, const Bounds *bounds)
{
    unsigned met = 0;
    for (unsigned i = 0; i < (unsigned)node->count; i++) {
        const Bounds child = child_bounds(node, i);
        met |= (unsigned)bounds_overlap(&child, bounds) << i;
    }
    return met;
}

#endif

unsigned bvh_children_in(const BvhNode *node, const Bounds *bounds)
{
    return children_in(node, bounds);
}

/* `ray` may be NULL. */
static inline int next_item(BvhCursor *cursor, const Ray *ray, const Bounds *restrict bounds)
{
    const BvhNode *node = cursor->node;
    unsigned pending = cursor->pending;
    uint64_t above = cursor->above;
    while ((pending | above) != 0) {
        if (pending == 0) {
            pending = (unsigned)above & CHILD_BITS;
            above >>= BVH_WIDTH;
            node = &cursor->nodes[node->parent];
            continue;
        }
        const unsigned slot = (unsigned)__builtin_ctz(pending);
        pending &= pending - 1;
        const int child = node->children[slot];
        if (child < 0) {
            cursor->node = node;
            cursor->pending = pending;
            cursor->above = above;
            return -1 - child;
        }
        node = &cursor->nodes[child];
        above = above << BVH_WIDTH | pending;
        pending = children_in(node, bounds);
        pending = ray != NULL ? children_on_line(node, pending, ray) : pending;
    }
    cursor->pending = 0;
    cursor->above = 0;
    return -1;
}

int bvh_next_in(BvhCursor *cursor, const Bounds *bounds)
{
    return next_item(cursor, NULL, bounds);
}

int bvh_next_along(BvhCursor *cursor, const Ray *ray, const Bounds *bounds)
{
    if (!cursor->is_aimed) {
        if (are_many(cursor->pending)) {
            cursor->pending &= children_in(cursor->node, bounds); /* It may have been shortened. */
        }
        cursor->pending = children_on_line(cursor->node, cursor->pending, ray);
        cursor->is_aimed = true;
    }
    return next_item(cursor, ray, bounds);
}
