#include "walker/planners/jump.h"

#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"
#include "walker/planners/planner.h"

/* Shares of the reach. */
#define CROUCH 0.2        /* How far the body sinks before and after. */
#define PUSH 0.32         /* How far it moves while the legs push, or absorb. */
#define TUCK_DEPTH 0.22   /* Tucked feet are this far below the hips, */
#define TUCK_OUT 0.24     /* and this far out from them. */
#define LANDING_STEP 0.15 /* Between the landings that are tried. */
#define LEAST_PAST 0.4    /* A landing is this far past the last place that could be walked to. */
#define APEX_STEP 0.08    /* Between the heights of the arcs that are tried. */
#define SKIN 0.012        /* Kept free all round the body. */
#define DROP 0.5          /* A landing that is lower by more is a last resort. */

/* It can jump onto a ledge of about this share of jump_height. */
#define LEDGE 0.9

/* See Survey. */
#define EASY_STRAIN 0.05

/* The legs tuck over this share of the flight, and reach out again over as much. */
#define TUCK_SHARE 0.3

/* Seconds by which a take-off may be later than the route has the spider there. */
#define HESITATION 0.8

/* The cosine of the widest bearing to the target at which the spider jumps. */
#define FACING 0.9

/* Take-offs are tried at these shares of the reach before that last place, the likeliest first. */
static const double run_ups[] = {0.45, 0.7, 0.25, 1.0, 0.1, 1.4};

enum {
    CROUCH_TICKS = 21,
    RECOVER_TICKS = 24,
    LEAST_PUSH_TICKS = 4,
    MOST_TICKS = 60 * TICKS_PER_SECOND,
    CHECKS_PER_TICK = 2,
    TRAFFIC_TICKS = 4, /* Between the places of a leap that are held against what moves. */
    MOST_ARCS = 40,
    MOST_LANDINGS = 60
};

static double seconds_of(const Leap *leap, LeapPhase phase)
{
    return (leap->ends[phase] - (phase > 0 ? leap->ends[phase - 1] : 0)) * TICK;
}

/* From 0 before a phase to 1 after it. */
static double share_of(const Leap *leap, LeapPhase phase, double ticks)
{
    return clamp(1 - (leap->ends[phase] - ticks) * TICK / seconds_of(leap, phase), 0, 1);
}

static Vec3 position_at(const Leap *leap, double ticks)
{
    if (ticks <= leap->ends[LEAP_CROUCH]) {
        return vec_lerp(leap->from.body.posture.position, leap->low_from,
                        smoothstep(share_of(leap, LEAP_CROUCH, ticks)));
    }
    if (ticks <= leap->ends[LEAP_FLIGHT]) {
        const double pushed =
            square(share_of(leap, LEAP_PUSH, ticks)) * seconds_of(leap, LEAP_PUSH) / 2;
        const double flown = share_of(leap, LEAP_FLIGHT, ticks) * seconds_of(leap, LEAP_FLIGHT);
        return vec_along(vec_along(leap->low_from, leap->launch, pushed + flown), leap->gravity,
                         square(flown) / 2);
    }
    if (ticks <= leap->ends[LEAP_ABSORB]) {
        const Vec3 impact = vec_along(leap->launch, leap->gravity, seconds_of(leap, LEAP_FLIGHT));
        const double left =
            square(1 - share_of(leap, LEAP_ABSORB, ticks)) * seconds_of(leap, LEAP_ABSORB) / 2;
        return vec_along(leap->low_to, impact, -left);
    }
    return vec_lerp(leap->low_to, leap->to.body.posture.position,
                    smoothstep(share_of(leap, LEAP_RECOVER, ticks)));
}

Vec3 leap_velocity(const Leap *leap, double ticks)
{
    const double nudge = 1e-3;
    return vec_scale(vec_sub(position_at(leap, ticks), position_at(leap, ticks - nudge)),
                     TICKS_PER_SECOND / nudge);
}

