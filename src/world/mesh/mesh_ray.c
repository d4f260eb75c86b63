#include "world/mesh/mesh_ray.h"

#include "base/invariant.h"
#include "world/mesh/mesh_index.h"

#define TRIANGLE_OVERLAP 1e-9
#define GRAZING 1e-10 /* A ray at less of an angle to a triangle runs along it. */
#define TOUCHING 1e-9 /* A ray that starts this near to a surface may be leaving it. */
#define ENDLESS 1e100 /* Finite, so that no product with it is NaN. */

/* Finite, so that no product is NaN. */
static double inverse_of(double rate)
{
    const double min_rate = 1e-200;
    return 1 / (fabs(rate) > min_rate ? rate : min_rate);
}

/* Sets what a test against one triangle needs. */
static void aim(MeshRay *ray, const Mesh *mesh, Vec3 origin, Vec3 direction, double length)
{
    ray->mesh = mesh;
    ray->origin = origin;
    ray->direction = direction;
    ray->length = lesser(length, ENDLESS);
    ray->overlap = TRIANGLE_OVERLAP;
}

void mesh_ray_start(MeshRay *ray, const Mesh *mesh, Vec3 origin, Vec3 direction, double length)
{
    aim(ray, mesh, origin, direction, length);
    ray->inverse = vec(inverse_of(direction.x), inverse_of(direction.y), inverse_of(direction.z));
    ray->next = ray->end = 0;
    ray->nodes[0] = 0;
    ray->stack_size = 1;
}

void mesh_ray_escape(MeshRay *ray, const Mesh *mesh, Vec3 origin)
{
    mesh_ray_start(ray, mesh, origin, MESH_SKEW_DIRECTION, HUGE_VAL);
    ray->overlap = 0;
}

/* Where the ray enters the bounds, or HUGE_VAL. */
static inline double entry_to(const MeshRay *ray, const Bounds *bounds)
{
    const Vec3 a = vec_times(vec_sub(bounds->low, ray->origin), ray->inverse);
    const Vec3 b = vec_times(vec_sub(bounds->high, ray->origin), ray->inverse);
    const Vec3 in = vec_min(a, b);
    const Vec3 out = vec_max(a, b);
    const double enter = greater(greater(in.x, in.y), greater(in.z, 0));
    return enter <= lesser(lesser(out.x, out.y), lesser(out.z, ray->length)) ? enter : HUGE_VAL;
}

/* Most rays end just short of a surface, or pass along it, and never come between the planes. */
static inline bool reaches_slab(const MeshRay *ray, const MeshBvhNode *node)
{
    const double start = vec_dot(node->normal, ray->origin);
    const double end = start + vec_dot(node->normal, ray->direction) * ray->length;
    return lesser(start, end) <= node->high && greater(start, end) >= node->low;
}

static bool find_leaf(MeshRay *ray)
{
    const MeshBvhNode *nodes = ray->mesh->nodes;
    while (ray->stack_size > 0) {
        const MeshBvhNode *node = &nodes[ray->nodes[--ray->stack_size]];
        while (node != NULL && reaches_slab(ray, node)) {
            if (node->count > 0) {
                ray->next = node->first;
                ray->end = node->first + node->count;
                ASSERT(ray->end <= ray->mesh->triangle_count);
                return true;
            }
            const double first = entry_to(ray, &nodes[node->first].bounds);
            const double second = entry_to(ray, &nodes[node->first + 1].bounds);
            if (greater(first, second) < HUGE_VAL) {
                ASSERT(ray->stack_size < MESH_BVH_DEPTH);
                ray->nodes[ray->stack_size++] = node->first + (first <= second);
            }
            node = lesser(first, second) < HUGE_VAL ? &nodes[node->first + (first > second)] : NULL;
        }
    }
    return false;
}

/* Cramer's rule for origin + t·direction = a + u·ab + v·ac, with the division left to the last. */
static bool cross_triangle(const MeshRay *ray, const MeshTriangle *triangle, Crossing *crossing)
{
    const Vec3 a = mesh_corner(ray->mesh, triangle, 0);
    const Vec3 ab = vec_sub(mesh_corner(ray->mesh, triangle, 1), a);
    const Vec3 ac = vec_sub(mesh_corner(ray->mesh, triangle, 2), a);
    const Vec3 normal = vec_cross(ab, ac);
    const Vec3 offset = vec_sub(a, ray->origin);
    const Vec3 moment = vec_cross(ray->direction, offset);
    const double rate = vec_dot(normal, ray->direction);
    const double sign = copysign(1, rate);
    const double u = -sign * vec_dot(ac, moment);
    const double v = sign * vec_dot(ab, moment);
    const double slack = ray->overlap * fabs(rate);
    if (lesser(lesser(u, v), fabs(rate) - u - v) < -slack
        || square(rate) <= square(GRAZING) * vec_length2(normal) * vec_length2(ray->direction)) {
        return false;
    }
    *crossing = (Crossing){triangle, vec_dot(normal, offset) / rate, rate > 0};
    return crossing->distance >= 0 && crossing->distance <= ray->length;
}

