#include "walker/planners/jump.h"

#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"
#include "walker/planners/planner.h"
#include "walker/rig/leg_volume.h"
#include "walker/rig/world_clock.h"

/* How far the body sinks before take-off and after landing, as a share of a leg's length. */
#define CROUCH_DEPTH 0.2

/* The body moves by this share of a leg's length while the legs push, or absorb the landing. */
#define PUSH_DISTANCE 0.32

/* The distance between the landings that are tried, as a share of a leg's length. */
#define LANDING_STEP 0.15

/* How far a landing must be past the end of the walkable route, as a share of a leg's length. */
#define MIN_LANDING_ADVANCE 0.4

/* The difference between the heights of the arcs that are tried, as a share of a leg's length. */
#define APEX_STEP 0.08

/* The space kept free all round the body in flight, as a share of a leg's length. */
#define FLIGHT_CLEARANCE 0.012

/* A landing more than this share of a leg's length below the take-off is a last resort. */
#define MAX_EASY_DROP 0.5

/* It can jump onto a ledge of about this share of jump_height. */
#define LEDGE_SHARE 0.9

/* Landings with no more BodyClearance.strain than this are preferred. */
#define EASY_STRAIN 0.05

/* The legs tuck over this share of the flight, and reach out again over as much. */
#define TUCK_SHARE 0.3

/* The share of its top speed that a hinge may average between two checks of a jump. */
#define JUMP_HINGE_SPEED_SHARE 0.85

enum { FLOOR_SAMPLES = 12 };

/* A floor whose height varies by less than this share of a leg's length is level. */
#define LEVEL_FLOOR 0.15

/* Seconds by which a take-off may be later than the route has the spider there. */
#define MAX_TAKE_OFF_DELAY 0.8

/* The cosine of the widest bearing to the target at which the spider jumps. */
#define TAKE_OFF_COSINE 0.9

/*
 * Take-offs are tried at these distances before the route's end, in leg lengths, the likeliest
 * first.
 */
static const double run_ups[] = {0.45, 0.7, 0.25, 1.0, 0.1, 1.4};

#define CROUCH_TICKS 21
#define RECOVER_TICKS 24
#define MIN_PUSH_TICKS 4
#define MAX_PHASE_TICKS (60 * TICKS_PER_SECOND)
#define CHECKS_PER_TICK 2
#define TRAFFIC_TICKS 4 /* Between two tests of a jump against moving obstacles. */
#define MAX_ARCS 40
#define MAX_LANDINGS 60

static double seconds_of(const Jump *jump, JumpPhase phase)
{
    ASSERT(jump->ends[phase] > (phase > 0 ? jump->ends[phase - 1] : 0));
    return (jump->ends[phase] - (phase > 0 ? jump->ends[phase - 1] : 0)) * TICK;
}

/* From 0 before a phase to 1 after it. */
static double share_of(const Jump *jump, JumpPhase phase, double ticks)
{
    return clamp(1 - (jump->ends[phase] - ticks) * TICK / seconds_of(jump, phase), 0, 1);
}

static Vec3 position_at(const Jump *jump, double ticks)
{
    if (ticks <= jump->ends[JUMP_CROUCH]) {
        return vec_lerp(jump->from.body.posture.position, jump->low_from,
                        smoothstep(share_of(jump, JUMP_CROUCH, ticks)));
    }
    if (ticks <= jump->ends[JUMP_FLIGHT]) {
        const double pushed =
            square(share_of(jump, JUMP_PUSH, ticks)) * seconds_of(jump, JUMP_PUSH) / 2;
        const double flown = share_of(jump, JUMP_FLIGHT, ticks) * seconds_of(jump, JUMP_FLIGHT);
        return vec_along(vec_along(jump->low_from, jump->launch, pushed + flown), jump->gravity,
                         square(flown) / 2);
    }
    if (ticks <= jump->ends[JUMP_ABSORB]) {
        const Vec3 impact = vec_along(jump->launch, jump->gravity, seconds_of(jump, JUMP_FLIGHT));
        const double left =
            square(1 - share_of(jump, JUMP_ABSORB, ticks)) * seconds_of(jump, JUMP_ABSORB) / 2;
        return vec_along(jump->low_to, impact, -left);
    }
    return vec_lerp(jump->low_to, jump->to.body.posture.position,
                    smoothstep(share_of(jump, JUMP_RECOVER, ticks)));
}

