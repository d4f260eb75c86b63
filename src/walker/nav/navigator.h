/*
 * Keeps the route planned ahead of the body. Where the route is blocked, it tries the spider's
 * abilities (detour, climb, jump), then backing away, and otherwise stops short.
 */
#ifndef WALKER_NAV_NAVIGATOR_H
#define WALKER_NAV_NAVIGATOR_H

#include "walker/planners/jump.h"
#include "walker/planners/planner.h"

typedef struct {
    Goal goal;
    Route route;
    AStar search;
    JumpGoal jump_goal; /* What the route's BLOCK_JUMP is to clear. */
    double next_try;    /* The time before which failed abilities are not tried again. */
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

void navigator_free(Navigator *navigator);

#endif
