#include "walker/nav/steering.h"

#include "base/trig.h"

/* Seconds between moments: while turning or chasing, and at most. */
#define BRISK_TIME 0.1
#define LONGEST_TIME 0.5
#define SHORTEST_TIME 1e-3

/* In radians: a bearing that needs no brisk steering, and one that needs a turn on the spot. */
#define AHEAD 0.01
#define PIVOT 1.75

/* Seconds in which a turn gets up to speed, and in which a wrong bearing is mended. */
#define TURN_START 0.2
#define TURN_SETTLE 0.2

/* The share of `acceleration` that a turn may take, and that planned braking takes. */
#define GRIP 0.8

/* The spider turns this much tighter than the circle through its target, and so never orbits. */
#define TIGHTER 0.5

/* The shares of its speed that it keeps for the sharpest corner, and for backing away. */
#define CORNER_SPEED 0.2
#define RETREAT_SPEED 0.5

/* Up turns no tighter than round this share of the reach, plus this many radians a second. */
#define PITCH_RADIUS 0.22
#define PITCH_CREEP 0.15

/* Targets that repeat one place are looked past, up to this many. */
enum { REPEATS = 8 };

/* What the spider wants of the next moment. */
typedef struct {
    double speed;
    double room, end_speed; /* It must be down to `end_speed` within `room`. */
    bool turns;
    double bearing, range; /* Of the point that it turns towards. */
    bool brisk;
} Wish;

static double cube_direction_of(Vec3 offset, Vec3 forward, Vec3 up)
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
    return greater(1 - square(bearing / PIVOT), 0);
}

/* The speed at which to pass the current target, for the turn or the stop that comes after it. */
static double corner_speed(const Rig *rig, const Goal *goal, const PathState *path_state,
                           Vec3 inward)
{
    const Path *path = &goal->path;
    const Vec3 corner = path->targets[path_state->waypoint].point;
    const double slowest = CORNER_SPEED * rig_cruise_speed(rig);
    for (int i = path_state->waypoint + 1; i < path->count && i <= path_state->waypoint + REPEATS;
         i++) {
        const Vec3 onward = vec_flatten(
            world_offset(goal->world, corner, inward, path->targets[i].point), path_state->up);
        if (vec_length2(onward) <= square(ON_THE_SPOT * rig->reach)) {
            continue;
        }
        double speed =
            rig_cruise_speed(rig) * alignment(cube_direction_of(onward, inward, path_state->up));
        if (i == path->count - 1) {
            const double room = greater(vec_length(onward) - rig->def.stop_distance, 0);
            speed = lesser(speed, sqrt(2 * rig->def.acceleration * room));
        }
        return greater(speed, slowest);
    }
    return slowest;
}

static double arrival_speed(const Rig *rig, double distance)
{
    const SpiderDef *def = &rig->def;
    const double share = distance < def->slow_distance ? square(distance / def->slow_distance) : 1;
    return lesser(greater(def->move_speed * share, def->min_speed), rig_cruise_speed(rig));
}

/* The fastest at which the spider can still curve round to the point that it turns towards. */
static double turning_speed(const Rig *rig, const Wish *wish)
{
    const double aside = fabs(wish->bearing) < PI / 2 ? fabs(sincos_radians(wish->bearing).sin) : 1;
    const double radius = TIGHTER * wish->range / greater(2 * aside, 1e-9);
    return lesser(rig_cruise_speed(rig) * alignment(wish->bearing),
                  lesser(top_turn_rate(rig) * radius, sqrt(GRIP * rig->def.acceleration * radius)));
}

static double longest_time(const Wish *wish)
{
    return wish->brisk || !wish->turns || fabs(wish->bearing) > AHEAD ? BRISK_TIME : LONGEST_TIME;
}