bool mesh_ray_next(MeshRay *ray, Crossing *crossing)
{
    while (ray->next < ray->end || find_leaf(ray)) {
        if (cross_triangle(ray, &ray->mesh->triangles[ray->next++], crossing)) {
            return true;
        }
    }
    return false;
}

bool mesh_contains(const Mesh *mesh, Vec3 point)
{
    if (mesh->shell_count == 0 || !bounds_overlap(&mesh->bounds, &(Bounds){point, point})
        || (mesh->index != NULL && !mesh_index_may_contain(mesh->index, point))) {
        return false;
    }
    MeshRay ray;
    mesh_ray_escape(&ray, mesh, point);
    int depth = 0;
    for (Crossing crossing; mesh_ray_next(&ray, &crossing);) {
        depth += crossing.triangle->shell == MESH_SHEET ? 0 : crossing.from_behind ? 1 : -1;
    }
    return depth > 0;
}

/* The nearest crossings of a ray that enter a solid or meet a sheet, and that leave a solid. */
typedef struct {
    Crossing entry, exit;
    bool has_tie; /* Which crossing is nearest depended on their order. */
} Crossings;

static void take_crossing(Crossings *nearest, const Crossing *crossing, MeshRay *ray)
{
    const bool is_sheet = crossing->triangle->shell == MESH_SHEET;
    if (is_sheet ? crossing->distance > TOUCHING : !crossing->from_behind) {
        nearest->has_tie |= crossing->distance == nearest->entry.distance;
        nearest->entry = *crossing;
        ray->length = crossing->distance;
    } else if (crossing->distance > TOUCHING) {
        nearest->has_tie |= crossing->distance == nearest->exit.distance;
        nearest->exit = crossing->distance < nearest->exit.distance ? *crossing : nearest->exit;
    }
}

static void cross_by_tree(const Mesh *mesh, const Ray *ray, Crossings *nearest)
{
    *nearest = (Crossings){.entry.distance = HUGE_VAL, .exit.distance = HUGE_VAL};
    MeshRay search;
    mesh_ray_start(&search, mesh, ray->origin, ray->direction, ray->length);
    for (Crossing crossing; mesh_ray_next(&search, &crossing);) {
        take_crossing(nearest, &crossing, &search);
    }
}

/* The same by the index, which is quicker for a short ray. False if the tree must decide. */
static bool cross_by_index(const Mesh *mesh, const Ray *ray, Crossings *nearest)
{
    if (!mesh_index_suits(mesh, square(ray->length) * vec_length2(ray->direction))) {
        return false;
    }
    *nearest = (Crossings){.entry.distance = HUGE_VAL, .exit.distance = HUGE_VAL};
    MeshRay search;
    aim(&search, mesh, ray->origin, ray->direction, ray->length);
    const Vec3 end = vec_along(ray->origin, ray->direction, ray->length);
    const Bounds bounds = ray_bounds(ray);
    BvhCursor cursor = bvh_search(&mesh->index->triangles, &bounds);
    for (int i; (i = bvh_next_in(&cursor, &bounds)) >= 0;) {
        const MeshFacet *facet = &mesh->index->facets[i];
        const double from = vec_dot(facet->normal, ray->origin);
        const double to = vec_dot(facet->normal, end);
        Crossing crossing;
        if (lesser(from, to) <= facet->high + mesh->index->padding
            && greater(from, to) >= facet->low - mesh->index->padding
            && cross_triangle(&search, &mesh->triangles[i], &crossing)) {
            take_crossing(nearest, &crossing, &search);
        }
    }
    return !nearest->has_tie;
}

bool mesh_first_entry(const Mesh *mesh, const Ray *ray, Crossing *entry)
{
    Crossings nearest;
    if (!cross_by_index(mesh, ray, &nearest)) {
        cross_by_tree(mesh, ray, &nearest);
    }
    const Crossing exit = nearest.exit;
    *entry = nearest.entry;
    /* A shell that passes through itself has faces inside out, which must still stop a ray. */
    if (exit.distance + TOUCHING < entry->distance
        && !mesh_contains(mesh, vec_along(ray->origin, ray->direction, exit.distance / 2))) {
        *entry = exit;
    }
    return entry->triangle != NULL;
}