Vec3 jump_velocity(const Jump *jump, double ticks)
{
    const double nudge = 1e-3;
    return vec_scale(vec_sub(position_at(jump, ticks), position_at(jump, ticks - nudge)),
                     TICKS_PER_SECOND / nudge);
}

Posture jump_posture(const Jump *jump, double ticks)
{
    Posture posture = posture_blend(&jump->from.body.posture, &jump->to.body.posture,
                                    smoothstep(share_of(jump, JUMP_FLIGHT, ticks)), true);
    posture.position = position_at(jump, ticks);
    posture.slope_bound = no_slope_bound();
    return posture;
}

static Vec3 on_body(const Jump *jump, const Standing *standing, JumpPhase phase, int leg)
{
    return basis_to_local(
        &standing->body.posture.basis,
        vec_sub(standing->footholds[leg].point, position_at(jump, jump->ends[phase])));
}

LegTarget jump_leg_target(const Jump *jump, const Rig *rig, const Posture *posture, int leg,
                          double ticks)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    const double share = share_of(jump, JUMP_FLIGHT, ticks);
    const bool is_late = share > 0.5;
    const Standing *standing = is_late ? &jump->to : &jump->from;
    if (!jump_is_airborne(jump, ticks)) {
        return foothold_leg_target(&standing->footholds[leg]);
    }
    const double tuck = smoothstep(lesser(share, 1 - share) / TUCK_SHARE);
    const Vec3 local = vec_lerp(on_body(jump, standing, is_late ? JUMP_FLIGHT : JUMP_PUSH, leg),
                                rig->legs[leg].tucked, tuck);
    return (LegTarget){posture_point(posture, local), standing->footholds[leg].swivel * (1 - tuck)};
}

static Vec3 crouched(const Rig *rig, const Posture *posture)
{
    const double depth =
        lesser(CROUCH_DEPTH * rig->reach, greater(posture->height - rig->def.body_min_height, 0));
    return vec_along(posture->position, posture->up, -depth);
}

static int whole_ticks(double seconds)
{
    return (int)clamp(seconds * TICKS_PER_SECOND + 0.5, MIN_PUSH_TICKS, MAX_PHASE_TICKS);
}

/*
 * Shapes and times a jump whose apex is about `rise` above the standing body, and returns the exact
 * height.
 */
static double shape_arc(const Rig *rig, double rise, Jump *jump)
{
    ASSERT(rise > 0);
    const Posture *from = &jump->from.body.posture;
    const double gravity = rig->def.gravity;
    const Vec3 whole = vec_sub(jump->to.body.posture.position, from->position);
    const double up_speed = sqrt(2 * gravity * rise);
    const double down_speed = sqrt(2 * gravity * (rise - vec_dot(whole, from->up)));
    const double flight = (up_speed + down_speed) / gravity;
    const double across2 = vec_length2(vec_flatten(whole, from->up)) / square(flight);
    const int ticks[JUMP_PHASES] = {
        CROUCH_TICKS,
        whole_ticks(2 * PUSH_DISTANCE * rig->reach / sqrt(square(up_speed) + across2)),
        whole_ticks(flight),
        whole_ticks(2 * PUSH_DISTANCE * rig->reach / sqrt(square(down_speed) + across2)),
        RECOVER_TICKS};
    for (int phase = 0, sum = 0; phase < JUMP_PHASES; phase++) {
        sum += ticks[phase];
        jump->ends[phase] = sum;
    }
    jump->low_from = crouched(rig, from);
    jump->low_to = crouched(rig, &jump->to.body.posture);
    jump->gravity = vec_scale(from->up, -gravity);

    /* The push, the flight and the landing together carry the body from one low to the other. */
    const double push = seconds_of(jump, JUMP_PUSH);
    const double air = seconds_of(jump, JUMP_FLIGHT);
    const double absorb = seconds_of(jump, JUMP_ABSORB);
    const Vec3 carried =
        vec_along(vec_sub(jump->low_to, jump->low_from), jump->gravity, -air * (air + absorb) / 2);
    jump->launch = vec_scale(carried, 1 / (air + (push + absorb) / 2));
    const double launch_height =
        vec_dot(vec_sub(position_at(jump, jump->ends[JUMP_PUSH]), from->position), from->up);
    return launch_height + square(greater(vec_dot(jump->launch, from->up), 0)) / (2 * gravity);
}

