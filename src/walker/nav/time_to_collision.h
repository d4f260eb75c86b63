/* Foreseeing when something that moves would hit the spider. Each gives that time, or NO_PERIL. */
#ifndef WALKER_NAV_TIME_TO_COLLISION_H
#define WALKER_NAV_TIME_TO_COLLISION_H

#include "walker/nav/route.h"

/* The spider is out of the way, on board or at its target before anything comes. */
#define NO_PERIL HUGE_VAL

/* For a spider that steers on from `start`, with nothing to stop it. */
double peril_from(const World *world, const Rig *rig, const Errand *errand, const Station *start);

/* For a body that is `here` on its route at `time`. It looks only as far as an escape would take.
 */
double peril_on_route(const World *world, const Rig *rig, const Errand *errand, const Route *route,
                      const Station *here, double time);

#endif