Posture leap_posture(const Leap *leap, double ticks)
{
    Posture posture = posture_blend(&leap->from.body.posture, &leap->to.body.posture,
                                    smoothstep(share_of(leap, LEAP_FLIGHT, ticks)), true);
    posture.position = position_at(leap, ticks);
    posture.clearing = no_clearing();
    return posture;
}

static Vec3 on_body(const Leap *leap, const Standing *standing, LeapPhase phase, int leg)
{
    return basis_to_local(
        &standing->body.posture.basis,
        vec_sub(standing->holds[leg].point, position_at(leap, leap->ends[phase])));
}

Reach leap_reach(const Leap *leap, const Rig *rig, const Posture *posture, int leg, double ticks)
{
    const double share = share_of(leap, LEAP_FLIGHT, ticks);
    const bool is_late = share > 0.5;
    const Standing *standing = is_late ? &leap->to : &leap->from;
    if (!leap_is_airborne(leap, ticks)) {
        return foothold_reach(&standing->holds[leg]);
    }
    const LegRig *own = &rig->legs[leg];
    const Vec3 fold = vec_along(vec(0, -TUCK_DEPTH, 0), own->outward, TUCK_OUT);
    const Vec3 tucked =
        vec_along(own->hip, fold, greater(rig->reach, rig->cramp / vec_length(fold)));
    const double tuck = smoothstep(lesser(share, 1 - share) / TUCK_SHARE);
    const Vec3 local =
        vec_lerp(on_body(leap, standing, is_late ? LEAP_FLIGHT : LEAP_PUSH, leg), tucked, tuck);
    return (Reach){posture_point(posture, local), standing->holds[leg].swivel * (1 - tuck)};
}

static Vec3 crouched(const Rig *rig, const Posture *posture)
{
    const double depth =
        lesser(CROUCH * rig->reach, greater(posture->height - rig->def.body_min_height, 0));
    return vec_along(posture->position, posture->up, -depth);
}

static int whole_ticks(double seconds)
{
    return (int)clamp(seconds * TICKS_PER_SECOND + 0.5, LEAST_PUSH_TICKS, MOST_TICKS);
}

/* Times a leap whose top is about `rise` above the standing body, and gives how far above it is. */
static double shape_arc(const Rig *rig, double rise, Leap *leap)
{
    const Posture *from = &leap->from.body.posture;
    const double gravity = rig->def.gravity;
    const Vec3 whole = vec_sub(leap->to.body.posture.position, from->position);
    const double up_speed = sqrt(2 * gravity * rise);
    const double down_speed = sqrt(2 * gravity * (rise - vec_dot(whole, from->up)));
    const double flight = (up_speed + down_speed) / gravity;
    const double across2 = vec_length2(vec_flatten(whole, from->up)) / square(flight);
    const int ticks[LEAP_PHASES] = {
        CROUCH_TICKS, whole_ticks(2 * PUSH * rig->reach / sqrt(square(up_speed) + across2)),
        whole_ticks(flight),
        whole_ticks(2 * PUSH * rig->reach / sqrt(square(down_speed) + across2)), RECOVER_TICKS};
    for (int phase = 0, sum = 0; phase < LEAP_PHASES; phase++) {
        sum += ticks[phase];
        leap->ends[phase] = sum;
    }
    leap->low_from = crouched(rig, from);
    leap->low_to = crouched(rig, &leap->to.body.posture);
    leap->gravity = vec_scale(from->up, -gravity);

    /* The push, the flight and the landing together carry the body from one low to the other. */
    const double push = seconds_of(leap, LEAP_PUSH);
    const double air = seconds_of(leap, LEAP_FLIGHT);
    const double absorb = seconds_of(leap, LEAP_ABSORB);
    const Vec3 carried =
        vec_along(vec_sub(leap->low_to, leap->low_from), leap->gravity, -air * (air + absorb) / 2);
    leap->launch = vec_scale(carried, 1 / (air + (push + absorb) / 2));
    const double launch_height =
        vec_dot(vec_sub(position_at(leap, leap->ends[LEAP_PUSH]), from->position), from->up);
    return launch_height + square(greater(vec_dot(leap->launch, from->up), 0)) / (2 * gravity);
}

