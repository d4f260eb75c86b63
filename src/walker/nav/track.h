/*
 * A track: the polyline that a planner lays round or over an obstacle, and that steering then
 * follows by pure pursuit.
 */
#ifndef WALKER_NAV_TRACK_H
#define WALKER_NAV_TRACK_H

#include "base/invariant.h"
#include "walker/nav/path_state.h"

typedef struct {
    Vec3 point;
    Vec3 up; /* Only where climbing. */
    bool climbing;
    double along; /* From the start. */
} TrackPoint;

/* The `ability` of a dodge's track, since every spider can dodge. */
#define NO_ABILITY ABILITY_COUNT

typedef struct {
    int serial; /* Counts from 1, so that a state on an older track can be told. */
    Ability ability;
    TrackPoint *points;
    int count, capacity;
    double lookahead; /* The distance ahead that it steers for, which rounds corners. */
    double beyond;    /* The distance from its end to the target. */
    double top_speed;
} Track;

/* False if there is no memory for it. */
bool track_add(Track *track, TrackPoint point);
void track_free(Track *track);

/* Sets each `along`, after the points have been moved. */
void track_measure(Track *track);

static inline double track_length(const Track *track)
{
    ASSERT(track->count >= 1);
    return track->points[track->count - 1].along;
}

/* The point at the distance `along`, clamped to both ends. */
TrackPoint track_at(const Track *track, double along);

/* The distance along the track that is nearest to `path_state`. It never decreases. */
double track_progress(const Track *track, const PathState *path_state);

#endif
