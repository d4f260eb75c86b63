/*
 * Keeps the route planned ahead of the body. Where the route is blocked, it tries the spider's
 * abilities (detour, climb, jump, destroy), then backing away, then a thorough search for a detour,
 * and otherwise stops short. On the way to that stop it looks again, twice.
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

/* An escape tries a retreat within its own trial, and a driven spider compares two routes. */
enum { SPARE_ROUTES = 2 };

typedef struct {
    Goal goal;
    Route route;
    AStar search;
    JumpGoal jump_goal;  /* What the route's BLOCK_JUMP is to clear. */
    int breakable;       /* The obstacle that its BLOCK_DESTROY is to break. */
    Vec3 planned_target; /* That of the latest plan. */
    double next_try;     /* The time before which failed abilities are not tried again. */
    BlockRetry retry;
    Route spare_routes[SPARE_ROUTES];
    int trials; /* Those that have begun and not ended. Each has saved the route in a spare one. */
    Track spare_track;
    RouteSample passed_anchor; /* The last duck or rise that a driven spider was at. */

    /*
     * While planning is spread over ticks, the body may follow the route up to this clock, and no
     * plan leaves it earlier. It is HUGE_VAL while there is no such promise.
     */
    double commitment;
} Navigator;

/* Where the body is, with its actual travel rate. It may change while planning is paused. */
typedef struct {
    RouteSample here;
    double time;
} BodyNow;

/* Extends the route and plans round any new block. */
void navigator_update(Navigator *navigator, const World *world, const Rig *rig, const BodyNow *now);

/* Whether that would do no more than drop the samples that the body has passed. */
bool navigator_is_up_to_date(const Navigator *navigator, const Rig *rig, const BodyNow *now);

/* Extends the route only as far as the body needs to stop, and plans nothing. It never pauses. */
void navigator_secure_route(Navigator *navigator, const World *world, const Rig *rig,
                            const BodyNow *now);

/* Turns the route aside if something is about to hit the spider. True if that begins a dodge. */
bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig, const BodyNow *now);

/* Saves the route for a trial that may be undone. False if memory runs out, which the navigator
 * remembers. */
bool navigator_begin_trial(Navigator *navigator);

/* Ends a trial that has begun, and puts the saved route back unless it `keeps_changes`. */
void navigator_end_trial(Navigator *navigator, bool keeps_changes);

/* Ends the commitment and frees what a search has used, whether it has finished or been dropped. */
void navigator_end_planning(Navigator *navigator);

void navigator_free(Navigator *navigator);

#endif
