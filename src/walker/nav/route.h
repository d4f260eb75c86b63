/*
 * The next few seconds of the way, steered and surveyed before the body gets there. The body then
 * plays the route back, at its own pace, and so knows exactly where it is going to be.
 */
#ifndef WALKER_NAV_ROUTE_H
#define WALKER_NAV_ROUTE_H

#include "walker/nav/body_clearance.h"

typedef struct {
    PathState path_state;
    BodyClearance clearance;
    double clock;  /* Seconds along the route, at full pace. */
    double travel; /* How far the fastest rest point has gone, by turning too. */
    double rate;   /* Travel in a second of the clock. */
} RouteSample;

enum { ROUTE_CAPACITY = 512 };

typedef struct {
    RouteSample ring[ROUTE_CAPACITY];
    int first, count;       /* The body is between the first two. */
    BodyClearance frontier; /* The last station's own survey, before its neighbour narrowed it. */
    RouteSample anchor;     /* The last duck or rise, while the way is still coming back from it. */
    BlockReason block;      /* What lies past the last station. */
} Route;

static inline const RouteSample *route_sample(const Route *route, int index)
{
    ASSERT(route->first >= 0 && route->first < ROUTE_CAPACITY);
    ASSERT(index >= 0 && index < route->count);
    return &route->ring[(unsigned)(route->first + index) % ROUTE_CAPACITY];
}

static inline const RouteSample *route_end(const Route *route)
{
    return route_sample(route, route->count - 1);
}

/* Forgets the way ahead, and begins again from `start`. */
void route_restart(Route *route, const RouteSample *start);

/* The station after `from`, at the time that that says. */
BlockReason route_sample_next(const World *world, const Rig *rig, const Goal *goal,
                              const RouteSample *from, RouteSample *next);

/* A guess in place of a survey: sets the floor and level of a moved station from one ray. */
void route_sample_estimate(const World *world, const Rig *rig, RouteSample *sample);

/*
 * Drops the stations behind the body, which is `here` at `time`, and adds those it will need, and
 * more up to `lookahead` ahead. It stops at the first that cannot be made.
 */
void route_extend(Route *route, const World *world, const Rig *rig, const Goal *goal,
                  const RouteSample *here, double time, double lookahead);

/* Takes back the last stations of a blocked route, but none that the body needs for braking. */
void route_stop_short(Route *route, const Rig *rig, const RouteSample *here);

/* Drops the stations after `last`, and opens the way. The course there may be changed. */
PathState *route_cut(Route *route, const Rig *rig, int last);

void route_shift(Route *route, Vec3 shift);

/* Whether the body is to stay where it is for the next station too. */
static inline bool route_is_waiting(const Route *route)
{
    return route_sample(route, route->count > 2 ? 2 : route->count - 1)->rate == 0;
}

/* The way between stations, held at the route's end. */
RouteSample route_at_clock(const Route *route, double clock);
RouteSample route_at_travel(const Route *route, double travel);

/* For less work, a survey in which only the levels are blended. */
BodyClearance route_levels_at(const Route *route, double clock);

#endif
