/*
 * Adapts the walker to a scene's event, which may change its path, its build or its world. It
 * keeps what it can, teleports the feet that it cannot keep, and relocates the whole spider as a
 * last resort.
 */
#include "walker/walker_internal.h"

#include "base/trig.h"
#include "walker/actions.h"
#include "walker/gait/step_planner.h"
#include "walker/goal_change.h"
#include "walker/obstacle_change.h"
#include "walker/planning.h"

#include <limits.h>

/* A foot that is left this many step_gaps from its target is teleported. */
#define TELEPORT_LAG 3.0

/* A planted foot is out of reach beyond this share of a leg's length from its hip. */
#define STRETCH_BROKEN 0.995

/*
 * How far off a surface a ray starts, so that rounding cannot put it inside, as a share of a leg's
 * length.
 */
#define GROUND_RAY_GAP 1e-4

/* Below this speed, in leg lengths a second, the body counts as stopped. */
#define REST_SPEED 1e-3

/* A spider that cannot stand where it is may be moved by up to this many leg lengths. */
#define MAX_RELOCATION 4.0

/* The number of places tried for that, on a spiral that runs outwards. */
enum { RELOCATION_TRIES = 400 };

/* Moves a foothold straight up or down onto the terrain as it now is. Returns by how much. */
static Vec3 follow_ground(const Walker *walker, Foothold *foothold)
{
    const Vec3 tip = foothold->point;
    const Vec3 before = vec_along(tip, foothold->normal, -walker->rig.def.foot_radius);
    const Vec3 up = world_up(walker->world, before);
    const double gap = GROUND_RAY_GAP * walker->rig.reach;
    Vec3 terrain;
    if (!world_terrain_at(walker->world, before, &terrain)) {
        return vec(0, 0, 0);
    }
    const double rise = vec_dot(vec_sub(terrain, before), up);
    const Ray ray = {vec_along(before, up, greater(rise, 0) + gap), vec_negate(up),
                     greater(-rise, 0) + 2 * gap};
    Hit hit;
    if ((foothold->obstacle == HIT_TERRAIN || rise > 0) && world_ray(walker->world, &ray, &hit)) {
        const double swivel = foothold->swivel;
        *foothold = foothold_on(&walker->rig, &hit);
        foothold->swivel = swivel;
    }
    return vec_sub(foothold->point, tip);
}

/* A foot in the air keeps its height over the ground. */
static void follow_ground_with_feet(Walker *walker)
{
    for (Foot *foot = walker->gait.feet; foot < walker->gait.feet + walker->gait.count; foot++) {
        if (!foot->planted) {
            const Vec3 from = follow_ground(walker, &foot->swing.from);
            swing_shift(&foot->swing, from, follow_ground(walker, &foot->swing.to));
        }
        follow_ground(walker, &foot->foothold);
    }
}

/* Whether a leg can be where its foot is. Its knee is turned if that is what it takes. */
static bool leg_can_reach_foot(Walker *walker, int leg)
{
    const Rig *rig = &walker->rig;
    const Posture *posture = &walker->body.posture;
    Foot *foot = &walker->gait.feet[leg];
    LegTarget target = foot_leg_target(foot, 1);
    const double length = vec_distance(rig_hip(rig, posture, leg), target.foot);
    if (length > STRETCH_BROKEN * rig->legs[leg].reach || length < rig->legs[leg].folded) {
        return false;
    }
    const double swivel = target.swivel;
    if (!leg_is_clear(walker->world, rig, posture, leg, target, WITHOUT_MARGIN)
        && !find_swivel(walker->world, rig, &(Stance){posture, 1}, leg, 0, swivel, MAX_SWIVEL,
                        &target)) {
        return false;
    }
    foot->knee_yield = foot->knee_yield_before = foot->knee_yield + target.swivel - swivel;
    return true;
}

static bool legs_can_reach_feet(Walker *walker)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        if (!leg_can_reach_foot(walker, leg)) {
            return false;
        }
    }
    return true;
}

/* Puts the body straight at its proper height, when it cannot wait to get there smoothly. */
static bool snap_body_height(Walker *walker, Vec3 mean)
{
    Body *body = &walker->body;
    RouteSample sample = body->here;
    const double floor = path_level(&sample.path_state, mean);
    if (clearance_standing(walker->world, &walker->rig, &sample.path_state, floor,
                           &sample.clearance)
        != BLOCK_NONE) {
        return false;
    }
    body_place(body, &walker->rig, &sample, mean);
    move_validator_reset(&walker->validator, &walker->rig, &body->posture, &walker->gait);
    return true;
}

