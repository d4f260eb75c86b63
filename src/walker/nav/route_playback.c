/* Reads a route between its samples. */
#include "walker/nav/route.h"

/* The parabola from `from` to `to` whose tangent at the beginning is `start`. */
static Vec3 parabola(Vec3 from, Vec3 start, Vec3 to, double share)
{
    const Vec3 bend = vec_sub(vec_sub(to, from), start);
    return vec_along(from, vec_along(start, bend, share), share);
}

static inline void blend_levels(BodyClearance *clearance, const BodyClearance *next, double share)
{
    clearance->floor = lerp(clearance->floor, next->floor, share);
    clearance->level = lerp(clearance->level, next->level, share);
    clearance->lowest = lerp(clearance->lowest, next->lowest, share);
    clearance->highest = lerp(clearance->highest, next->highest, share);
    clearance->easy = lerp(clearance->easy, next->easy, share);
}

static RouteSample interpolate_samples(const RouteSample *a, const RouteSample *b, double share)
{
    ASSERT(a->clock < b->clock);
    const double duration = b->clock - a->clock;
    RouteSample at = *a;
    at.clock = a->clock + duration * share;
    at.rate = lerp(a->rate, b->rate, share);
    at.travel = lesser(a->travel + (a->rate + at.rate) / 2 * duration * share, b->travel);

    path_rebase(&at.path_state, b->path_state.datum);
    const PathState *from = &a->path_state;
    const Vec3 step = vec_scale(path_direction(from), from->speed * duration);
    const Vec3 turn = vec_scale(vec_cross(from->up, from->forward), from->turn_rate * duration);
    at.path_state.origin = parabola(at.path_state.origin, step, b->path_state.origin, share);
    at.path_state.up = vec_lerp(from->up, b->path_state.up, share);
    at.path_state.forward =
        vec_unit_or(parabola(from->forward, turn, b->path_state.forward, share), from->forward);
    if (from->climbing || b->path_state.climbing) {
        at.path_state.up = vec_unit_or(at.path_state.up, from->up);
        at.path_state.forward = basis_facing(at.path_state.up, at.path_state.forward).z;
        at.path_state.climbing = true;
        at.clearance.slope_bound = no_slope_bound();
    }
    at.path_state.speed = lerp(from->speed, b->path_state.speed, share);
    if (path_has_course(from) || path_has_course(&b->path_state)) {
        path_set_velocity(&at.path_state,
                          vec_lerp(path_velocity(from), path_velocity(&b->path_state), share));
    }
    at.path_state.turn_rate = lerp(from->turn_rate, b->path_state.turn_rate, share);

    BodyClearance *clearance = &at.clearance;
    blend_levels(clearance, &b->clearance, share);
    clearance->own_lowest = lerp(clearance->own_lowest, b->clearance.own_lowest, share);
    clearance->own_highest = lerp(clearance->own_highest, b->clearance.own_highest, share);
    clearance->floor_normal = vec_lerp(clearance->floor_normal, b->clearance.floor_normal, share);
    clearance->body_up =
        vec_unit_or(vec_lerp(clearance->body_up, b->clearance.body_up, share), from->up);
    return at;
}

/* The last sample at or before `clock`, and the share of the way from there to the next. */
static int find_clock(const Route *route, double clock, double *share)
{
    int i = 0;
    while (i + 1 < route->count && route_sample(route, i + 1)->clock <= clock) {
        i++;
    }
    const double start = route_sample(route, i)->clock;
    *share =
        i + 1 < route->count ? (clock - start) / (route_sample(route, i + 1)->clock - start) : 0;
    return i;
}

RouteSample route_at_clock(const Route *route, double clock)
{
    double share = 0;
    const int i = find_clock(route, clock, &share);
    return i + 1 < route->count
        ? interpolate_samples(route_sample(route, i), route_sample(route, i + 1), share)
        : *route_end(route);
}

BodyClearance route_levels_at(const Route *route, double clock)
{
    double share = 0;
    const int i = find_clock(route, clock, &share);
    BodyClearance clearance = route_sample(route, i)->clearance;
    if (i + 1 < route->count) {
        blend_levels(&clearance, &route_sample(route, i + 1)->clearance, share);
    }
    return clearance;
}

RouteGlance route_glance_at(const Route *route, double clock)
{
    double share = 0;
    const int i = find_clock(route, clock, &share);
    const RouteSample *a = route_sample(route, i);
    const RouteSample *b = i + 1 < route->count ? route_sample(route, i + 1) : a;
    return (RouteGlance){lerp(a->rate, b->rate, share),
                         a->path_state.climbing || b->path_state.climbing, &a->clearance};
}

RouteSample route_at_travel(const Route *route, double travel)
{
    for (int i = 1; i < route->count; i++) {
        const RouteSample *a = route_sample(route, i - 1);
        const RouteSample *b = route_sample(route, i);
        if (travel < b->travel) {
            return interpolate_samples(a, b,
                                       greater(travel - a->travel, 0) / (b->travel - a->travel));
        }
    }
    return *route_end(route);
}
