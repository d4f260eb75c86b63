/*
 * Gives the walker a new goal. With simulation.realtime, or in a stream of commands, a target that
 * has moved only a little keeps the route, the plan and the search that were meant for the old one.
 */
#ifndef WALKER_GOAL_CHANGE_H
#define WALKER_GOAL_CHANGE_H

#include "walker/walker_internal.h"

/* Sets the navigator's goal, for a spider at `path_state`. It keeps a pointer to the targets. */
void goal_set(Walker *walker, const GoalDef *def, PathState *path_state);

/* Notes that the route is about to be laid anew for the navigator's goal. */
void goal_note_routed(Walker *walker);

/* Whether a stream of commands only gives again the one target that the spider has. */
bool goal_is_repeated(const Walker *walker, const GoalDef *def);

/* Copies a goal, which waits until one of the next two takes it over. */
void goal_offer(Walker *walker, const GoalDef *def);

/* Takes over the goal that waits. The caller must replan. */
void goal_adopt(Walker *walker);

/* Takes in the goal and the changes that wait, and picks a wandering spider's next path when that
 * is due. */
void goal_catch_up(Walker *walker);

/* Whether the goal that waits is too unlike the one that a paused job plans for. */
bool goal_makes_job_pointless(const Walker *walker);

#endif