static double choose_time(const Rig *rig, const PathState *from, const Wish *wish)
{
    const double speed =
        greater(from->speed, lesser(wish->speed, from->speed + rig->def.acceleration * BRISK_TIME));
    const double turn_rate = greater(fabs(from->turn_rate),
                                     lesser(fabs(wish->bearing) / TURN_SETTLE, top_turn_rate(rig)));
    const double rate = speed + (turn_rate + from->pitch_rate) * rig->span;
    double time = longest_time(wish);
    if (rate > 0) {
        time = lesser(time, ROUTE_SPACING * rig->reach / rate);
    }
    /* Short steps towards a stop keep the speed up to the last moment. */
    if (wish->end_speed == 0 && from->speed > 0) {
        const double stop_time = from->speed / (GRIP * rig->def.acceleration);
        time = lesser(time, greater(wish->room / from->speed - stop_time / 2, stop_time));
    }
    return greater(time, SHORTEST_TIME);
}

static double choose_turn_rate(const Rig *rig, const PathState *from, const Wish *wish, double time)
{
    const double top = top_turn_rate(rig);
    const double left = wish->bearing - from->turn_rate * time / 2;
    const double drift =
        wish->range > 0 ? from->speed * sincos_radians(wish->bearing).sin / wish->range : 0;
    const double wanted = left / greater(TURN_SETTLE, 2 * time) + drift;
    const double grip = from->speed > 0 ? GRIP * rig->def.acceleration / from->speed : top;
    const double most = lesser(lesser(top, grip), fabs(from->turn_rate) + top * time / TURN_START);
    return clamp(wanted, -most, most);
}

/* The fastest that the next moment can be, and still brake to the wish's end in time. */
static double braking_speed(const Rig *rig, const PathState *from, const Wish *wish, double time)
{
    const double loss = GRIP * rig->def.acceleration * time;
    const double spare = 2 * GRIP * rig->def.acceleration * wish->room - loss * from->speed;
    const double speed =
        sqrt(greater(square(loss / 2) + square(wish->end_speed) + spare, 0)) - loss / 2;
    return greater(speed, wish->end_speed);
}

/* Up follows the track's where that climbs, and otherwise comes back to the world's. */
static void choose_up(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                      double time, PathState *next)
{
    const double distance = (from->speed + next->speed) / 2 * time;
    TrackPoint wanted = {.up = from->up, .climbing = from->climbing};
    if (next->track != 0) {
        wanted = track_at(&goal->track, next->progress + distance);
    }
    if (!wanted.climbing) {
        wanted.up = world_up(world, vec_along(from->origin, path_direction(from), distance));
    }
    next->up = wanted.up;
    next->climbing = wanted.climbing;
    next->pitch_rate = 0;
    if (from->climbing || wanted.climbing) {
        const double most = distance / (PITCH_RADIUS * rig->reach) + PITCH_CREEP * time;
        if (vec_distance(from->up, wanted.up) > most) {
            const Vec3 toward = vec_unit_or(vec_flatten(wanted.up, from->up), from->forward);
            next->up = vec_unit_or(vec_along(from->up, toward, most), from->up);
            next->climbing = true;
        }
        next->pitch_rate = vec_distance(from->up, next->up) / time;
    }
}

static void fulfil(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                   const Wish *wish, PathState *next)
{
    const double time = choose_time(rig, from, wish);
    next->turn_rate = wish->turns ? choose_turn_rate(rig, from, wish, time) : 0;

    const double turn_rate = (from->turn_rate + next->turn_rate) / 2;
    const double acceleration = rig->def.acceleration;
    const double spare = sqrt(greater(square(acceleration) - square(from->speed * turn_rate),
                                      square(acceleration) * (1 - square(GRIP))));
    next->speed = approach(from->speed, lesser(wish->speed, braking_speed(rig, from, wish, time)),
                           spare * time);

    choose_up(world, rig, goal, from, time, next);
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
    const Wish wish = {.speed = from->backwards ? RETREAT_SPEED * rig_cruise_speed(rig) : 0,
                       .room = from->retreat};
    fulfil(world, rig, goal, from, &wish, next);
    if (from->backwards) {
        next->retreat = greater(from->retreat - vec_distance(from->origin, next->origin), 0);
        next->retreat =
            next->retreat > ON_THE_SPOT * rig->reach && wish.speed > 0 ? next->retreat : 0;
    }
    if (next->speed == 0) {
        next->backwards = next->retreat > 0;
    }
}

