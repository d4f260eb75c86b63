#include "walker/obstacle_change.h"

#include "walker/moving_ground.h"
#include "walker/planning.h"

/* An obstacle that takes a foot further than this in one move leaves it behind. In leg lengths. */
#define MAX_CARRY 0.25

/* A foothold still holds if ground is this near to it, in leg lengths. */
#define SUPPORT_GAP 1e-4

/* A sample of the route still holds if its levels change by less than this, in leg lengths. */
#define LEVEL_TOLERANCE 0.02

/* A change this near to where the spider is blocked may have opened a way. In leg lengths. */
#define OPENING_RANGE 12.0

/* A carried route drifts away from its target, so it is steered anew after this many seconds. */
#define CARRIED_ROUTE_LIFE 0.1

_Static_assert(MAX_LEGS <= 64, "lost_feet has a bit for each leg");

static bool has_changed_near(const Walker *walker, Vec3 point, double radius)
{
    const Bounds bounds = bounds_around(point, radius);
    return world_changed_within(walker->world, &bounds);
}

/* Whether there is ground under a foothold, which then becomes its obstacle. */
static bool finds_support(const Walker *walker, Foothold *foothold)
{
    const double gap = SUPPORT_GAP * walker->rig.reach;
    const Ray ray = {
        vec_along(foothold->point, foothold->normal, gap - walker->rig.def.foot_radius),
        vec_negate(foothold->normal), 2 * gap};
    Hit hit;
    if (!world_ray(walker->world, &ray, &hit) || !hit.ground) {
        return false;
    }
    foothold->obstacle = hit.obstacle;
    return true;
}

/* Moves a foothold by `shift` with its obstacle. False if nothing is left under it. */
static bool follow_obstacle(const Walker *walker, Foothold *foothold, Vec3 *shift)
{
    const int obstacle = foothold->obstacle;
    Foothold moved = *foothold;
    *shift = vec(0, 0, 0);
    if (obstacle == HIT_TERRAIN) {
        return true;
    }
    if (!world_follow_changes(walker->world, obstacle, &moved.point, &moved.normal)) {
        return world_obstacle(walker->world, obstacle) != NULL || finds_support(walker, foothold);
    }
    if (vec_distance(moved.point, foothold->point) > MAX_CARRY * walker->rig.reach) {
        return finds_support(walker, foothold);
    }
    *shift = vec_sub(moved.point, foothold->point);
    *foothold = moved;
    return true;
}

/* Moves each foot with its obstacle, and the body by their mean. Returns whether any has moved. */
static bool carry_spider(Walker *walker, uint64_t *lost_feet)
{
    Gait *gait = &walker->gait;
    Vec3 mean = {0};
    bool has_moved = false;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        Vec3 shift;
        *lost_feet |= (uint64_t)!follow_obstacle(walker, &foot->foothold, &shift) << leg;
        has_moved |= vec_length2(shift) > 0;
        if (!foot->planted) {
            Vec3 start;
            follow_obstacle(walker, &foot->swing.from, &start);
            if (vec_length2(start) > 0 || vec_length2(shift) > 0) {
                const Vec3 before = swing_leg_target(&foot->swing, foot->progress).foot;
                foot->swing.to = foot->foothold;
                swing_shift(&foot->swing, start, shift);
                shift = vec_sub(swing_leg_target(&foot->swing, foot->progress).foot, before);
                has_moved = true;
            }
        }
        mean = vec_along(mean, shift, 1.0 / gait->count);
    }
    if (has_moved) {
        ride_carry_body(walker, mean);
    }
    return has_moved;
}

static Vec3 place_of(const RouteSample *sample)
{
    return path_point(&sample->path_state, sample->clearance.level);
}

static bool is_near_change(const Walker *walker, const RouteSample *sample)
{
    return has_changed_near(walker, place_of(sample), clearance_radius(&walker->rig));
}

/* A slope bound promises that no obstacle is near. */
static void drop_slope_bounds(const Walker *walker, Route *route)
{
    for (int i = route->first; i < route->first + route->count; i++) {
        if (is_near_change(walker, &route->samples[i])) {
            route->samples[i].clearance.slope_bound = no_slope_bound();
        }
    }
    if (route->count > 0 && is_near_change(walker, route_end(route))) {
        route->frontier.slope_bound = no_slope_bound();
    }
}

static bool swing_is_clear(const World *world, const Rig *rig, const Foot *foot)
{
    const Swing *swing = &foot->swing;
    for (int i = 1; i + 1 < SWING_SEGMENTS; i++) {
        if (!world_is_clear(world, swing->points[i], swing->points[i + 1])) {
            return false;
        }
    }
    return world_is_clear(world, swing->points[SWING_SEGMENTS - 1],
                          foothold_hover(rig, &foot->foothold));
}