/* Whether the legs keep off each other, and no hinge turns too fast since the posture `earlier`. */
static bool legs_move_freely(const Rig *rig, const Jump *jump, const Posture *posture,
                             const Posture *earlier, double ticks)
{
    const double gap = 2 * MIN_LEG_GAP * rig->reach;
    const double interval = 1.0 / CHECKS_PER_TICK;
    LegShape shapes[MAX_LEGS];
    for (int leg = 0; leg < rig->leg_count && (rig->is_thick || rig->has_hinges); leg++) {
        LegShape before;
        leg_solve(rig, earlier, leg, jump_leg_target(jump, rig, earlier, leg, ticks - interval),
                  &before);
        leg_solve(rig, posture, leg, jump_leg_target(jump, rig, posture, leg, ticks), &shapes[leg]);
        bool is_free = leg_turning_time(&rig->legs[leg], &before, &shapes[leg])
            <= JUMP_HINGE_SPEED_SHARE * interval * TICK;
        for (int other = 0; other < leg && is_free && rig->is_thick; other++) {
            is_free = legs_gap(&rig->def, (LegJoints){shapes[leg].joints, rig_tip(rig, leg)},
                               (LegJoints){shapes[other].joints, rig_tip(rig, other)}, gap)
                >= gap / 4;
        }
        if (!is_free) {
            return false;
        }
    }
    return true;
}

static bool legs_are_safe(const World *world, const Rig *rig, const Jump *jump,
                          const Posture *posture, double ticks)
{
    const BoneMargin bone_margin = jump_is_airborne(jump, ticks) ? WITH_MARGIN : WITHOUT_MARGIN;
    const Posture earlier = jump_posture(jump, ticks - 1.0 / CHECKS_PER_TICK);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const LegTarget target = jump_leg_target(jump, rig, posture, leg, ticks);
        const double length = vec_distance(rig_hip(rig, posture, leg), target.foot);
        /* A foot skims the ground as it leaves and as it lands, so its whole way is followed. */
        const Vec3 hover = vec_scale(posture->up, HOVER_HEIGHT * rig->reach);
        const Vec3 last =
            jump_leg_target(jump, rig, &earlier, leg, ticks - 1.0 / CHECKS_PER_TICK).foot;
        if (!world_is_clear(world, vec_add(last, hover), vec_add(target.foot, hover))
            || length > STRETCH_MAX * rig->legs[leg].reach || length < rig->legs[leg].folded
            || !leg_is_clear(world, rig, posture, leg, target, bone_margin)) {
            return false;
        }
    }
    return legs_move_freely(rig, jump, posture, &earlier, ticks);
}

/* Coarsely at first, since most jumps that fail do so plainly. */
static bool is_safe(const World *world, const Rig *rig, const Jump *jump)
{
    const int count = jump->ends[JUMP_RECOVER] * CHECKS_PER_TICK;
    for (int stride = 16; stride >= 1; stride /= 4) {
        for (int i = stride; i < count; i += stride) {
            const double ticks = (double)i / CHECKS_PER_TICK;
            const Posture posture = jump_posture(jump, ticks);
            const Box box = body_box(
                rig, &posture, jump_is_airborne(jump, ticks) ? FLIGHT_CLEARANCE * rig->reach : 0);
            if (world_meets_box(world, &box) || !legs_are_safe(world, rig, jump, &posture, ticks)) {
                return false;
            }
        }
    }
    return true;
}

