/* A line for the body to follow, round or over something. */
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

/* Of a track that gets the spider out of the way of something, which needs none. */
#define NO_ABILITY ABILITY_COUNT

typedef struct {
    int serial; /* From 1. */
    Ability ability;
    TrackPoint *points;
    int count, capacity;
    double
        lookahead; /* The spider steers for the point this far ahead of it, which rounds corners. */
    double beyond; /* From its end to the target. */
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

/* Held at both ends. */
TrackPoint track_at(const Track *track, double along);

/* How far along the track a course has come. It never goes back. */
double track_progress(const Track *track, const PathState *path_state);

#endif
