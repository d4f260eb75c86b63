/*
 * Chooses the form of a jump between two given stands: its arc, the stroke of the legs at each end,
 * and the pose in flight. The body and every bone stay clear of the world, the legs keep apart, and
 * the hinges keep to their limits and speeds.
 */
#ifndef WALKER_PLANNERS_JUMP_ARC_H
#define WALKER_PLANNERS_JUMP_ARC_H

#include "walker/planners/jump.h"

/*
 * Each of these two completes a jump whose `from` and `to` are set, with a level body and tucked
 * legs, or returns false. The first takes the lowest safe arc. The second takes the one with the
 * least take-off speed, which must be under `speed_limit`.
 */
bool jump_fit_lowest(const World *world, const Rig *rig, Jump *jump);
bool jump_fit_slowest(const World *world, const Rig *rig, double speed_limit, Jump *jump);

/* Gives a safe jump as much trail and pitch as is safe too. */
void jump_add_flair(const World *world, const Rig *rig, Jump *jump);

#endif