static bool legs_are_safe(const World *world, const Rig *rig, const Leap *leap,
                          const Posture *posture, double ticks)
{
    const Girth girth = leap_is_airborne(leap, ticks) ? BONES_THICK : BONES_THIN;
    const Posture earlier = leap_posture(leap, ticks - 1.0 / CHECKS_PER_TICK);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const Reach reach = leap_reach(leap, rig, posture, leg, ticks);
        const double length = vec_distance(rig_hip(rig, posture, leg), reach.foot);
        /* A foot skims the ground as it leaves and as it lands, so its whole way is followed. */
        const Vec3 hover = vec_scale(posture->up, HOVER * rig->reach);
        const Vec3 last = leap_reach(leap, rig, &earlier, leg, ticks - 1.0 / CHECKS_PER_TICK).foot;
        if (!world_is_clear(world, vec_add(last, hover), vec_add(reach.foot, hover))
            || length > STRETCH_MOST * rig->reach || length < rig->arch.folded
            || !leg_is_clear(world, rig, posture, leg, reach, girth)) {
            return false;
        }
    }
    return true;
}

/* Coarsely at first, since most leaps that fail do so plainly. */
static bool is_safe(const World *world, const Rig *rig, const Leap *leap)
{
    const int count = leap->ends[LEAP_RECOVER] * CHECKS_PER_TICK;
    for (int stride = 16; stride >= 1; stride /= 4) {
        for (int i = stride; i < count; i += stride) {
            const double ticks = (double)i / CHECKS_PER_TICK;
            const Posture posture = leap_posture(leap, ticks);
            const Box box =
                body_box(rig, &posture, leap_is_airborne(leap, ticks) ? SKIN * rig->reach : 0);
            if (world_meets_box(world, &box) || !legs_are_safe(world, rig, leap, &posture, ticks)) {
                return false;
            }
        }
    }
    return true;
}

static bool find_arc(const World *world, const Rig *rig, Leap *leap)
{
    const Posture *from = &leap->from.body.posture;
    const Vec3 whole = vec_sub(leap->to.body.posture.position, from->position);
    const double step = greater(APEX_STEP * rig->reach, rig->def.jump_height / MOST_ARCS);
    const double lowest = greater(vec_dot(whole, from->up), 0) + step;
    for (int i = 0; lowest + i * step <= rig->def.jump_height + step; i++) {
        if (shape_arc(rig, lowest + i * step, leap) <= rig->def.jump_height
            && is_safe(world, rig, leap)) {
            return true;
        }
    }
    return false;
}

/* A landing is no use unless the feet are all on something still, and about where they belong. */
static bool is_sound(const World *world, const Rig *rig, const Standing *standing,
                     double most_strain)
{
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (world_moves(world, standing->holds[leg].obstacle)) {
            return false;
        }
    }
    return standing->body.here.survey.strain <= most_strain;
}

/* Whether a bank that is too high to jump lies across the way on from a landing. */
static bool is_trap(const World *world, const Rig *rig, const Station *landing, Vec3 target)
{
    const Course *course = &landing->course;
    const Vec3 eye = course_point(course, landing->survey.floor + LEDGE * rig->def.jump_height);
    const double length =
        vec_dot(world_offset(world, eye, course->forward, target), course->forward);
    const Vec3 aside = vec_scale(vec_cross(course->up, course->forward), rig->reach);
    for (int i = -1; i <= 1; i++) {
        Hit hit;
        if (length <= 0
            || !world_ray(world, &(Ray){vec_along(eye, aside, i), course->forward, length}, &hit)
            || vec_dot(hit.normal, course->up) >= rig->flattest) {
            return false;
        }
    }
    return true;
}

/* What will do for a landing. */
typedef struct {
    bool drops; /* It is well below the take-off. */
    double most_strain;
} Demand;

