#include "walker/planners/dodge.h"

#include "base/trig.h"
#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"

/* Shares of the reach. */
#define STRIDE 0.2 /* Between the places that are tried as a refuge. */
#define BERTH 0.3  /* A refuge has this much room to spare, for turning in. */
#define LOOK 0.3   /* The spider steers for a point this far ahead. */

/* Seconds by which one way must be safe for longer than another, to be worth changing to. */
#define LEAST_GAIN 0.3

enum { BEARINGS = 16, MOST_STRIDES = 40 };

/* A straight way out. */
typedef struct {
    Vec3 refuge;
    double collision_time; /* When the spider would be hit on it, or NO_COLLISION. */
    double cost;           /* The way there, and on from there to the target. */
} Exit;

static bool find_refuge(const PlanRequest *request, const RouteSample *start, Vec3 way,
                        Vec3 *refuge)
{
    const Rig *rig = request->rig;
    RouteSample at = *start;
    at.path_state.forward = way;
    for (int i = 0; i < MOST_STRIDES; i++) {
        at.path_state.origin =
            vec_along(at.path_state.origin, at.path_state.forward, STRIDE * rig->reach);
        path_set_up(&at.path_state, world_up(request->world, at.path_state.origin));
        route_sample_estimate(request->world, rig, &at);
        Box box = traffic_envelope(rig, &at.path_state, &at.clearance);
        box.half.x = box.half.z = box.half.z + BERTH * rig->reach;
        if (!world_motion_reaches(request->world, &box)) {
            *refuge = vec_along(at.path_state.origin, at.path_state.forward, LOOK * rig->reach);
            return true;
        }
    }
    return false;
}

static bool lay_track(const PlanRequest *request, const RouteSample *start, Vec3 refuge)
{
    Track *track = planner_begin_track(request, NO_ABILITY);
    track->look = LOOK * request->rig->reach;
    /* It does not slow down for a refuge as it would for its target. */
    track->beyond = request->rig->def.slow_distance + request->rig->def.stop_distance;
    return planner_extend_track(request, (TrackPoint){.point = start->path_state.origin})
        && planner_extend_track(request, (TrackPoint){.point = refuge});
}

static bool try_exit(const PlanRequest *request, const RouteSample *start, Vec3 way, Exit *tried)
{
    const World *world = request->world;
    if (!find_refuge(request, start, way, &tried->refuge)
        || !lay_track(request, start, tried->refuge)) {
        return false;
    }
    RouteSample on_track = *start;
    planner_join_track(request->goal, &on_track.path_state);
    tried->collision_time = collision_time_from(world, request->rig, request->goal, &on_track);
    tried->cost = 2 * vec_distance(start->path_state.origin, tried->refuge)
        + vec_length(world_offset(world, tried->refuge, way, request->target.point));
    return true;
}

static bool is_better(const Exit *a, const Exit *b)
{
    return a->collision_time != b->collision_time ? a->collision_time > b->collision_time
                                                  : a->cost < b->cost;
}

/* It tries the ways on a track of its own, since the spider may keep to the errand's after all. */
int dodge_plan(const PlanRequest *request, double collision_time)
{
    const RouteSample *start = route_sample(request->route, request->earliest);
    Goal goal = *request->goal;
    goal.track = (Track){.serial = goal.track.serial};
    PlanRequest trial = *request;
    trial.goal = &goal;

    Exit best = {.collision_time = collision_time + LEAST_GAIN};
    bool found = false;
    for (int i = 0; i < BEARINGS; i++) {
        const Vec3 way =
            vec_rotate(start->path_state.forward, start->path_state.up, 2 * PI * i / BEARINGS);
        Exit tried;
        Vec3 blocked_spot;
        if (try_exit(&trial, start, way, &tried) && is_better(&tried, &best)
            && planner_validate_track(&trial, trial.earliest, &blocked_spot)) {
            best = tried;
            found = true;
        }
    }
    track_free(&goal.track);
    return found && lay_track(request, start, best.refuge) ? request->earliest : NO_PLAN;
}
