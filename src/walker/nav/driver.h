/*
 * Lays the route of a driven spider. It follows the command if it can. Where that is blocked it
 * tries each aid in turn, and failing those it stops short.
 */
#ifndef WALKER_NAV_DRIVER_H
#define WALKER_NAV_DRIVER_H

#include "walker/nav/navigator.h"

/*
 * Replaces the route by one from `start`. If none leaves the body room to stop, it returns false,
 * and ends the present route at the first place where the body, which is at `now`, can stop.
 */
bool driver_lay_route(Navigator *navigator, const World *world, const Rig *rig,
                      const RouteSample *start, const BodyNow *now);

/* Call it in each tick, so that a new route keeps the body low or high until the last legs are
 * past. */
void driver_note_height(Navigator *navigator, const RouteSample *here);

#endif