static bool land_on(const World *world, const Rig *rig, const Course *course, const Hurdle *hurdle,
                    Demand demand, Leap *leap)
{
    const double floor = leap->from.body.here.survey.floor;
    double floors[MOST_FLOORS];
    const int count = stand_find_floors(world, rig, course, floor + rig->def.jump_height,
                                        floor - 2 * rig->def.jump_height, floors);
    for (int i = 0; i < count; i++) {
        if ((floors[i] < floor - DROP * rig->reach) == demand.drops
            && stand_plan(world, rig, course, floors[i], &leap->to) == WAY_OPEN
            && is_sound(world, rig, &leap->to, demand.most_strain)
            && !(demand.drops && is_trap(world, rig, &leap->to.body.here, hurdle->target))
            && find_arc(world, rig, leap)) {
            return true;
        }
    }
    return false;
}

bool leap_plan(const World *world, const Rig *rig, const Standing *from, const Hurdle *hurdle,
               Leap *leap)
{
    /* The far side of a gap comes before its floor. */
    static const Demand demands[] = {
        {false, EASY_STRAIN}, {false, HUGE_VAL}, {true, EASY_STRAIN}, {true, HUGE_VAL}};
    const Course *start = &from->body.here.course;
    const double nearest =
        vec_dot(vec_sub(hurdle->obstacle, start->origin), start->forward) + LEAST_PAST * rig->reach;
    const double step = greater(LANDING_STEP * rig->reach, rig->def.jump_distance / MOST_LANDINGS);
    leap->from = *from;
    for (const Demand *demand = demands; demand < demands + COUNT_OF(demands); demand++) {
        for (int i = 0; nearest + (i - 1) * step < rig->def.jump_distance; i++) {
            Course course = *start;
            course.origin = vec_along(start->origin, start->forward,
                                      lesser(nearest + i * step, rig->def.jump_distance));
            course_set_up(&course, world_up(world, course.origin));
            course.speed = course.turn_rate = 0;
            if (land_on(world, rig, &course, hurdle, *demand, leap)) {
                return true;
            }
        }
    }
    return false;
}

/* A leap cannot be called off, so nothing may come at the spider until it is on its way again. */
static bool is_spared(const Predicament *predicament, const Leap *leap, double start)
{
    const World *world = predicament->world;
    const Rig *rig = predicament->rig;
    Station landing = leap->to.body.here;
    Box box = traffic_envelope(rig, &landing.course, &landing.survey);
    const Vec3 offset = vec_sub(box.center, leap->to.body.posture.position);
    for (int ticks = 0; ticks < leap->ends[LEAP_RECOVER]; ticks += TRAFFIC_TICKS) {
        const double time = start + ticks * TICK;
        box.center = vec_add(position_at(leap, ticks), offset);
        if (world_motion_meets(world, &box, time, time + HESITATION, HIT_TERRAIN)) {
            return false;
        }
    }
    landing.course.time = start + leap->ends[LEAP_RECOVER] * TICK + HESITATION;
    return peril_from(world, rig, predicament->errand, &landing) == NO_PERIL;
}

int jump_plan(const Predicament *predicament)
{
    const Route *route = predicament->route;
    const Station *end = route_end(route);
    const Rig *rig = predicament->rig;
    const Hurdle hurdle = {end->course.origin, predicament->target.point};
    int tried = -1;
    for (size_t i = 0; i < COUNT_OF(run_ups) && route->way != WAY_NO_TARGET; i++) {
        int branch = route->count - 1;
        while (branch > predicament->earliest
               && route_station(route, branch)->travel > end->travel - run_ups[i] * rig->reach) {
            branch--;
        }
        const Station *station = route_station(route, branch);
        const Course *course = &station->course;
        const Vec3 to_target =
            vec_flatten(vec_sub(predicament->target.point, course->origin), course->up);
        const bool faces_it =
            vec_dot(vec_unit_or(to_target, course->forward), course->forward) > FACING;
        Standing from;
        Leap leap;
        if (branch != tried && faces_it && !course->climbing
            && stand_plan(predicament->world, rig, course, station->survey.floor, &from) == WAY_OPEN
            && leap_plan(predicament->world, rig, &from, &hurdle, &leap)
            && is_spared(predicament, &leap, course->time)) {
            return branch;
        }
        tried = branch;
    }
    return NO_PLAN;
}
