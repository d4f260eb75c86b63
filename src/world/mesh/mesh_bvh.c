#include "world/mesh/mesh_bvh.h"

#include "base/invariant.h"

#include <stdlib.h>

/* Nodes are grown by these shares of the mesh's size and of its distance from the origin. */
#define MESH_BVH_PADDING 1e-8
#define FAR_PADDING 1e-14

/* From MAX_SAH_DEPTH on, nodes are just halved, which keeps the tree within MESH_BVH_DEPTH. */
enum { LEAF_TRIANGLES = 4, BINS = 16, MAX_SAH_DEPTH = MESH_BVH_DEPTH - 32 };

/* When the array of nodes grows, it gets a spare one for this many triangles. */
enum { TRIANGLES_PER_SPARE = 4 };

typedef struct {
    Bounds bounds;
    MeshTriangle triangle;
} BvhItem;

typedef struct {
    Mesh *mesh;
    BvhItem *items;
    int node_count, capacity;
    double padding;
} BvhBuilder;

typedef struct {
    Bounds bounds;
    int count;
} SahBin;

/* Equal steps along one axis, over the middles of some items. */
typedef struct {
    int axis;
    double start, length;
} BinAxis;

static BinAxis widest_axis(const BvhItem items[], int count)
{
    Bounds middles = bounds_empty();
    for (int i = 0; i < count; i++) {
        const Vec3 middle = bounds_middle(&items[i].bounds);
        middles = bounds_union(middles, (Bounds){middle, middle});
    }
    const int axis = bounds_widest_axis(&middles);
    const double start = vec_axis(middles.low, axis);
    return (BinAxis){axis, start, vec_axis(middles.high, axis) - start};
}

static int bin_of(const BinAxis *binning, const BvhItem *item)
{
    const double place = vec_axis(bounds_middle(&item->bounds), binning->axis) - binning->start;
    return (int)lesser(place / binning->length * (double)BINS, BINS - 1);
}

static SahBin bins_joined(SahBin a, SahBin b)
{
    return (SahBin){bounds_union(a.bounds, b.bounds), a.count + b.count};
}

/* The surface area heuristic: a query meets a box in proportion to the box's surface area. */
static double cost_of(const SahBin *bin)
{
    const Vec3 size = vec_sub(bin->bounds.high, bin->bounds.low);
    return bin->count * (size.x * size.y + size.y * size.z + size.z * size.x);
}

/* The first bin of the second part. Neither the first bin nor the last is ever empty. */
static int cheapest_cut(const BinAxis *binning, const BvhItem items[], int count)
{
    SahBin bins[BINS];
    for (int i = 0; i < BINS; i++) {
        bins[i] = (SahBin){bounds_empty(), 0};
    }
    for (int i = 0; i < count; i++) {
        SahBin *bin = &bins[bin_of(binning, &items[i])];
        *bin = bins_joined(*bin, (SahBin){items[i].bounds, 1});
    }
    double costs[BINS];
    SahBin before = bins[0];
    for (int cut = 1; cut < BINS; cut++) {
        costs[cut] = cost_of(&before);
        before = bins_joined(before, bins[cut]);
    }
    int best = BINS - 1;
    SahBin after = {bounds_empty(), 0};
    for (int cut = BINS - 1; cut > 0; cut--) {
        after = bins_joined(after, bins[cut]);
        costs[cut] += cost_of(&after);
        best = costs[cut] < costs[best] ? cut : best;
    }
    return best;
}

/* Gives the number of items in the first part. */
static int split(const BinAxis *binning, BvhItem items[], int count)
{
    const int cut = cheapest_cut(binning, items, count);
    int before = 0;
    for (int i = 0; i < count; i++) {
        if (bin_of(binning, &items[i]) < cut) {
            const BvhItem item = items[i];
            items[i] = items[before];
            items[before++] = item;
        }
    }
    return before;
}

