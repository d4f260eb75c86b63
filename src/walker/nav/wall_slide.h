/*
 * Keeps a driven spider off walls. Level rays feel ahead like whiskers, and each wall that they
 * touch takes away the part of the velocity that would run into it.
 */
#ifndef WALKER_NAV_WALL_SLIDE_H
#define WALKER_NAV_WALL_SLIDE_H

#include "walker/nav/body_clearance.h"

/*
 * Limits the `velocity` that is wanted `time` after `from`. A wall is what can be neither ducked
 * under nor stepped onto, or if `is_wary` anything steep. Returns whether one is in the way.
 */
bool wall_slide(const World *world, const Rig *rig, const PathState *from,
                const BodyClearance *clearance, bool is_wary, double time, Vec3 *velocity);

#endif