static bool stands_clear(const Walker *walker)
{
    const Rig *rig = &walker->rig;
    const Posture *posture = &walker->body.posture;
    const Box box = body_box(rig, posture, 0);
    bool is_clear = !world_meets_box(walker->world, &box);
    for (int leg = 0; is_clear && leg < walker->gait.count; leg++) {
        const Foot *foot = &walker->gait.feet[leg];
        const Vec3 *joints = walker->validator.shapes[leg].joints;
        const double miss = vec_distance(joints[rig_tip(rig, leg)], foot_leg_target(foot, 1).foot);
        is_clear = miss <= SUPPORT_GAP * rig->reach
            && bones_are_clear(walker->world, rig, &posture->slope_bound, leg, joints,
                               WITHOUT_MARGIN)
            && (foot->planted || swing_is_clear(walker->world, rig, foot));
    }
    return is_clear;
}

/* Whether a body that comes from one sample would still be at the next as that has it. */
static bool sample_holds(const Walker *walker, const RouteSample *from, const RouteSample *sample)
{
    const BodyClearance *was = &sample->clearance;
    const double tolerance = LEVEL_TOLERANCE * walker->rig.reach;
    BodyClearance before = from->clearance;
    before.lowest = before.own_lowest;
    before.highest = before.own_highest;
    before.settled = false;
    BodyClearance now;
    const bool is_driven = walker->navigator.goal.kind == GOAL_DRIVE;
    return (is_driven ? clearance_next_quickly : clearance_next)(
               walker->world, &walker->rig, &from->path_state, &before, &sample->path_state, &now)
        == BLOCK_NONE
        && fabs(now.floor - was->floor) <= tolerance
        && (was->on_ramp ? was->level >= now.own_lowest && was->level <= now.own_highest
                         : fabs(now.level - was->level) <= tolerance);
}

static bool route_holds(const Walker *walker, const Route *route, bool was_carried)
{
    for (int i = route->count > 1; i < route->count; i++) {
        const RouteSample *sample = route_sample(route, i);
        if ((was_carried || is_near_change(walker, sample))
            && !sample_holds(walker, route_sample(route, i - (i > 0)), sample)) {
            return false;
        }
    }
    return true;
}

/* Whether a change has made a detour needless. One that blocks it is met as the route gets there.
 */
static bool detour_is_needless(const Walker *walker)
{
    const Track *track = &walker->navigator.goal.track;
    const PathState *end = &route_end(&walker->navigator.route)->path_state;
    if (end->track == 0 || end->ability != ABILITY_DETOUR || track->count == 0) {
        return false;
    }
    const Posture *posture = &walker->body.posture;
    Box box = body_box(&walker->rig, posture, 0);
    box.sweep =
        vec_flatten(vec_sub(track->points[track->count - 1].point, box.center), posture->up);
    const Bounds bounds = box_bounds(&box);
    return world_changed_within(walker->world, &bounds) && !world_meets_box(walker->world, &box);
}

/* Whether it should think again about what it does at the end of its route. A search goes on. */
static bool ending_is_stale(const Walker *walker)
{
    const Route *route = &walker->navigator.route;
    const RouteSample *end = route_end(route);
    if (route->block == BLOCK_DESTROY) {
        return world_obstacle(walker->world, walker->navigator.breakable) == NULL
            || has_changed_near(walker, place_of(end), 2 * clearance_radius(&walker->rig));
    }
    const bool is_held_up = route->block != BLOCK_NONE || walker->state == WALK_BLOCKED;
    return (walker->planning.is_poised || (walker->planning.job == NULL && is_held_up))
        && has_changed_near(walker, place_of(end), OPENING_RANGE * walker->rig.reach);
}

static bool carried_route_is_old(const Walker *walker)
{
    const Route *route = &walker->navigator.route;
    return walker->navigator.goal.kind != GOAL_DRIVE && walker->planning.job == NULL
        && walker->body.here.clock - walker->replan_clock >= CARRIED_ROUTE_LIFE && route->count > 1
        && !route_sample(route, 1)->path_state.arrived && !route_ends_in_action(route);
}

ObstacleImpact follow_obstacle_changes(Walker *walker)
{
    ObstacleImpact impact = {0};
    Navigator *navigator = &walker->navigator;
    const bool was_carried = carry_spider(walker, &impact.lost_feet);
    const bool is_near = was_carried || is_near_change(walker, &walker->body.here);
    if (is_near) {
        walker->body.here.clearance.slope_bound = walker->body.posture.slope_bound =
            walker->validator.smoothed.slope_bound = no_slope_bound();
    }
    drop_slope_bounds(walker, &navigator->route);
    for (int i = 0; i < navigator->trials; i++) {
        drop_slope_bounds(walker, &navigator->spare_routes[i]);
    }
    impact.matters = impact.lost_feet != 0 || (is_near && !stands_clear(walker))
        || ending_is_stale(walker) || !route_holds(walker, walker_route(walker), was_carried)
        || (walker->planning.job != NULL ? !route_holds(walker, &navigator->route, false)
                                         : detour_is_needless(walker));
    if (was_carried && !impact.matters && carried_route_is_old(walker)) {
        walker_refresh_route(walker);
    }
    return impact;
}
