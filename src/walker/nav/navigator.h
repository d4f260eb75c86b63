/*
 * Keeps the route planned ahead of the body. Where the route is blocked, it tries the spider's
 * abilities (detour, climb, jump), then backing away, then a thorough search for a detour, and
 * otherwise stops short. On the way to that stop it looks again, twice.
 */
#ifndef WALKER_NAV_NAVIGATOR_H
#define WALKER_NAV_NAVIGATOR_H

#include "walker/planners/jump_search.h"
#include "walker/planners/planner.h"

/* Obstacles that move within this many leg lengths of the body make it replan regularly. */
#define MOTION_WATCH_RADIUS 3.0

/* When a block that no plan has passed is next looked at. From nearby, backing away may help. */
typedef enum {
    RETRY_NEVER,
    RETRY_WHEN_NEAR, /* At the distance from which a spider with no abilities would first see it. */
    RETRY_WHEN_THERE
} RetryMoment;

typedef struct {
    RetryMoment moment;
    RouteSample last;   /* The last sample before the block. */
    bool is_hopeless;   /* A thorough search has found that no way round exists. */
    int thorough_cells; /* How many cells the thorough searches have visited. */
} BlockRetry;

typedef struct {
    Goal goal;
    Route route;
    AStar search;
    JumpGoal jump_goal; /* What the route's BLOCK_JUMP is to clear. */
    double next_try;    /* The time before which failed abilities are not tried again. */
    BlockRetry retry;
} Navigator;

/*
 * Extends the route and plans round any new block. The body is `here` at `time`, with its actual
 * travel rate.
 */
void navigator_update(Navigator *navigator, const World *world, const Rig *rig,
                      const RouteSample *here, double time);

/* Turns the route aside if something is about to hit the spider. True if that begins a dodge. */
bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig,
                     const RouteSample *here, double time);

/* Begins a trial that may be undone. NULL if memory runs out, which the navigator remembers. */
Route *navigator_save_route(Navigator *navigator);

/* Frees `saved`, which may be NULL, and first puts that route back unless it `keeps_changes`. */
void navigator_end_trial(Navigator *navigator, Route *saved, bool keeps_changes);

void navigator_free(Navigator *navigator);

#endif
