#include "walker/nav/drive_steering.h"

#include "base/trig.h"
#include "walker/nav/wall_slide.h"

/* Time steps, in seconds: the shortest, the longest while anything changes, and the longest of all.
 */
#define MIN_DRIVE_STEP 0.05
#define CHANGING_DRIVE_STEP 0.1
#define MAX_DRIVE_STEP 2.0

/* On open ground, samples are this many times ROUTE_SPACING apart, and this many radians of a turn.
 */
#define OPEN_SPACING 3.0
#define MAX_STEP_TURN 0.2

/* A change counts as made if it would take less than this many seconds, and is less than this share
 * of the motion. */
#define STEADY_TIME 0.02
#define STEADY_SHARE 0.1

/*
 * A climber's up is the weighted mean of the ground's at these distances ahead, in multiples of its
 * height. The outer two only say whether it climbs yet, or still.
 */
static const struct {
    double ahead, weight;
} surface_probes[] = {{-1, 0}, {-0.55, 1}, {0, 1}, {0.55, 1}, {1.2, 0}};

/* In the world's space and the walker's seconds. */
typedef struct {
    Vec3 velocity;
    double turn_rate;
} Twist;

static Twist commanded_twist(const Rig *rig, const Goal *goal, const PathState *from)
{
    if (goal->halts) {
        return (Twist){0};
    }
    if (goal->kind != GOAL_DRIVE) {
        return (Twist){
            vec_scale(from->forward, greater(vec_dot(path_velocity(from), from->forward), 0)), 0};
    }
    const Driving *driving = &goal->driving;
    const Drive *drive = &driving->command;
    const double moving =
        driving->aid == DRIVE_AID_ONLY_TURN || driving->aid == DRIVE_AID_BRAKE ? 0 : 1;
    const double turning =
        driving->aid == DRIVE_AID_NO_TURN || driving->aid == DRIVE_AID_BRAKE ? 0 : 1;
    const Vec3 left = vec_cross(from->up, from->forward);
    const Vec3 velocity = vec_limit(
        vec_scale(vec_along(vec_scale(left, drive->left), from->forward, drive->forward),
                  moving * rig->def.tempo),
        from->climbing ? climbing_top_speed(rig, rig->def.body_default_height) : HUGE_VAL);
    const double turn_rate = turning * to_radians(drive->turn) * rig->def.tempo;
    const double rate = vec_length(velocity) + fabs(turn_rate) * rig->span;
    const double top =
        lesser(rig->top_speed, from->time <= driving->start_time ? driving->start_rate : HUGE_VAL);
    const double share = rate > top ? top / rate : 1;
    return (Twist){vec_scale(velocity, share), turn_rate * share};
}

static double turn_acceleration(const Rig *rig)
{
    return rig->top_speed / rig->span / TURN_START_TIME;
}

static double choose_time_step(const Rig *rig, const PathState *from, Twist wanted, bool is_open,
                               bool is_near_wall)
{
    const double change =
        greater(vec_distance(wanted.velocity, path_velocity(from)) / rig->def.acceleration,
                fabs(wanted.turn_rate - from->turn_rate) / turn_acceleration(rig));
    const double turn_rate = greater(fabs(from->turn_rate), fabs(wanted.turn_rate));
    const double speed = greater(from->speed, vec_length(wanted.velocity));
    const double rate = speed + (turn_rate + from->pitch_rate) * rig->span;
    const double difference = vec_distance(wanted.velocity, path_velocity(from))
        + fabs(wanted.turn_rate - from->turn_rate) * rig->span;
    const bool is_changing =
        change > STEADY_TIME || difference > STEADY_SHARE * (speed + turn_rate * rig->span);
    /* A stop must be over before the route is laid again, or the body would only ever slow down. */
    const bool stops = vec_length2(wanted.velocity) == 0 && wanted.turn_rate == 0;
    double time = is_changing ? greater(change, stops ? TICK : MIN_DRIVE_STEP) : MAX_DRIVE_STEP;
    if (rate == 0 || is_near_wall || (!is_open && is_changing)) {
        time = lesser(time, CHANGING_DRIVE_STEP);
    }
    if (rate > 0) {
        time = lesser(time, (is_open ? OPEN_SPACING : 1) * ROUTE_SPACING * rig->reach / rate);
    }
    return turn_rate > 0 ? lesser(time, MAX_STEP_TURN / turn_rate) : time;
}

