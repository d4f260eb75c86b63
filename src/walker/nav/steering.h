/*
 * Steering behaviours: seek, arrive, and pure pursuit of a planned track, within the limits on
 * acceleration and turning. Steering ignores obstacles.
 */
#ifndef WALKER_NAV_STEERING_H
#define WALKER_NAV_STEERING_H

#include "walker/nav/goal.h"
#include "world/world.h"

/*
 * Computes the next state, with constant acceleration up to it: along the goal's track if `from` is
 * on that, and otherwise straight for the target. `floor` is the level of the feet. False when the
 * target is on another surface, which steering alone cannot get to.
 */
bool steer_next(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                double floor, PathState *next);

#endif
