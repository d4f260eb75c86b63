#include "world/ball_chain.h"

#include "world/ground/ground.h"
#include "world/mesh/mesh_index.h"
#include "world/mesh/mesh_ray.h"
#include "world/solid.h"

/* Near more of a mesh's nodes or facets than this, the exact tests are cheaper than the proof. */
enum { MAX_NODES_VISITED = 48 };

static inline unsigned outcode_along(double place, double limit)
{
    return place > limit ? 1 : place < -limit ? 2 : 0;
}

/* A bit for each face of a box about the origin that the ball is wholly beyond. */
static inline unsigned outcode(Vec3 center, double radius, Vec3 half)
{
    return outcode_along(center.x, half.x + radius) | outcode_along(center.y, half.y + radius) << 2
        | outcode_along(center.z, half.z + radius) << 4;
}

/* From the nearest point of a convex solid to a point outside it, in the solid's own space. */
static inline Vec3 outward_to(const Solid *solid, Vec3 point)
{
    if (solid->shape == SHAPE_BOX) {
        return vec_sub(point,
                       bounds_nearest(&(Bounds){vec_negate(solid->half), solid->half}, point));
    }
    const double beyond = point.y - clamp(point.y, -solid->shaft, solid->shaft);
    const Vec3 radial = vec(point.x, 0, point.z);
    const Vec3 aside =
        solid->shape == SHAPE_CYLINDER ? vec_sub(radial, vec_limit(radial, solid->radius)) : radial;
    return vec(aside.x, beyond, aside.z);
}

/* Whether the plane that touches the solid where it is nearest to `point` has the link beyond it.
 */
static bool tangent_separates(const Solid *solid, const ChainBall ends[2], Vec3 point)
{
    const Vec3 normal = outward_to(solid, point);
    const double length = vec_length(normal);
    const double round =
        solid->shape == SHAPE_CYLINDER ? vec_length(vec(normal.x, 0, normal.z)) : length;
    const double extent = solid->shape == SHAPE_BOX
        ? vec_dot(vec_abs(normal), solid->half)
        : fabs(normal.y) * solid->shaft + round * solid->radius;
    return vec_dot(normal, ends[0].center) - length * ends[0].radius > extent
        && vec_dot(normal, ends[1].center) - length * ends[1].radius > extent;
}

/* Most links have both of their balls beyond the same face of the box round the solid. */
static LinkSet against_convex(const BallChain *chain, const Solid *solid)
{
    LinkSet doubts = 0;
    ChainBall balls[MAX_CHAIN_BALLS];
    unsigned before = 0;
    for (int i = 0; i < chain->count; i++) {
        balls[i] =
            (ChainBall){solid_to_local(solid, chain->balls[i].center), chain->balls[i].radius};
        const unsigned code = outcode(balls[i].center, balls[i].radius, solid->half);
        if (i > 0 && (code & before) == 0) {
            const ChainBall *ends = &balls[i - 1];
            const bool is_clear = tangent_separates(solid, ends, ends[1].center)
                || tangent_separates(solid, ends, vec_lerp(ends[0].center, ends[1].center, 0.5));
            doubts |= is_clear ? 0 : link_bit(i - 1);
        }
        before = code;
    }
    return doubts;
}

/* Those of the `links` that reach the space where normal · point is from `low` to `high`. */
static inline LinkSet links_in_slab(const BallChain *chain, LinkSet links, Vec3 normal, double low,
                                    double high)
{
    for (LinkSet left = links; left != 0; left &= left - 1) {
        const int i = __builtin_ctz(left);
        const ChainBall *ends = &chain->balls[i];
        const double from = vec_dot(normal, ends[0].center);
        const double to = vec_dot(normal, ends[1].center);
        const bool is_outside = lesser(from - ends[0].radius, to - ends[1].radius) > high
            || greater(from + ends[0].radius, to + ends[1].radius) < low;
        links ^= is_outside ? link_bit(i) : 0;
    }
    return links;
}