static bool find_arc(const World *world, const Rig *rig, Jump *jump)
{
    const Posture *from = &jump->from.body.posture;
    const Vec3 whole = vec_sub(jump->to.body.posture.position, from->position);
    const double step = greater(APEX_STEP * rig->reach, rig->def.jump_height / MAX_ARCS);
    const double lowest = greater(vec_dot(whole, from->up), 0) + step;
    for (int i = 0; lowest + i * step <= rig->def.jump_height + step; i++) {
        if (shape_arc(rig, lowest + i * step, jump) <= rig->def.jump_height
            && is_safe(world, rig, jump)) {
            return true;
        }
    }
    return false;
}

/* A landing is no use unless the feet are all on something still, and about where they belong. */
static bool is_good_landing(const World *world, const Rig *rig, const Standing *standing,
                            double max_strain)
{
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (world_moves(world, standing->footholds[leg].obstacle)) {
            return false;
        }
    }
    return standing->body.here.clearance.strain <= max_strain;
}

/* Whether a bank that is too high to jump lies across the way on from a landing. */
static bool is_trap(const World *world, const Rig *rig, const RouteSample *landing, Vec3 target)
{
    const PathState *path_state = &landing->path_state;
    const Vec3 eye =
        path_point(path_state, landing->clearance.floor + LEDGE_SHARE * rig->def.jump_height);
    const double length =
        vec_dot(world_offset(world, eye, path_state->forward, target), path_state->forward);
    const Vec3 aside = vec_scale(vec_cross(path_state->up, path_state->forward), rig->reach);
    for (int i = -1; i <= 1; i++) {
        Hit hit;
        if (length <= 0
            || !world_ray(world, &(Ray){vec_along(eye, aside, i), path_state->forward, length},
                          &hit)
            || vec_dot(hit.normal, path_state->up) >= rig->min_ground_cosine) {
            return false;
        }
    }
    return true;
}

/*
 * Thick legs can stand nearer to a wall than they can walk. A jump to there passes over nothing but
 * level floor, and gains nothing.
 */
static bool is_pointless(const World *world, const Rig *rig, const Jump *jump)
{
    const Posture *from = &jump->from.body.posture;
    Box box = body_box(rig, from, 0);
    box.sweep = vec_sub(jump->to.body.posture.position, from->position);
    bool is_level = rig->is_thick && !world_meets_box(world, &box);
    for (int i = 1; i <= FLOOR_SAMPLES && is_level; i++) {
        const Ray ray = {vec_along(from->position, box.sweep, i / (double)FLOOR_SAMPLES),
                         vec_negate(from->up), rig->reach};
        Hit hit;
        is_level = world_ray(world, &ray, &hit) && hit.ground
            && fabs(hit.distance - from->height) < LEVEL_FLOOR * rig->reach;
    }
    return is_level;
}

/* The conditions that a landing must meet in one pass of the search. */
typedef struct {
    bool drops; /* It is well below the take-off. */
    double max_strain;
} LandingRule;

static bool land_on(const World *world, const Rig *rig, const PathState *path_state,
                    const JumpGoal *jump_goal, LandingRule rule, Jump *jump)
{
    const double floor = jump->from.body.here.clearance.floor;
    double floors[MAX_FLOORS];
    const int count = stand_find_floors(world, rig, path_state, floor + rig->def.jump_height,
                                        floor - 2 * rig->def.jump_height, floors);
    for (int i = 0; i < count; i++) {
        if ((floors[i] < floor - MAX_EASY_DROP * rig->reach) == rule.drops
            && stand_plan(world, rig, path_state, floors[i], &jump->to) == BLOCK_NONE
            && is_good_landing(world, rig, &jump->to, rule.max_strain)
            && !(rule.drops && is_trap(world, rig, &jump->to.body.here, jump_goal->target))
            && !is_pointless(world, rig, jump) && find_arc(world, rig, jump)) {
            return true;
        }
    }
    return false;
}

