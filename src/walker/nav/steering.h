/* Seek and arrive: the way that the spider would go if nothing were in it. */
#ifndef WALKER_NAV_STEERING_H
#define WALKER_NAV_STEERING_H

#include "walker/nav/goal.h"
#include "world/world.h"

/*
 * The next moment, with a steady acceleration up to it: along the errand's track if the course is
 * on that, and otherwise straight for the target. `floor` is the level of the feet. False when the
 * target is on a surface that the spider is not on, and steering will not get it there.
 */
bool steer_next(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                double floor, PathState *next);

#endif