/* A search through a mesh's hierarchy, with the chain in the mesh's own space. */
typedef struct {
    const Mesh *mesh;
    BallChain chain;
    Bounds bounds, link_bounds[MAX_CHAIN_BALLS - 1];
    LinkSet doubts;
    int visits;
} MeshSearch;

/* Those of the `links` whose bounds overlap `bounds`. */
static inline LinkSet links_in_bounds(const MeshSearch *search, LinkSet links, const Bounds *bounds)
{
    if (!bounds_overlap(&search->bounds, bounds)) {
        return 0;
    }
    for (LinkSet left = links; left != 0; left &= left - 1) {
        const int i = __builtin_ctz(left);
        links ^= bounds_overlap(&search->link_bounds[i], bounds) ? 0 : link_bit(i);
    }
    return links;
}

static void search_triangle(MeshSearch *search, const MeshTriangle *triangle, LinkSet links)
{
    const Bounds bounds = mesh_triangle_bounds(search->mesh, triangle);
    links = links_in_bounds(search, links, &bounds);
    if (links != 0) {
        const Vec3 area = mesh_normal(search->mesh, triangle);
        const Vec3 normal = vec_scale(area, 1 / vec_length(area));
        const double level = vec_dot(normal, mesh_corner(search->mesh, triangle, 0));
        search->doubts |= links_in_slab(&search->chain, links, normal, level, level);
    }
}

static void search_index(MeshSearch *search, LinkSet links)
{
    const MeshIndex *index = search->mesh->index;
    BvhCursor cursor = bvh_search(&index->triangles, &search->bounds);
    for (int i; search->doubts != links && (i = bvh_next_in(&cursor, &search->bounds)) >= 0;) {
        const MeshFacet *facet = &index->facets[i];
        search->doubts |= ++search->visits > MAX_NODES_VISITED ? links : 0;
        const LinkSet near = links_in_bounds(search, links & ~search->doubts, &facet->bounds);
        search->doubts |=
            links_in_slab(&search->chain, near, facet->normal, facet->low, facet->high);
    }
}

static void search_node(MeshSearch *search, const MeshBvhNode *node, LinkSet links)
{
    if (++search->visits > MAX_NODES_VISITED) {
        search->doubts |= links;
    } else if (node->count > 0) {
        links = links_in_slab(&search->chain, links, node->normal, node->low, node->high);
        for (int i = 0; i < node->count && (links & ~search->doubts) != 0; i++) {
            search_triangle(search, &search->mesh->triangles[node->first + i],
                            links & ~search->doubts);
        }
    } else {
        const MeshBvhNode *pair = &search->mesh->nodes[node->first];
        for (const MeshBvhNode *child = pair; child < pair + 2; child++) {
            const LinkSet near = links_in_bounds(search, links & ~search->doubts, &child->bounds);
            if (near != 0) {
                search_node(search, child, near);
            }
        }
    }
}

/* Links that are clear of the surface, and joined to each other, are all on the same side of it. */
static LinkSet links_inside(const MeshSearch *search)
{
    LinkSet inside = 0;
    bool is_inside = false;
    const LinkSet clear = all_links(&search->chain) & ~search->doubts;
    for (int i = 0; i + 1 < search->chain.count; i++) {
        if ((clear & ~(clear << 1) & link_bit(i)) != 0) {
            is_inside = mesh_contains(search->mesh, search->chain.balls[i + 1].center);
        }
        inside |= is_inside ? link_bit(i) : 0;
    }
    return inside;
}

