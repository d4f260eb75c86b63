/*
 * The dodge planner: gets a spider out of the path of a moving obstacle, by trying straight lines
 * in every direction.
 */
#ifndef WALKER_PLANNERS_DODGE_H
#define WALKER_PLANNERS_DODGE_H

#include "walker/planners/planner.h"

/*
 * Lays a track from the earliest sample to a refuge, a place that no moving obstacle reaches, and
 * returns that sample's index. NO_PLAN if no such track keeps the spider safe until after
 * `collision_time`.
 */
int dodge_plan(const PlanRequest *request, double collision_time, Track *spare);

#endif
