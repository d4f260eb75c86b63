#include "walker/planners/dodge.h"

#include "base/trig.h"
#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"

/* The distance between the places that are tried as a refuge, as a share of a leg's length. */
#define REFUGE_SPACING 0.2

/* The spare room that a refuge needs for turning in, as a share of a leg's length. */
#define REFUGE_MARGIN 0.3

/* The pure pursuit lookahead, as a share of a leg's length. */
#define DODGE_LOOKAHEAD 0.3

/* Seconds by which one way must be safe for longer than another, to be worth changing to. */
#define MIN_TIME_GAIN 0.3

enum { DODGE_DIRECTIONS = 16, MAX_REFUGE_TRIES = 40 };

/* A straight way out. */
typedef struct {
    Vec3 refuge;
    double collision_time; /* When the spider would be hit on it, or NO_COLLISION. */
    double cost;           /* The way there, and on from there to the target. */
} DodgeOption;

static bool find_refuge(const PlanRequest *request, const RouteSample *start, Vec3 direction,
                        Vec3 *refuge)
{
    const Rig *rig = request->rig;
    RouteSample at = *start;
    at.path_state.forward = direction;
    for (int i = 0; i < MAX_REFUGE_TRIES; i++) {
        at.path_state.origin =
            vec_along(at.path_state.origin, at.path_state.forward, REFUGE_SPACING * rig->reach);
        path_set_up(&at.path_state, world_up(request->world, at.path_state.origin));
        route_sample_estimate(request->world, rig, &at);
        Box box = traffic_envelope(rig, &at.path_state, &at.clearance);
        box.half.x = box.half.z = box.half.z + REFUGE_MARGIN * rig->reach;
        if (!world_motion_reaches(request->world, &box)) {
            *refuge = vec_along(at.path_state.origin, at.path_state.forward,
                                DODGE_LOOKAHEAD * rig->reach);
            return true;
        }
    }
    return false;
}

static bool build_track(const PlanRequest *request, const RouteSample *start, Vec3 refuge)
{
    Track *track = planner_begin_track(request, NO_ABILITY);
    track->lookahead = DODGE_LOOKAHEAD * request->rig->reach;
    /* It does not slow down for a refuge as it would for its target. */
    track->beyond = request->rig->def.slow_distance + request->rig->def.stop_distance;
    return planner_extend_track(request, (TrackPoint){.point = start->path_state.origin})
        && planner_extend_track(request, (TrackPoint){.point = refuge});
}

static bool try_direction(const PlanRequest *request, const RouteSample *start, Vec3 direction,
                          DodgeOption *tried)
{
    const World *world = request->world;
    if (!find_refuge(request, start, direction, &tried->refuge)
        || !build_track(request, start, tried->refuge)) {
        return false;
    }
    RouteSample on_track = *start;
    planner_join_track(request->goal, &on_track.path_state);
    tried->collision_time = collision_time_from(world, request->rig, request->goal, &on_track);
    tried->cost = 2 * vec_distance(start->path_state.origin, tried->refuge)
        + vec_length(world_offset(world, tried->refuge, direction, request->target.point));
    return true;
}

static bool is_better(const DodgeOption *a, const DodgeOption *b)
{
    return a->collision_time != b->collision_time ? a->collision_time > b->collision_time
                                                  : a->cost < b->cost;
}

/* Directions are tried on the spare track, since the spider may keep the goal's own after all. */
int dodge_plan(const PlanRequest *request, double collision_time, Track *spare)
{
    const RouteSample *start = route_sample(request->route, request->earliest);
    Goal goal = *request->goal;
    PlanRequest trial = *request;
    trial.goal = &goal;
    spare->serial = goal.track.serial;

    DodgeOption best = {.collision_time = collision_time + MIN_TIME_GAIN};
    bool found = false;
    for (int i = 0; i < DODGE_DIRECTIONS; i++) {
        const Vec3 direction = vec_rotate(start->path_state.forward, start->path_state.up,
                                          2 * PI * i / (double)DODGE_DIRECTIONS);
        DodgeOption tried;
        Vec3 blocked_spot;
        goal.track = *spare;
        const bool has_refuge = try_direction(&trial, start, direction, &tried);
        *spare = goal.track; /* It owns the points, in case the planning is dropped. */
        if (has_refuge && is_better(&tried, &best)
            && planner_validate_track(&trial, trial.earliest, &blocked_spot)) {
            best = tried;
            found = true;
        }
    }
    return found && build_track(request, start, best.refuge) ? request->earliest : NO_PLAN;
}