bool jump_find(const World *world, const Rig *rig, const Standing *from, const JumpGoal *jump_goal,
               Jump *jump)
{
    /* The far side of a gap comes before its floor. */
    static const LandingRule rules[] = {
        {false, EASY_STRAIN}, {false, HUGE_VAL}, {true, EASY_STRAIN}, {true, HUGE_VAL}};
    const PathState *start = &from->body.here.path_state;
    const double nearest = vec_dot(vec_sub(jump_goal->obstacle, start->origin), start->forward)
        + MIN_LANDING_ADVANCE * rig->reach;
    const double step = greater(LANDING_STEP * rig->reach, rig->def.jump_distance / MAX_LANDINGS);
    jump->from = *from;
    for (const LandingRule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        for (int i = 0; nearest + (i - 1) * step < rig->def.jump_distance; i++) {
            PathState path_state = *start;
            path_state.origin = vec_along(start->origin, start->forward,
                                          lesser(nearest + i * step, rig->def.jump_distance));
            path_set_up(&path_state, world_up(world, path_state.origin));
            path_state.speed = path_state.turn_rate = 0;
            if (land_on(world, rig, &path_state, jump_goal, *rule, jump)) {
                return true;
            }
        }
    }
    return false;
}

/* A jump cannot be called off, so nothing may come at the spider until it is on its way again. */
static bool avoids_traffic(const PlanRequest *request, const Jump *jump, double start)
{
    const World *world = request->world;
    const Rig *rig = request->rig;
    RouteSample landing = jump->to.body.here;
    Box box = traffic_envelope(rig, &landing.path_state, &landing.clearance);
    const Vec3 offset = vec_sub(box.center, jump->to.body.posture.position);
    for (int ticks = 0; ticks < jump->ends[JUMP_RECOVER]; ticks += TRAFFIC_TICKS) {
        const double time = start + ticks * TICK;
        box.center = vec_add(position_at(jump, ticks), offset);
        if (clock_motion_meets(world, rig, &box, time, time + MAX_TAKE_OFF_DELAY, HIT_TERRAIN)) {
            return false;
        }
    }
    landing.path_state.time = start + jump->ends[JUMP_RECOVER] * TICK + MAX_TAKE_OFF_DELAY;
    return collision_time_from(world, rig, request->goal, &landing) == NO_COLLISION;
}

int jump_plan(const PlanRequest *request)
{
    const Route *route = request->route;
    const RouteSample *end = route_end(route);
    const Rig *rig = request->rig;
    const JumpGoal jump_goal = {end->path_state.origin, request->target.point};
    int tried = -1;
    for (size_t i = 0; i < COUNT_OF(run_ups) && route->block != BLOCK_NO_TARGET; i++) {
        int branch = route->count - 1;
        while (branch > request->earliest
               && route_sample(route, branch)->travel > end->travel - run_ups[i] * rig->reach) {
            branch--;
        }
        const RouteSample *sample = route_sample(route, branch);
        const PathState *path_state = &sample->path_state;
        const Vec3 to_target =
            vec_flatten(vec_sub(request->target.point, path_state->origin), path_state->up);
        const bool faces_it =
            vec_dot(vec_unit_or(to_target, path_state->forward), path_state->forward)
            > TAKE_OFF_COSINE;
        Standing from;
        Jump jump;
        if (branch != tried && faces_it && !path_state->climbing
            && stand_plan(request->world, rig, path_state, sample->clearance.floor, &from)
                == BLOCK_NONE
            && jump_find(request->world, rig, &from, &jump_goal, &jump)
            && avoids_traffic(request, &jump, path_state->time)) {
            return branch;
        }
        tried = branch;
    }
    return NO_PLAN;
}