/* Windings may differ, so each normal is added the way round that lengthens the sum. */
static Vec3 mean_normal(const Mesh *mesh, const BvhItem items[], int count)
{
    Vec3 sum = {0};
    for (int i = 0; i < count; i++) {
        const Vec3 normal = mesh_normal(mesh, &items[i].triangle);
        sum = vec_along(sum, normal, vec_dot(sum, normal) < 0 ? -1 : 1);
    }
    return vec_unit_or(sum, vec(0, 1, 0));
}

static MeshBvhNode enclose(const BvhBuilder *builder, const BvhItem items[], int count)
{
    MeshBvhNode node = {.bounds = bounds_empty(),
                        .normal = mean_normal(builder->mesh, items, count),
                        .low = HUGE_VAL,
                        .high = -HUGE_VAL};
    for (const BvhItem *item = items; item < items + count; item++) {
        node.bounds = bounds_union(node.bounds, item->bounds);
        for (int corner = 0; corner < 3; corner++) {
            const double level =
                vec_dot(node.normal, mesh_corner(builder->mesh, &item->triangle, corner));
            node.low = lesser(node.low, level - builder->padding);
            node.high = greater(node.high, level + builder->padding);
        }
    }
    node.bounds = bounds_padded(node.bounds, builder->padding);
    return node;
}

/* There may be two nodes for each triangle, but most trees have a third as many. */
static bool add_nodes(BvhBuilder *builder, int count)
{
    Mesh *mesh = builder->mesh;
    builder->node_count += count;
    if (builder->node_count > builder->capacity) {
        builder->capacity = builder->node_count + mesh->triangle_count / TRIANGLES_PER_SPARE;
        MeshBvhNode *nodes = realloc(mesh->nodes, (size_t)builder->capacity * sizeof *nodes);
        if (nodes == NULL) {
            return false;
        }
        mesh->nodes = nodes;
    }
    return true;
}

/* False if memory runs out. */
static bool fill_node(BvhBuilder *builder, int index, int first, int count, int depth)
{
    ASSERT(index < builder->node_count && depth < MESH_BVH_DEPTH);
    ASSERT(count >= 1 && first + count <= builder->mesh->triangle_count);
    BvhItem *items = builder->items + first;
    MeshBvhNode *node = &builder->mesh->nodes[index];
    *node = enclose(builder, items, count);
    if (count <= LEAF_TRIANGLES) {
        node->first = first;
        node->count = count;
        return true;
    }
    const BinAxis binning = widest_axis(items, count);
    const int before =
        binning.length > 0 && depth < MAX_SAH_DEPTH ? split(&binning, items, count) : count / 2;
    ASSERT(before > 0 && before < count);
    const int pair = node->first = builder->node_count;
    return add_nodes(builder, 2) && fill_node(builder, pair, first, before, depth + 1)
        && fill_node(builder, pair + 1, first + before, count - before, depth + 1);
}

double mesh_padding(const Mesh *mesh)
{
    return MESH_BVH_PADDING * vec_distance(mesh->bounds.low, mesh->bounds.high)
        + FAR_PADDING * vec_length(mesh->bounds.low);
}

Status mesh_bvh_build(Mesh *mesh, Error *error)
{
    ASSERT(mesh->triangle_count >= 1);
    const size_t count = (size_t)mesh->triangle_count;
    BvhBuilder builder = {
        .mesh = mesh, .items = calloc(count, sizeof *builder.items), .padding = mesh_padding(mesh)};
    if (builder.items == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        builder.items[i] =
            (BvhItem){mesh_triangle_bounds(mesh, &mesh->triangles[i]), mesh->triangles[i]};
    }
    const bool is_built =
        add_nodes(&builder, 1) && fill_node(&builder, 0, 0, mesh->triangle_count, 0);
    for (size_t i = 0; i < count; i++) {
        mesh->triangles[i] = builder.items[i].triangle;
    }
    free(builder.items);
    return is_built ? TARSUS_OK : FAIL_MEMORY(error);
}