/* Recomputes the body's clearance without moving it. False if it cannot stay there. */
static bool refresh_clearance(Walker *walker, double floor_shift)
{
    Body *body = &walker->body;
    const PathState *path_state = &body->here.path_state;
    BodyClearance before = body->here.clearance;
    before.floor += floor_shift;
    before.level += floor_shift;
    before.lowest = -HUGE_VAL;
    before.highest = HUGE_VAL;
    before.settled = false;
    BodyClearance clearance;
    const Box box = body_box(&walker->rig, &body->posture, 0);
    if (world_meets_box(walker->world, &box)
        || clearance_next(walker->world, &walker->rig, path_state, &before, path_state, &clearance)
            != BLOCK_NONE) {
        return false;
    }
    body->here.clearance = clearance;
    body->posture.height = body->level - clearance.floor;
    body->posture.slope_bound = walker->validator.smoothed.slope_bound = clearance.slope_bound;
    return true;
}

static bool can_land(const Walker *walker, int leg)
{
    const Rig *rig = &walker->rig;
    const Posture *posture = &walker->body.posture;
    const LegTarget landing = foothold_leg_target(&walker->gait.feet[leg].foothold);
    const double length = vec_distance(rig_hip(rig, posture, leg), landing.foot);
    return length <= STRETCH_MAX * rig->legs[leg].reach && length >= leg_min_length(&rig->legs[leg])
        && leg_is_clear(walker->world, rig, posture, leg, landing, WITHOUT_MARGIN);
}

/*
 * Replans a swing, but only once while it can still land: a stream of events would never let it
 * end.
 */
static bool redirect_swing(Walker *walker, int leg)
{
    Foot *foot = &walker->gait.feet[leg];
    const GaitContext context = walker_gait_context(walker);
    const bool may_keep = can_land(walker, leg);
    foot->redirected = (foot->redirected && may_keep)
        || step_take(foot, leg, &context, step_usual_timing(foot, &context)) || may_keep;
    return foot->redirected;
}

/*
 * Leaves a planted foot where it is, or redirects a swinging one. False if it must be teleported.
 */
static bool keeps_foot(Walker *walker, int leg, bool may_lag)
{
    const Posture *posture = &walker->body.posture;
    Foot *foot = &walker->gait.feet[leg];
    foot->aim = rig_rest_point(&walker->rig, posture, leg);
    if (!leg_can_reach_foot(walker, leg)) {
        return false;
    }
    if (foot->planted) {
        return may_lag
            || foot_lag(foot, posture) - foot->miss <= TELEPORT_LAG * walker->rig.def.step_gap;
    }
    return redirect_swing(walker, leg);
}

/* Has a foot whose foothold has gone step elsewhere, if half of the feet can bear the body. */
static bool steps_off(Walker *walker, int leg, uint64_t lost_feet)
{
    Gait *gait = &walker->gait;
    Foot *foot = &gait->feet[leg];
    int bearing = 0;
    for (int i = 0; i < gait->count; i++) {
        bearing += gait->feet[i].planted && (i < leg || (lost_feet >> i & 1) == 0);
    }
    const bool was_planted = foot->planted;
    foot->aim = rig_rest_point(&walker->rig, &walker->body.posture, leg);
    if ((was_planted && 2 * bearing < gait->count) || !leg_can_reach_foot(walker, leg)) {
        return false;
    }
    const GaitContext context = walker_gait_context(walker);
    StepTiming timing = step_usual_timing(foot, &context);
    timing.min_gain = -HUGE_VAL;
    if (!step_take(foot, leg, &context, timing)) {
        return false;
    }
    if (was_planted) {
        event_log_add_leg(&walker->event_log, EVENT_LIFT, leg);
    }
    return true;
}

/* Teleports the feet that cannot be kept, and plants those that the spider has just grown. */
static bool restore_feet(Walker *walker, bool may_lag, uint64_t lost_feet)
{
    const Rig *rig = &walker->rig;
    const Posture *posture = &walker->body.posture;
    Gait *gait = &walker->gait;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const bool is_new = leg >= gait->count;
        if (!is_new
            && ((lost_feet >> leg & 1) != 0 ? steps_off(walker, leg, lost_feet)
                                            : keeps_foot(walker, leg, may_lag))) {
            continue;
        }
        Foothold foothold;
        if (!stand_find_foothold(walker->world, rig, posture, leg,
                                 is_new ? stand_zigzag(rig, leg) : 0, &foothold)) {
            return false;
        }
        foot_put(&gait->feet[leg], rig, posture, leg, foothold);
        if (!is_new) {
            event_log_add_leg(&walker->event_log, EVENT_TELEPORT, leg);
        }
    }
    gait->count = rig->leg_count;
    return true;
}

