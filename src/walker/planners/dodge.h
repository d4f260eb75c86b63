/* Getting out of the way of something that moves, for a spider that is already in it. */
#ifndef WALKER_PLANNERS_DODGE_H
#define WALKER_PLANNERS_DODGE_H

#include "walker/planners/planner.h"

/*
 * Lays a track from the earliest station to a place that nothing reaches, and gives that station.
 * NO_PLAN if there is no such track on which the spider is safe for longer than until
 * `collision_time`.
 */
int dodge_plan(const PlanRequest *request, double collision_time);

#endif
