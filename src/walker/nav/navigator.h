/* Keeps the route ahead of the body, and tries the spider's abilities where it is blocked. */
#ifndef WALKER_NAV_NAVIGATOR_H
#define WALKER_NAV_NAVIGATOR_H

#include "walker/planners/jump.h"
#include "walker/planners/planner.h"

typedef struct {
    Goal goal;
    Route route;
    AStar search;
    JumpGoal jump_goal; /* What the route's BLOCK_JUMP is to clear. */
    double next_try;    /* After all abilities have failed, they are not tried again before this. */
} Navigator;

/* The body is `here` at `time`, with its rate as it really is. */
void navigator_update(Navigator *navigator, const World *world, const Rig *rig,
                      const RouteSample *here, double time);

/* Turns the route aside if something is about to hit the spider. True if that begins a dodge. */
bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig,
                     const RouteSample *here, double time);

void navigator_free(Navigator *navigator);

#endif
