/* Finds where to take off and where to land, for a jump past an obstacle. */
#ifndef WALKER_PLANNERS_JUMP_SEARCH_H
#define WALKER_PLANNERS_JUMP_SEARCH_H

#include "walker/planners/jump.h"

/* What a jump is to get past, and where the spider goes after it. */
typedef struct {
    Vec3 obstacle, target;
    bool is_ordered; /* It jumps even if nothing is in the way. */
} JumpGoal;

/* For a jump of `distance`, or a little more, straight ahead. */
JumpGoal jump_goal_ahead(const Rig *rig, const PathState *from, double distance);

/*
 * Finds a safe jump from `from` to ground past the obstacle, or returns false. A flat jump is the
 * shortest and lowest, and a natural one has the least take-off speed.
 */
bool jump_find(const World *world, const Rig *rig, const Standing *from, const JumpGoal *jump_goal,
               Jump *jump);

#endif