/* Stands at `path_state`, on the usable floor that is nearest to the level `floor`. */
static bool stand_near(const Walker *walker, const PathState *path_state, double floor,
                       Standing *standing)
{
    const double range = 2 * MAX_RELOCATION * walker->rig.reach;
    double floors[MAX_FLOORS];
    int count = stand_find_floors(walker->world, &walker->rig, path_state, floor + range,
                                  floor - range, floors);
    for (; count > 0; count--) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = fabs(floors[i] - floor) < fabs(floors[best] - floor) ? i : best;
        }
        if (stand_plan(walker->world, &walker->rig, path_state, floors[best], standing)
            == BLOCK_NONE) {
            return true;
        }
        floors[best] = floors[count - 1];
    }
    return false;
}

/*
 * The last resort: moves the spider to the nearest place where it can stand, preferring one in line
 * of sight.
 */
static bool relocate(Walker *walker, Vec3 mean)
{
    const PathState *here = &walker->body.here.path_state;
    const Vec3 up = world_up(walker->world, here->origin);
    const Basis axes = basis_facing(up, here->forward);
    const Vec3 eye = vec_along(
        mean, up, walker->rig.def.body_min_height / 2 + GROUND_RAY_GAP * walker->rig.reach);
    for (int i = 0; i < 2 * RELOCATION_TRIES; i++) {
        const int place = i % RELOCATION_TRIES;
        const SinCos direction = sincos_degrees(180 + place * GOLDEN_ANGLE);
        const double distance =
            MAX_RELOCATION * walker->rig.reach * sqrt(place / (double)RELOCATION_TRIES);
        PathState path_state = {
            .origin = vec_along(mean, basis_to_world(&axes, vec(direction.sin, 0, direction.cos)),
                                distance),
            .up = up,
            .forward = axes.z,
            .waypoint = here->waypoint,
            .departure = here->departure};
        path_set_up(&path_state, world_up(walker->world, path_state.origin));
        Standing standing;
        if (stand_near(walker, &path_state, 0, &standing)
            && (i >= RELOCATION_TRIES
                || world_is_clear(walker->world, eye, standing.body.posture.position))) {
            walker_place(walker, &standing);
            for (int leg = 0; leg < walker->gait.count; leg++) {
                event_log_add_leg(&walker->event_log, EVENT_TELEPORT, leg);
            }
            return true;
        }
    }
    return false;
}

static bool adapt_to_change(Walker *walker, const SceneChange *change, uint64_t lost_feet)
{
    walker->planning.budget.left =
        INT_MAX; /* A foot that found no step in time would be teleported. */
    const int legs_before = walker->gait.count;
    const Vec3 mean_before = gait_mean(&walker->gait, 1);
    if (change->ground) {
        follow_ground_with_feet(walker);
    }
    const Vec3 mean = gait_mean(&walker->gait, 1);
    if (change->spider != NULL) {
        ASSERT(change->spider->tempo == walker->spider.tempo);
        walker_set_spider(walker, change->spider);
        walker->gait.count = clamp_int(legs_before, 0, walker->rig.leg_count);
    }
    const bool same_legs = walker->rig.leg_count == legs_before;
    const bool is_only_obstacles = change->spider == NULL && !change->ground;
    const bool stays =
        refresh_clearance(walker, vec_dot(vec_sub(mean, mean_before), walker->body.posture.up))
        && ((!same_legs && !change->ground) || is_only_obstacles || legs_can_reach_feet(walker));
    const int events = walker->event_log.count;
    if (stays || snap_body_height(walker, mean)) {
        walker_lay_route(walker);
        if (restore_feet(walker, !same_legs || is_only_obstacles, lost_feet)) {
            move_validator_solve_legs(&walker->validator, &walker->rig, &walker->gait);
            return true;
        }
    }
    walker->event_log.count = events;
    return relocate(walker, mean);
}

/*
 * Waypoints are passed at route samples, and a stream of events would restart the route before the
 * body reached one. So this takes over the next sample's progress.
 */
