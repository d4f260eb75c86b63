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
    double peril; /* When the spider would be hit on it, or NO_PERIL. */
    double cost;  /* The way there, and on from there to the target. */
} Exit;

static bool find_refuge(const Predicament *predicament, const Station *start, Vec3 way,
                        Vec3 *refuge)
{
    const Rig *rig = predicament->rig;
    Station at = *start;
    at.course.forward = way;
    for (int i = 0; i < MOST_STRIDES; i++) {
        at.course.origin = vec_along(at.course.origin, at.course.forward, STRIDE * rig->reach);
        course_set_up(&at.course, world_up(predicament->world, at.course.origin));
        station_settle(predicament->world, rig, &at);
        Box box = traffic_envelope(rig, &at.course, &at.survey);
        box.half.x = box.half.z = box.half.z + BERTH * rig->reach;
        if (!world_motion_reaches(predicament->world, &box)) {
            *refuge = vec_along(at.course.origin, at.course.forward, LOOK * rig->reach);
            return true;
        }
    }
    return false;
}

static bool lay_track(const Predicament *predicament, const Station *start, Vec3 refuge)
{
    Track *track = tactic_begin_track(predicament, NO_ABILITY);
    track->look = LOOK * predicament->rig->reach;
    /* It does not slow down for a refuge as it would for its target. */
    track->beyond = predicament->rig->def.slow_distance + predicament->rig->def.stop_distance;
    return tactic_extend_track(predicament, (TrackPoint){.point = start->course.origin})
        && tactic_extend_track(predicament, (TrackPoint){.point = refuge});
}

static bool try_exit(const Predicament *predicament, const Station *start, Vec3 way, Exit *tried)
{
    const World *world = predicament->world;
    if (!find_refuge(predicament, start, way, &tried->refuge)
        || !lay_track(predicament, start, tried->refuge)) {
        return false;
    }
    Station on_track = *start;
    tactic_join_track(predicament->errand, &on_track.course);
    tried->peril = peril_from(world, predicament->rig, predicament->errand, &on_track);
    tried->cost = 2 * vec_distance(start->course.origin, tried->refuge)
        + vec_length(world_offset(world, tried->refuge, way, predicament->target.point));
    return true;
}

static bool is_better(const Exit *a, const Exit *b)
{
    return a->peril != b->peril ? a->peril > b->peril : a->cost < b->cost;
}

/* It tries the ways on a track of its own, since the spider may keep to the errand's after all. */
int dodge_plan(const Predicament *predicament, double peril)
{
    const Station *start = route_station(predicament->route, predicament->earliest);
    Errand errand = *predicament->errand;
    errand.track = (Track){.serial = errand.track.serial};
    Predicament trial = *predicament;
    trial.errand = &errand;

    Exit best = {.peril = peril + LEAST_GAIN};
    bool found = false;
    for (int i = 0; i < BEARINGS; i++) {
        const Vec3 way = vec_rotate(start->course.forward, start->course.up, 2 * PI * i / BEARINGS);
        Exit tried;
        Vec3 snag;
        if (try_exit(&trial, start, way, &tried) && is_better(&tried, &best)
            && tactic_rehearse(&trial, trial.earliest, &snag)) {
            best = tried;
            found = true;
        }
    }
    track_free(&errand.track);
    return found && lay_track(predicament, start, best.refuge) ? predicament->earliest : NO_PLAN;
}
