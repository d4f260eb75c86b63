#include "world/mesh/mesh_query.h"

#include "base/invariant.h"
#include "world/mesh/mesh_index.h"
#include "world/mesh/mesh_ray.h"
#include "world/triangle_box.h"

#define ON_SURFACE 1e-9

static Vec3 inverse_of(Vec3 scale)
{
    ASSERT(scale.x != 0 && scale.y != 0 && scale.z != 0);
    return vec(1 / scale.x, 1 / scale.y, 1 / scale.z);
}

static void scale_triangle(const Mesh *mesh, Vec3 scale, int triangle, Vec3 corners[3])
{
    for (int i = 0; i < 3; i++) {
        corners[i] = vec_times(mesh_corner(mesh, &mesh->triangles[triangle], i), scale);
    }
}

bool mesh_ray(const Mesh *mesh, Vec3 scale, const Ray *ray, Hit *hit)
{
    const Vec3 inverse = inverse_of(scale);
    const Ray own = {vec_times(ray->origin, inverse), vec_times(ray->direction, inverse),
                     ray->length};
    Crossing entry;
    if (!mesh_first_entry(mesh, &own, &entry)) {
        return false;
    }
    const Vec3 normal = vec_times(mesh_normal(mesh, entry.triangle), inverse);
    hit->normal = vec_scale(normal, (entry.from_behind ? -1 : 1) / vec_length(normal));
    const double short_by = entry.triangle->shell == MESH_SHEET
        ? SHEET_SKIN / fabs(vec_dot(hit->normal, ray->direction))
        : 0;
    hit->distance = greater(entry.distance - short_by, 0);
    return true;
}

typedef struct {
    const Mesh *mesh;
    Vec3 scale, inverse;
    Vec3 point, own_point;
    double best2;
    Vec3 nearest;
    bool found;
    bool has_tie; /* Two points were as near, so their order chose between them. */
} NearestSearch;

/* A lower bound on the squared distance to anything in the node, from its box. */
static double box_gap2(const NearestSearch *search, const MeshBvhNode *node)
{
    const Vec3 inside = bounds_nearest(&node->bounds, search->own_point);
    return vec_length2(vec_times(vec_sub(inside, search->own_point), search->scale));
}

/* The same bound from the disc between the node's planes, which is tighter on a slope. */
static double disc_gap2(const NearestSearch *search, const MeshBvhNode *node)
{
    const double level = vec_dot(node->normal, search->own_point);
    const Vec3 normal = vec_times(node->normal, search->inverse);
    const double per_length2 = 1 / vec_length2(normal);
    const Vec3 middle = bounds_middle(&node->bounds);
    const Vec3 offset = vec_times(vec_sub(search->own_point, middle), search->scale);
    const double aside2 = vec_length2(offset) - square(vec_dot(offset, normal)) * per_length2;
    const double radius2 =
        vec_length2(vec_times(vec_sub(node->bounds.high, middle), search->scale));
    return square(level - clamp(level, node->low, node->high)) * per_length2
        + (aside2 > radius2 ? square(sqrt(aside2) - sqrt(radius2)) : 0);
}

static double gap2(const NearestSearch *search, const MeshBvhNode *node)
{
    const double box = box_gap2(search, node);
    return box > search->best2 || box == 0 ? box : greater(box, disc_gap2(search, node));
}

static void search_triangle(NearestSearch *search, int triangle)
{
    Vec3 corners[3];
    scale_triangle(search->mesh, search->scale, triangle, corners);
    const Vec3 on = triangle_nearest(corners, search->point);
    const double distance2 = vec_distance2(on, search->point);
    if (distance2 <= search->best2) {
        search->has_tie = distance2 == search->best2 && search->found
            && (search->has_tie || !vec_equals(on, search->nearest));
        search->best2 = distance2;
        search->nearest = on;
        search->found = true;
    }
}

static void search_facets(NearestSearch *search, double within)
{
    const MeshIndex *index = search->mesh->index;
    const Vec3 point = search->own_point;
    const Vec3 extent = vec_scale(vec_abs(search->inverse), within);
    const Bounds bounds = {vec_sub(point, extent), vec_add(point, extent)};
    BvhCursor cursor = bvh_search(&index->triangles, &bounds);
    for (int i; (i = bvh_next_in(&cursor, &bounds)) >= 0;) {
        const MeshFacet *facet = &index->facets[i];
        const double level = vec_dot(facet->normal, point);
        const double gap = greater(facet->low - level, level - facet->high) - index->padding;
        if (gap <= 0
            || square(gap)
                <= search->best2 * vec_length2(vec_times(facet->normal, search->inverse))) {
            search_triangle(search, i);
        }
    }
}

static void search_node(NearestSearch *search, const MeshBvhNode *node)
{
    for (int i = node->first; i < node->first + node->count; i++) {
        search_triangle(search, i);
    }
    if (node->count == 0) {
        const MeshBvhNode *pair = &search->mesh->nodes[node->first];
        const double gaps2[] = {gap2(search, &pair[0]), gap2(search, &pair[1])};
        const int nearer = gaps2[1] < gaps2[0];
        for (int i = 0; i < 2 && gaps2[nearer ^ i] <= search->best2; i++) {
            search_node(search, &pair[nearer ^ i]);
        }
    }
}