static void keep_progress(Walker *walker)
{
    const Route *route = &walker->navigator.route;
    PathState *path_state = &walker->body.here.path_state;
    if (route->count > 1 && walker_is_restarting(walker)) {
        const PathState *next = &route_sample(route, 1)->path_state;
        path_state->waypoint = next->waypoint;
        path_state->departure = next->departure;
        path_state->arrived |= next->arrived && path_state->speed < REST_SPEED * walker->rig.reach;
    }
}

/* Whether the two would stand alike, whatever their speeds, gaits and abilities. */
static bool has_same_build(const SpiderDef *a, const SpiderDef *b)
{
    bool is_same =
        a->pairs_of_legs == b->pairs_of_legs && a->bone_lengths.count == b->bone_lengths.count;
    for (int i = 0; is_same && i < a->bone_lengths.count; i++) {
        is_same = a->bone_lengths.lengths[i] == b->bone_lengths.lengths[i];
    }
    return is_same && a->leg_radius == b->leg_radius && a->foot_radius == b->foot_radius
        && a->body_width == b->body_width && a->body_length == b->body_length
        && vec_distance2(a->body_box, b->body_box) == 0
        && vec_distance2(a->pole_delta, b->pole_delta) == 0
        && a->body_min_height == b->body_min_height && a->body_max_height == b->body_max_height
        && a->handle_distance == b->handle_distance
        && a->snap_back_strength == b->snap_back_strength;
}

/* A spider that is driven, or keeps its plans, takes in a change that leaves it standing as it is
 * when it next plans. */
static bool can_wait_for_planning(const Walker *walker, const SceneChange *change)
{
    const GoalDef *goal = change->goal;
    const bool stays_driven =
        walker_goal_kind(walker) == GOAL_DRIVE && (goal == NULL || goal->kind == GOAL_DRIVE);
    const bool keeps_plans =
        walker->planning.is_realtime || (change->may_stream && planning_is_in_stream(walker));
    return (stays_driven || keeps_plans) && !change->ground && !change->obstacles
        && (goal == NULL || goal->kind != GOAL_PATH || goal->target_speed == 0)
        && (change->spider == NULL || has_same_build(change->spider, &walker->spider));
}

static bool take_change(Walker *walker, const SceneChange *change, uint64_t lost_feet)
{
    if (change->spider != NULL && !walker_reserve_legs(walker, change->spider)) {
        walker->out_of_memory = true;
        return true;
    }
    if (change->may_stream && (change->goal != NULL || change->spider != NULL)) {
        planning_note_command(walker);
    }
    PathState *path_state = &walker->body.here.path_state;
    const bool stops_nearer =
        change->spider != NULL && change->spider->stop_distance < walker->rig.def.stop_distance;
    const bool can_wait =
        can_wait_for_planning(walker, change) && !(stops_nearer && path_state->arrived);
    if (change->jump > 0) {
        action_order_jump(walker, change->jump);
    }
    if (change->goal != NULL && !(can_wait && goal_is_repeated(walker, change->goal))) {
        goal_offer(walker, change->goal);
    }
    if (can_wait) {
        walker->planning.is_stale |= change->spider != NULL || change->jump > 0;
        if (change->spider != NULL) {
            walker_set_spider(walker, change->spider);
        }
        return true;
    }
    planning_cancel(walker);
    walker_forget_plans(walker);
    if (walker->next_goal.is_waiting) {
        goal_adopt(walker);
        goal_note_routed(walker);
    } else {
        keep_progress(walker);
    }
    path_state->arrived &= !stops_nearer;
    walker->state =
        walker->state == WALK_ARRIVED && !path_state->arrived ? WALK_IDLE : walker->state;
    walker->planning.is_stale = walker->navigator.goal.kind == GOAL_DRIVE;
    walker_replan(walker);
    return (change->spider == NULL && !change->ground && !change->obstacles)
        || adapt_to_change(walker, change, lost_feet);
}

bool walker_change(Walker *walker, const SceneChange *change)
{
    ASSERT(walker->state != WALK_JUMPING);
    const ObstacleImpact impact =
        change->obstacles ? follow_obstacle_changes(walker) : (ObstacleImpact){0};
    SceneChange rest = *change;
    rest.obstacles = impact.matters;
    const bool is_harmless = change->obstacles && !impact.matters && change->spider == NULL
        && change->goal == NULL && !change->ground && change->jump == 0;
    if (change->keys != NULL) {
        event_log_add_text(&walker->event_log, EVENT_CHANGE, change->keys);
    }
    return is_harmless || take_change(walker, &rest, impact.lost_feet);
}