/* On a track, the target is as far as the rest of that, and lies the way of a point along it. */
static void follow_track(const Goal *goal, const PathState *from, TargetOffset *sight,
                         PathState *next)
{
    ASSERT(next->track == goal->track.serial);
    const Track *track = &goal->track;
    next->progress = track_progress(track, from);
    const double left = track_length(track) - next->progress;
    if (left > track->look) {
        const Vec3 lead = track_at(track, next->progress + track->look).point;
        *sight = (TargetOffset){vec_flatten(vec_sub(lead, from->origin), from->up),
                                left + track->beyond, 0};
    } else if (!track->points[track->count - 1].climbing) {
        next->track = from->climbing ? next->track : 0;
        *sight = from->climbing ? (TargetOffset){from->forward, left + track->beyond, 0} : *sight;
    }
}

/* Sets the wish for the last target, or a moving one. Returns whether the spider is there. */
static bool wish_to_arrive(const Rig *rig, const PathState *from, const TargetOffset *sight,
                           Wish *wish)
{
    const double margin = ON_THE_SPOT * rig->reach;
    const double stop = greater(rig->def.stop_distance, margin);
    if (square(sight->flat) + square(sight->rise) <= square(stop)) {
        *wish = (Wish){0};
        return true;
    }
    /* The speed is that of where the spider will be by then. */
    const double flat =
        sight->flat - lesser(from->speed * longest_time(wish), ROUTE_SPACING * rig->reach);
    wish->speed = arrival_speed(rig, sqrt(square(greater(flat, 0)) + square(sight->rise)));
    wish->room = sight->flat - sqrt(greater(square(stop) - square(sight->rise), 0)) + margin / 2;
    return false;
}

static void wish_to_pass(const Rig *rig, const Goal *goal, const PathState *path_state,
                         const TargetOffset *sight, Wish *wish)
{
    const double radius2 = square(rig->def.waypoint_radius) - square(sight->rise);
    wish->speed = rig_cruise_speed(rig);
    wish->room = sight->flat - sqrt(greater(radius2, 0));
    wish->end_speed = radius2 < 0 ? 0 : corner_speed(rig, goal, path_state, sight->offset);
}

bool steer_next(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                double floor, PathState *next)
{
    *next = *from;
    next->track = from->track == goal->track.serial ? from->track : 0;
    if (from->retreat > 0 || from->backwards) {
        back_away(world, rig, goal, from, next);
        return true;
    }
    if (goal->path.count == 0 || from->arrived) {
        fulfil(world, rig, goal, from, &(Wish){0}, next);
        return true;
    }

    goal_pass_waypoints(goal, rig, from->origin, floor, next);
    bool still = true;
    TargetOffset sight =
        goal_target_offset(goal, rig, from, floor, goal_target(goal, next, &still));
    if (next->track != 0) {
        follow_track(goal, from, &sight, next);
    }
    Wish wish = {.turns = true,
                 .bearing = cube_direction_of(sight.offset, from->forward, from->up),
                 .range = vec_length(sight.offset),
                 .brisk = goal_is_chase(goal) || next->track != 0};
    bool there = false;
    if (goal_is_chase(goal) || next->waypoint == goal->path.count - 1) {
        there = wish_to_arrive(rig, from, &sight, &wish);
    } else {
        wish_to_pass(rig, goal, next, &sight, &wish);
    }
    const bool is_lost = from->climbing && (next->track == 0 || sight.rise > 0);
    const bool is_under =
        sight.rise > 0 && sight.flat <= ROUTE_SPACING * rig->reach && wish.room >= sight.flat;
    if (!there && (is_lost || is_under)) {
        return false;
    }
    wish.speed = lesser(
        wish.speed,
        lesser(turning_speed(rig, &wish), next->track != 0 ? goal->track.top_speed : HUGE_VAL));
    fulfil(world, rig, goal, from, &wish, next);
    next->arrived = there && still && next->speed == 0;
    goal_pass_waypoints(goal, rig, from->origin, floor, next);
    return true;
}
