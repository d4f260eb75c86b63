#include "walker/nav/steering.h"

#include "base/trig.h"

/*
 * Time steps, in seconds: the longest while turning or chasing, the longest of all, and the
 * shortest.
 */
#define SHORT_STEERING_STEP 0.1
#define MAX_STEERING_STEP 0.5
#define MIN_STEERING_STEP 1e-3

/*
 * Bearings, in radians: below the first long time steps will do, and at the second it turns on the
 * spot.
 */
#define DEAD_AHEAD_ANGLE 0.01
#define PIVOT_ANGLE 1.75

/* The seconds in which a wrong bearing is mended. */
#define TURN_SETTLE_TIME 0.2

/* The share of `acceleration` that a turn may take, and that planned braking takes. */
#define TRACTION_SHARE 0.8

/*
 * The turn's radius, as a share of that of the circle through the target. It is tighter, so that
 * the spider never orbits.
 */
#define TURN_RADIUS_SHARE 0.5

/* The shares of its speed that it keeps for the sharpest corner, and for backing away. */
#define CORNER_SPEED 0.2
#define RETREAT_SPEED 0.5

/*
 * When climbing, up turns no faster than it would round a radius of this share of a leg's length,
 * plus this many radians a second.
 */
#define PITCH_RADIUS 0.22
#define PITCH_CREEP 0.15

/* Targets that repeat one place are looked past, up to this many. */
enum { MAX_REPEATED_TARGETS = 8 };

/* What the steering behaviours ask of the next time step. */
typedef struct {
    double speed;
    double room, end_speed; /* It must be down to `end_speed` within `room`. */
    bool turns;
    double bearing, range; /* Of the point that it turns towards. */
    bool short_steps;
} SteeringIntent;

static double bearing_of(Vec3 offset, Vec3 forward, Vec3 up)
{
    return arctan2(vec_dot(offset, vec_cross(up, forward)), vec_dot(offset, forward));
}

static double top_turn_rate(const Rig *rig)
{
    return lesser(to_radians(rig->def.turn_speed), rig->top_speed / rig->span);
}

/* From 1 for a target dead ahead to 0 for one that needs a turn on the spot. */
static double alignment(double bearing)
{
    return greater(1 - square(bearing / PIVOT_ANGLE), 0);
}

/* The speed at which to pass the current target, for the turn or the stop that comes after it. */
static double corner_speed(const Rig *rig, const Goal *goal, const PathState *path_state,
                           Vec3 inward)
{
    const Path *path = &goal->path;
    const Vec3 corner = path->targets[path_state->waypoint].point;
    const double slowest = CORNER_SPEED * rig_cruise_speed(rig);
    for (int i = path_state->waypoint + 1;
         i < path->count && i <= path_state->waypoint + MAX_REPEATED_TARGETS; i++) {
        const Vec3 onward = vec_flatten(
            world_offset(goal->world, corner, inward, path->targets[i].point), path_state->up);
        if (vec_length2(onward) <= square(MIN_TARGET_RADIUS * rig->reach)) {
            continue;
        }
        double speed =
            rig_cruise_speed(rig) * alignment(bearing_of(onward, inward, path_state->up));
        if (i == path->count - 1) {
            const double room = greater(vec_length(onward) - rig->def.stop_distance, 0);
            speed = lesser(speed, sqrt(2 * rig->def.acceleration * room));
        }
        return greater(speed, slowest);
    }
    return slowest;
}

/* Braking evenly for stop_time ends at stop_distance. With no stop_time it creeps up to there. */
static double arrival_speed(const Rig *rig, double distance)
{
    const SpiderDef *def = &rig->def;
    const double cruise = rig_cruise_speed(rig);
    const double left = greater(distance - def->stop_distance, 0);
    const double braking =
        lesser(cruise * def->stop_time / 2, def->slow_distance - def->stop_distance);
    double speed = def->move_speed;
    if (def->stop_time > 0) {
        speed = left < braking ? cruise * sqrt(left / braking) : cruise;
    } else if (distance < def->slow_distance) {
        speed *= square(distance / def->slow_distance);
    }
    return lesser(greater(speed, def->min_speed), cruise);
}

/* The fastest at which the spider can still curve round to the point that it turns towards. */
static double turning_speed(const Rig *rig, const SteeringIntent *intent)
{
    const double aside =
        fabs(intent->bearing) < PI / 2 ? fabs(sincos_radians(intent->bearing).sin) : 1;
    const double radius = TURN_RADIUS_SHARE * intent->range / greater(2 * aside, 1e-9);
    return lesser(
        rig_cruise_speed(rig) * alignment(intent->bearing),
        lesser(top_turn_rate(rig) * radius, sqrt(TRACTION_SHARE * rig->def.acceleration * radius)));
}

static double max_time_step(const SteeringIntent *intent)
{
    return intent->short_steps || !intent->turns || fabs(intent->bearing) > DEAD_AHEAD_ANGLE
        ? SHORT_STEERING_STEP
        : MAX_STEERING_STEP;
}