/* Averaging over the way ahead rounds off each crease and edge. */
static TrackPoint surface_ahead(const World *world, const Rig *rig, const PathState *from,
                                Vec3 direction)
{
    const double height = rig->def.body_default_height;
    TrackPoint surface = {0};
    for (size_t i = 0; i < COUNT_OF(surface_probes); i++) {
        const Vec3 point = vec_along(from->origin, direction, surface_probes[i].ahead * height);
        Vec3 nearest;
        if (world_nearest_ground(world, point, rig->reach, &nearest)) {
            const Vec3 normal = vec_unit_or(vec_sub(point, nearest), from->up);
            surface.up = vec_along(surface.up, normal, surface_probes[i].weight);
            surface.climbing |= !is_walkable(rig, normal, world_up(world, point));
        }
    }
    surface.up = vec_unit_or(surface.up, from->up);
    return surface;
}

/* A vector in the plane of one state, turned with the body into that of the next. */
static Vec3 carried(const PathState *from, const PathState *next, Vec3 level)
{
    const double left = vec_dot(level, vec_cross(from->up, from->forward));
    return vec_along(vec_scale(vec_cross(next->up, next->forward), left), next->forward,
                     vec_dot(level, from->forward));
}

void steer_driven(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                  const BodyClearance *clearance, PathState *next)
{
    const bool is_driven = goal->kind == GOAL_DRIVE;
    const bool may_climb = from->climbing || (is_driven && goal->driving.aid == DRIVE_AID_CLIMB);
    const Twist commanded = commanded_twist(rig, goal, from);
    Twist wanted = commanded;
    const bool is_near_wall = is_driven && !may_climb
        && wall_slide(world, rig, from, clearance, goal->driving.aid == DRIVE_AID_WARY,
                      CHANGING_DRIVE_STEP, &wanted.velocity);
    const double time = choose_time_step(rig, from, wanted, clearance->is_estimate, is_near_wall);

    *next = *from;
    next->time = from->time + time;
    next->track = 0;
    next->retreat = 0;
    next->turn_rate = approach(from->turn_rate, wanted.turn_rate, turn_acceleration(rig) * time);
    const double angle = (from->turn_rate + next->turn_rate) / 2 * time;
    if (angle != 0) {
        next->forward = basis_facing(from->up, vec_rotate(from->forward, from->up, angle)).z;
        wanted.velocity = is_near_wall ? wanted.velocity : carried(from, next, wanted.velocity);
    }
    const Vec3 before = path_velocity(from);
    const Vec3 change = vec_sub(wanted.velocity, before);
    const bool gets_there = vec_length(change) <= rig->def.acceleration * time * (1 + 1e-9);
    path_set_velocity(next,
                      gets_there
                          ? wanted.velocity
                          : vec_add(before, vec_limit(change, rig->def.acceleration * time)));

    const PathState untilted = *next;
    const TrackPoint surface = may_climb && next->speed > 0
        ? surface_ahead(world, rig, from, next->course)
        : (TrackPoint){.up = from->up, .climbing = from->climbing};
    steer_up(world, rig, from, surface, time, next);
    if (vec_distance2(next->up, from->up) > 0) {
        next->forward = basis_facing(next->up, next->forward).z;
        next->course = carried(&untilted, next, next->course);
    }
    next->origin = vec_along(from->origin, vec_add(before, path_velocity(next)), time / 2);
    if (is_driven) {
        next->arrived =
            next->speed == 0 && next->turn_rate == 0 && vec_length2(commanded.velocity) == 0;
    } else if (gets_there) {
        next->course = vec(0, 0, 0);
    }
}
