/*
 * Steering by velocity: takes the body towards the goal's velocity and rate of turn, within its
 * acceleration, along walls and over the surface that it climbs.
 */
#ifndef WALKER_NAV_DRIVE_STEERING_H
#define WALKER_NAV_DRIVE_STEERING_H

#include "walker/nav/body_clearance.h"

/*
 * Computes the next state, with constant acceleration up to it. With a goal of another kind, it
 * halts if the goal says so, and otherwise sheds the speed that is not forwards.
 */
void steer_driven(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                  const BodyClearance *clearance, PathState *next);

#endif