static double choose_time_step(const Rig *rig, const PathState *from, const SteeringIntent *intent)
{
    const double speed =
        greater(from->speed,
                lesser(intent->speed, from->speed + rig->def.acceleration * SHORT_STEERING_STEP));
    const double turn_rate =
        greater(fabs(from->turn_rate),
                lesser(fabs(intent->bearing) / TURN_SETTLE_TIME, top_turn_rate(rig)));
    const double rate = speed + (turn_rate + from->pitch_rate) * rig->span;
    double time = max_time_step(intent);
    if (rate > 0) {
        time = lesser(time, ROUTE_SPACING * rig->reach / rate);
    }
    /* Short steps towards a stop keep the speed up to the last moment. */
    if (intent->end_speed == 0 && from->speed > 0) {
        const double stop_time = from->speed / (TRACTION_SHARE * rig->def.acceleration);
        time = lesser(time, greater(intent->room / from->speed - stop_time / 2, stop_time));
    }
    return greater(time, MIN_STEERING_STEP);
}

static double choose_turn_rate(const Rig *rig, const PathState *from, const SteeringIntent *intent,
                               double time)
{
    const double top = top_turn_rate(rig);
    const double left = intent->bearing - from->turn_rate * time / 2;
    const double drift =
        intent->range > 0 ? from->speed * sincos_radians(intent->bearing).sin / intent->range : 0;
    const double wanted = left / greater(TURN_SETTLE_TIME, 2 * time) + drift;
    const double grip =
        from->speed > 0 ? TRACTION_SHARE * rig->def.acceleration / from->speed : top;
    const double limit =
        lesser(lesser(top, grip), fabs(from->turn_rate) + top * time / TURN_START_TIME);
    return clamp(wanted, -limit, limit);
}

double speed_to_brake_from(double deceleration, double speed, double time, double room,
                           double end_speed)
{
    const double loss = deceleration * time;
    const double spare = 2 * deceleration * room - loss * speed;
    return greater(sqrt(greater(square(loss / 2) + square(end_speed) + spare, 0)) - loss / 2,
                   end_speed);
}

void steer_up(const World *world, const Rig *rig, const PathState *from, TrackPoint wanted,
              double time, PathState *next)
{
    const double distance = (from->speed + next->speed) / 2 * time;
    if (!wanted.climbing) {
        wanted.up = world_up(world, vec_along(from->origin, path_direction(from), distance));
    }
    next->up = wanted.up;
    next->climbing = wanted.climbing;
    next->pitch_rate = 0;
    if (from->climbing || wanted.climbing) {
        const double limit = distance / (PITCH_RADIUS * rig->reach) + PITCH_CREEP * time;
        if (vec_distance(from->up, wanted.up) > limit) {
            const Vec3 toward = vec_unit_or(vec_flatten(wanted.up, from->up), from->forward);
            next->up = vec_unit_or(vec_along(from->up, toward, limit), from->up);
            next->climbing = true;
        }
        next->pitch_rate = vec_distance(from->up, next->up) / time;
    }
}

static void integrate(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                      const SteeringIntent *intent, PathState *next)
{
    const double time = choose_time_step(rig, from, intent);
    next->turn_rate = intent->turns ? choose_turn_rate(rig, from, intent, time) : 0;

    const double turn_rate = (from->turn_rate + next->turn_rate) / 2;
    const double acceleration = rig->def.acceleration;
    const double spare = sqrt(greater(square(acceleration) - square(from->speed * turn_rate),
                                      square(acceleration) * (1 - square(TRACTION_SHARE))));
    const double braking = speed_to_brake_from(TRACTION_SHARE * acceleration, from->speed, time,
                                               intent->room, intent->end_speed);
    next->speed = approach(from->speed, lesser(intent->speed, braking), spare * time);

    /* Up follows the track's where that climbs, and otherwise comes back to the world's. */
    const TrackPoint wanted = next->track != 0
        ? track_at(&goal->track, next->progress + (from->speed + next->speed) / 2 * time)
        : (TrackPoint){.up = from->up, .climbing = from->climbing};
    steer_up(world, rig, from, wanted, time, next);
    if (turn_rate != 0 || next->speed > 0 || next->pitch_rate > 0) {
        next->forward =
            basis_facing(next->up, vec_rotate(from->forward, from->up, turn_rate * time)).z;
    }
    const Vec3 velocities =
        vec_along(vec_scale(path_direction(from), from->speed), path_direction(next), next->speed);
    next->origin = vec_along(from->origin, velocities, time / 2);
    next->time = from->time + time;
    ASSERT(next->time > from->time);
    ASSERT(next->speed >= 0 && next->pitch_rate >= 0);
}

