/*
 * The route: the next few seconds of the body's motion, as a queue of samples. Each is
 * steered and checked for clearance once, before the body gets there. The body plays the route back
 * at its own pace, so the gait knows exactly where it is going to be.
 */
#ifndef WALKER_NAV_ROUTE_H
#define WALKER_NAV_ROUTE_H

#include "walker/nav/body_clearance.h"

typedef struct {
    PathState path_state;
    BodyClearance clearance;
    double clock;  /* Seconds along the route, at full pace. */
    double travel; /* The distance covered by the fastest rest point, turning included. */
    double rate;   /* The travel rate: travel per second of the clock. */
} RouteSample;

/* The most samples that a route looks ahead. */
enum { MAX_ROUTE_SAMPLES = 512 };

/* Starts zeroed, and needs route_reserve() before its first use. */
typedef struct {
    RouteSample *samples;
    int first, count, capacity; /* The body is between the first two. */
    BodyClearance frontier;     /* The last sample's, before its neighbour narrowed it. */
    RouteSample anchor;         /* The last duck or rise, while the ramp from it lasts. */
    BlockReason block;          /* Why the route cannot be extended, if it cannot. */
} Route;

static inline const RouteSample *route_sample(const Route *route, int index)
{
    ASSERT(index >= 0 && index < route->count && route->first + index < route->capacity);
    return &route->samples[route->first + index];
}

static inline const RouteSample *route_end(const Route *route)
{
    return route_sample(route, route->count - 1);
}

/* Makes room for one more sample, which may move the others. False if memory runs out. */
bool route_reserve(Route *route);
void route_free(Route *route);

/* False, with `copy` unchanged, if memory runs out. */
bool route_copy(Route *copy, const Route *route);

static inline void route_swap(Route *a, Route *b)
{
    const Route held = *a;
    *a = *b;
    *b = held;
}

/* The part between two clocks, which shares the route's samples and holds until those change. */
Route route_window(const Route *route, double from, double to);

/* The distance in which the body stops from a travel rate. */
static inline double braking_travel(const Rig *rig, double rate)
{
    return square(rate) / (2 * rig->def.acceleration);
}

/* The first sample, from the body onwards, at which it could stop; or else the last. */
int route_first_stop(const Route *route, const Rig *rig, const RouteSample *here);

/* Forgets the way ahead, and begins again from `start`. */
void route_restart(Route *route, const RouteSample *start);

/*
 * Steers one sample on from `from` and checks its clearance. Returns BLOCK_NONE, or why the body
 * cannot go there.
 */
BlockReason route_sample_next(const World *world, const Rig *rig, const Goal *goal,
                              const RouteSample *from, RouteSample *next);

/* A cheap stand-in for the clearance check: sets a moved sample's floor and level from one ray. */
void route_sample_estimate(const World *world, const Rig *rig, RouteSample *sample);

/* A lookahead that asks for no more than the body needs to stop in. */
#define ONLY_TO_STOP (-1.0)

/*
 * Drops the samples behind the body, which is `here` at `time`. Adds those that it needs for
 * braking, and more up to the distance `lookahead`. It stops at the first that is blocked. False if
 * memory runs out.
 */
bool route_extend(Route *route, const World *world, const Rig *rig, const Goal *goal,
                  const RouteSample *here, double time, double lookahead);

/* Whether route_extend() would add no sample. */
bool route_sees_far_enough(const Route *route, const Rig *rig, const Goal *goal,
                           const RouteSample *here, double lookahead);

/* Whether a route that ends at `end` has the samples that route_extend() would want. */
bool route_reaches_far_enough(const Rig *rig, const RouteSample *here, const RouteSample *end,
                              double lookahead);

/* Takes back the last samples of a blocked route, but none that the body needs for braking. */
void route_stop_short(Route *route, const Rig *rig, const RouteSample *here);

/*
 * Drops the samples after `last`, and clears the block. The caller may change the state that it
 * returns.
 */
PathState *route_cut(Route *route, const Rig *rig, int last);

/* Has every sample head for the first target of a new path. */
void route_begin_path(Route *route);

void route_shift(Route *route, Vec3 shift);

/* Whether the spider is to stop at the end, and there jump or break what is in its way. */
static inline bool route_ends_in_action(const Route *route)
{
    return route->block == BLOCK_JUMP || route->block == BLOCK_DESTROY;
}

static inline bool route_is_blocked(const Route *route)
{
    return route->block != BLOCK_NONE && !route_ends_in_action(route);
}

/* Whether the body is to stay where it is for the next sample too. */
static inline bool route_is_waiting(const Route *route)
{
    return route_sample(route, route->count > 2 ? 2 : route->count - 1)->rate == 0;
}

/* The route interpolated between samples, and clamped at its end. */
RouteSample route_at_clock(const Route *route, double clock);
RouteSample route_at_travel(const Route *route, double travel);

/* A cheaper route_at_clock, which interpolates only the levels. */
BodyClearance route_levels_at(const Route *route, double clock);

/* Cheaper still: how fast the route goes at some moment, and what kind of place it is in. */
typedef struct {
    double rate;
    bool climbing;
    const BodyClearance *clearance; /* Of the sample at or before that moment. */
} RouteGlance;

RouteGlance route_glance_at(const Route *route, double clock);

#endif