static LinkSet against_mesh(const BallChain *chain, const Solid *solid)
{
    const Vec3 inverse = vec_over(vec(1, 1, 1), solid->scale);
    const double growth = greater(fabs(inverse.x), greater(fabs(inverse.y), fabs(inverse.z)));
    MeshSearch search;
    search.mesh = solid->mesh;
    search.doubts = 0;
    search.visits = 0;
    search.chain.count = chain->count;
    for (int i = 0; i < chain->count; i++) {
        const ChainBall *ball = &chain->balls[i];
        search.chain.balls[i] = (ChainBall){vec_times(solid_to_local(solid, ball->center), inverse),
                                            growth * ball->radius};
    }
    search.bounds = bounds_empty();
    for (int i = 0; i + 1 < chain->count; i++) {
        const ChainBall *ends = &search.chain.balls[i];
        search.link_bounds[i] = bounds_union(bounds_around(ends[0].center, ends[0].radius),
                                             bounds_around(ends[1].center, ends[1].radius));
        search.bounds = bounds_union(search.bounds, search.link_bounds[i]);
    }
    if (mesh_is_coarse(solid->mesh)) {
        search_index(&search, all_links(chain));
    } else {
        search_node(&search, solid->mesh->nodes, all_links(chain));
    }
    return search.doubts | (chain->ignores_insides ? 0 : links_inside(&search));
}

LinkSet ball_chain_against_solid(const BallChain *chain, const Solid *solid)
{
    return solid->shape == SHAPE_MESH ? against_mesh(chain, solid) : against_convex(chain, solid);
}

/* The upward cone over a point of the terrain, which no slope can enter. */
typedef struct {
    SlopeBound slope_bound;
    double secant; /* A ball is inside if the point this many radii below its centre is. */
    Vec3 apex;
} ClearCone;

static inline bool cone_holds(const ClearCone *cone, const ChainBall *ball)
{
    return slope_bound_proves_clear(
        &cone->slope_bound, cone->apex,
        vec_along(ball->center, cone->slope_bound.up, -cone->secant * ball->radius));
}

/* Moves the cone to under `ends[end]`, and says whether it then holds the link. */
static bool moved_cone_holds(const Ground *ground, const ChainBall ends[2], int end,
                             ClearCone *cone)
{
    Vec3 apex;
    if (!ground_surface(ground, ends[end].center, &apex)) {
        return false;
    }
    cone->apex = apex;
    return cone_holds(cone, &ends[0]) && cone_holds(cone, &ends[1]);
}

/* The links that come down to the highest point of the terrain. */
static LinkSet low_links(const BallChain *chain, const Ground *ground)
{
    LinkSet low = 0;
    const double top = (double)ground->field.lattice.highest;
    for (int i = chain->count - 1; i >= 0; i--) {
        low = 2 * low + (chain->balls[i].center.y - chain->balls[i].radius <= top);
    }
    return (low | low >> 1) & all_links(chain);
}

/* It works back from the last ball, which is the foot of a leg. One cone usually holds them all. */
LinkSet ball_chain_against_ground(const BallChain *chain, const Bounds *bounds,
                                  const Ground *ground)
{
    if (is_round(ground)) {
        return planet_ground_doubtful_links(&ground->sphere, chain);
    }
    const LinkSet low = is_absent(ground) ? 0 : low_links(chain, ground);
    if (low == 0) {
        return 0;
    }
    const Vec3 middle = bounds_middle(bounds);
    const double slope = ground_max_slope(ground, middle, vec_distance(middle, bounds->high));
    ClearCone cone = {{ground_up(ground, middle), slope}, sqrt(1 + square(slope)), middle};
    if (!has_slope_bound(&cone.slope_bound)) {
        return low;
    }
    LinkSet doubts = 0;
    bool holds = false;
    for (int i = chain->count - 2; i >= 0; i--) {
        const ChainBall *ends = &chain->balls[i];
        holds = (holds && cone_holds(&cone, &ends[0])) || moved_cone_holds(ground, ends, 1, &cone)
            || moved_cone_holds(ground, ends, 0, &cone);
        doubts |= holds ? 0 : link_bit(i);
    }
    return doubts & low;
}
