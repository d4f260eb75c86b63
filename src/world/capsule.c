#include "world/capsule.h"

#include "base/invariant.h"

/* How far a ball looks for the world, in its radii. A longer look costs more, and skips more. */
#define SEARCH_RADII 2.5

/* One box round the whole capsule settles most cases in a single query. */
static bool box_is_clear(const World *world, const Capsule *capsule, double length)
{
    const double radius = greater(capsule->from_radius, capsule->to_radius);
    const Vec3 axis = vec_unit_or(vec_sub(capsule->to, capsule->from), vec(0, 1, 0));
    const Box box = {.center = vec_lerp(capsule->from, capsule->to, 0.5),
                     .basis = basis_facing(axis, vec_perpendicular(axis)),
                     .half = vec(radius, length / 2 + radius, radius)};
    return !world_meets_box(world, &box);
}

static double distance_from(const World *world, Vec3 point, double within)
{
    Vec3 nearest;
    return world_nearest_surface(world, point, within, &nearest) ? vec_distance(point, nearest)
                                                                 : within;
}

double world_capsule_depth(const World *world, const Capsule *capsule, double precision,
                           double enough)
{
    ASSERT(precision > 0 && capsule->from_radius >= 0 && capsule->to_radius >= 0);
    const double length = vec_distance(capsule->from, capsule->to);
    const double widest = greater(capsule->from_radius, capsule->to_radius);
    if (widest == 0 || box_is_clear(world, capsule, length)) {
        return 0;
    }
    double depth = 0;
    for (double along = 0; depth <= enough;) {
        const double share = along < length ? along / length : 1;
        const double radius =
            length > 0 ? lerp(capsule->from_radius, capsule->to_radius, share) : widest;
        const double distance = distance_from(world, vec_lerp(capsule->from, capsule->to, share),
                                              SEARCH_RADII * widest);
        depth = greater(depth, radius - distance);
        if (share == 1) {
            break;
        }
        /* The capsule stays inside the empty ball for the first of these. */
        along += greater(sqrt(greater(square(distance) - square(widest), 0)),
                         2 * sqrt(2 * greater(radius, precision) * precision));
    }
    return depth;
}

double capsules_gap(const Capsule *a, const Capsule *b)
{
    const Vec3 u = vec_sub(a->to, a->from);
    const Vec3 v = vec_sub(b->to, b->from);
    const Vec3 w = vec_sub(a->from, b->from);
    const double uu = vec_length2(u);
    const double vv = vec_length2(v);
    const double uv = vec_dot(u, v);
    const double skew = uu * vv - uv * uv;
    double s = skew > 0 ? clamp((uv * vec_dot(v, w) - vec_dot(u, w) * vv) / skew, 0, 1) : 0;
    const double t = vv > 0 ? clamp((uv * s + vec_dot(v, w)) / vv, 0, 1) : 0;
    s = uu > 0 ? clamp((uv * t - vec_dot(u, w)) / uu, 0, 1) : 0;
    return vec_length(vec_along(vec_along(w, u, s), v, -t)) - lerp(a->from_radius, a->to_radius, s)
        - lerp(b->from_radius, b->to_radius, t);
}
