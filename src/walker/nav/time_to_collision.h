/*
 * Predicts when a moving obstacle would hit the spider. Each function returns that time, in seconds
 * since the run began, or NO_COLLISION.
 */
#ifndef WALKER_NAV_TIME_TO_COLLISION_H
#define WALKER_NAV_TIME_TO_COLLISION_H

#include "walker/nav/route.h"

/* The spider is out of the way, on board or at its target before anything comes. */
#define NO_COLLISION HUGE_VAL

/* For a spider that steers on from `start`, with nothing to stop it. */
double collision_time_from(const World *world, const Rig *rig, const Goal *goal,
                           const RouteSample *start);

/*
 * For a body that is `here` on its route at `time`. It looks only as far ahead as an escape would
 * take.
 */
double collision_time_on_route(const World *world, const Rig *rig, const Goal *goal,
                               const Route *route, const RouteSample *here, double time);

#endif