/* Stops, backs away in a straight line, and stops again. */
static void back_away(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                      PathState *next)
{
    const SteeringIntent intent = {.speed =
                                       from->backwards ? RETREAT_SPEED * rig_cruise_speed(rig) : 0,
                                   .room = from->retreat};
    integrate(world, rig, goal, from, &intent, next);
    if (from->backwards) {
        next->retreat = greater(from->retreat - vec_distance(from->origin, next->origin), 0);
        next->retreat =
            next->retreat > MIN_TARGET_RADIUS * rig->reach && intent.speed > 0 ? next->retreat : 0;
    }
    if (next->speed == 0) {
        next->backwards = next->retreat > 0;
    }
}

/*
 * Pure pursuit: the target's direction becomes that of the lookahead point on the track, and its
 * distance the rest of the track.
 */
static void follow_track(const Goal *goal, const PathState *from, TargetOffset *to_target,
                         PathState *next)
{
    ASSERT(next->track == goal->track.serial);
    const Track *track = &goal->track;
    next->progress = track_progress(track, from);
    const double left = track_length(track) - next->progress;
    if (left > track->lookahead) {
        const Vec3 lead = track_at(track, next->progress + track->lookahead).point;
        *to_target = (TargetOffset){vec_flatten(vec_sub(lead, from->origin), from->up),
                                    left + track->beyond, 0, to_target->is_hidden};
    } else if (!track->points[track->count - 1].climbing) {
        next->track = from->climbing ? next->track : 0;
        *to_target = from->climbing
            ? (TargetOffset){from->forward, left + track->beyond, 0, to_target->is_hidden}
            : *to_target;
    }
}

/* Sets the intent for the last target, or a moving one. Returns whether the spider is there. */
static bool plan_arrival(const Rig *rig, const PathState *from, const TargetOffset *to_target,
                         SteeringIntent *intent)
{
    const double margin = MIN_TARGET_RADIUS * rig->reach;
    const double stop = to_target->is_hidden ? margin : greater(rig->def.stop_distance, margin);
    if (square(to_target->flat) + square(to_target->rise) <= square(stop)) {
        *intent = (SteeringIntent){0};
        return true;
    }
    /* The speed is that of where the spider will be by then. */
    const double flat =
        to_target->flat - lesser(from->speed * max_time_step(intent), ROUTE_SPACING * rig->reach);
    intent->speed = arrival_speed(rig, sqrt(square(greater(flat, 0)) + square(to_target->rise)));
    intent->room =
        to_target->flat - sqrt(greater(square(stop) - square(to_target->rise), 0)) + margin / 2;
    return false;
}

static void plan_corner(const Rig *rig, const Goal *goal, const PathState *path_state,
                        const TargetOffset *to_target, SteeringIntent *intent)
{
    const double radius2 = square(rig->def.waypoint_radius) - square(to_target->rise);
    intent->speed = rig_cruise_speed(rig);
    intent->room = to_target->flat - sqrt(greater(radius2, 0));
    intent->end_speed = radius2 < 0 ? 0 : corner_speed(rig, goal, path_state, to_target->offset);
}

bool steer_next(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                double floor, PathState *next)
{
    *next = *from;
    next->course = vec(0, 0, 0);
    next->track = from->track == goal->track.serial ? from->track : 0;
    if (from->retreat > 0 || from->backwards) {
        back_away(world, rig, goal, from, next);
        return true;
    }
    if (goal->path.count == 0 || from->arrived) {
        integrate(world, rig, goal, from, &(SteeringIntent){0}, next);
        return true;
    }

    goal_pass_waypoints(goal, rig, from->origin, floor, next);
    bool still = true;
    TargetOffset to_target =
        goal_target_offset(goal, rig, from, floor, goal_target(goal, next, &still));
    if (next->track != 0) {
        follow_track(goal, from, &to_target, next);
    }
    SteeringIntent intent = {.turns = true,
                             .bearing = bearing_of(to_target.offset, from->forward, from->up),
                             .range = vec_length(to_target.offset),
                             .short_steps = goal_is_chase(goal) || next->track != 0};
    bool there = false;
    if (goal_is_chase(goal) || next->waypoint == goal->path.count - 1) {
        there = plan_arrival(rig, from, &to_target, &intent);
    } else {
        plan_corner(rig, goal, next, &to_target, &intent);
    }
    const bool is_lost = from->climbing && (next->track == 0 || to_target.rise > 0);
    const bool is_under = to_target.rise > 0 && to_target.flat <= ROUTE_SPACING * rig->reach
        && intent.room >= to_target.flat;
    if (!there && (is_lost || is_under)) {
        return false;
    }
    intent.speed = lesser(
        intent.speed,
        lesser(turning_speed(rig, &intent), next->track != 0 ? goal->track.top_speed : HUGE_VAL));
    integrate(world, rig, goal, from, &intent, next);
    next->arrived = there && still && next->speed == 0;
    goal_pass_waypoints(goal, rig, from->origin, floor, next);
    return true;
}