bool mesh_nearest(const Mesh *mesh, Vec3 scale, Vec3 point, double within, Vec3 *nearest)
{
    const Vec3 inverse = inverse_of(scale);
    NearestSearch search = {
        mesh, scale, inverse, point, vec_times(point, inverse), .best2 = square(within)};
    const bool has_short_cut = mesh_index_suits(mesh, square(2 * within) * vec_length2(inverse));
    if (has_short_cut) {
        search_facets(&search, within);
    }
    if (!has_short_cut || search.has_tie) {
        search.best2 = square(within);
        search.found = false;
        search_node(&search, mesh->nodes);
    }
    *nearest = search.nearest;
    return search.found;
}

/* Most points that are asked about are feet, which are on the surface. */
double mesh_depth(const Mesh *mesh, Vec3 scale, Vec3 point)
{
    Vec3 nearest;
    const Vec3 own = vec_times(point, inverse_of(scale));
    const bool is_inside = mesh_index_may_contain(mesh->index, own)
        && !mesh_nearest(mesh, scale, point, ON_SURFACE, &nearest) && mesh_contains(mesh, own);
    return is_inside && mesh_nearest(mesh, scale, point, HUGE_VAL, &nearest)
        ? vec_distance(nearest, point)
        : 0;
}

/* A swept box in the mesh's own space, where it may be skewed. */
typedef struct {
    Vec3 middle;
    Vec3 half_edges[4]; /* Half of each of its edges, and of its sweep. */
    Bounds bounds;
    Vec3 normals[3]; /* Of its faces. */
    double reach[3]; /* How far it extends along each of those. */
} LocalBox;

static double reach_along(const LocalBox *local, Vec3 toward)
{
    return fabs(vec_dot(local->half_edges[0], toward)) + fabs(vec_dot(local->half_edges[1], toward))
        + fabs(vec_dot(local->half_edges[2], toward)) + fabs(vec_dot(local->half_edges[3], toward));
}

static void make_local_box(const Box *box, Vec3 scale, LocalBox *local)
{
    const Vec3 inverse = inverse_of(scale);
    const Vec3 axes[] = {box->basis.x, box->basis.y, box->basis.z};
    local->middle = vec_times(vec_along(box->center, box->sweep, 0.5), inverse);
    local->half_edges[3] = vec_times(vec_scale(box->sweep, 0.5), inverse);
    Vec3 extent = vec_abs(local->half_edges[3]);
    for (int i = 0; i < 3; i++) {
        local->half_edges[i] = vec_times(vec_scale(axes[i], vec_axis(box->half, i)), inverse);
        local->normals[i] = vec_times(axes[i], scale);
        local->reach[i] = vec_axis(box->half, i) + fabs(vec_dot(box->sweep, axes[i])) / 2;
        extent = vec_add(extent, vec_abs(local->half_edges[i]));
    }
    local->bounds = (Bounds){vec_sub(local->middle, extent), vec_add(local->middle, extent)};
}

/* Whether the box reaches the space where normal · point is from `low` to `high`. */
static bool reaches_slab(const LocalBox *local, Vec3 normal, double low, double high)
{
    const double level = vec_dot(normal, local->middle);
    const double reach = reach_along(local, normal);
    return level - reach <= high && level + reach >= low;
}

static bool may_meet(const LocalBox *local, const MeshBvhNode *node)
{
    if (!bounds_overlap(&local->bounds, &node->bounds)
        || !reaches_slab(local, node->normal, node->low, node->high)) {
        return false;
    }
    const Vec3 middle = bounds_middle(&node->bounds);
    const Vec3 half = vec_sub(node->bounds.high, middle);
    const Vec3 offset = vec_sub(middle, local->middle);
    for (int i = 0; i < 3; i++) {
        if (fabs(vec_dot(offset, local->normals[i]))
            > local->reach[i] + vec_dot(half, vec_abs(local->normals[i]))) {
            return false;
        }
    }
    return true;
}

static bool scaled_meets_box(const Mesh *mesh, Vec3 scale, int triangle, const BoxSpace *space)
{
    Vec3 corners[3];
    scale_triangle(mesh, scale, triangle, corners);
    return triangle_meets_box(corners, space);
}

static bool node_meets_box(const Mesh *mesh, Vec3 scale, const MeshBvhNode *node,
                           const LocalBox *local, const BoxSpace *space)
{
    if (!may_meet(local, node)) {
        return false;
    }
    for (int i = node->first; i < node->first + node->count; i++) {
        if (scaled_meets_box(mesh, scale, i, space)) {
            return true;
        }
    }
    return node->count == 0
        && (node_meets_box(mesh, scale, &mesh->nodes[node->first], local, space)
            || node_meets_box(mesh, scale, &mesh->nodes[node->first + 1], local, space));
}

static bool facet_meets_box(const Mesh *mesh, Vec3 scale, const LocalBox *local,
                            const BoxSpace *space)
{
    BvhCursor cursor = bvh_search(&mesh->index->triangles, &local->bounds);
    for (int i; (i = bvh_next_in(&cursor, &local->bounds)) >= 0;) {
        const MeshFacet *facet = &mesh->index->facets[i];
        if (reaches_slab(local, facet->normal, facet->low - mesh->index->padding,
                         facet->high + mesh->index->padding)
            && scaled_meets_box(mesh, scale, i, space)) {
            return true;
        }
    }
    return false;
}

bool mesh_meets_box(const Mesh *mesh, Vec3 scale, const Box *box)
{
    LocalBox local;
    make_local_box(box, scale, &local);
    const BoxSpace space = box_space_of(box);
    return (mesh_is_coarse(mesh) ? facet_meets_box(mesh, scale, &local, &space)
                                 : node_meets_box(mesh, scale, mesh->nodes, &local, &space))
        || mesh_contains(mesh, local.middle);
}
