/*
 * Gap acceptance among moving obstacles: the spider enters the space that one sweeps only if it can
 * get across before the obstacle comes.
 */
#ifndef WALKER_NAV_TRAFFIC_H
#define WALKER_NAV_TRAFFIC_H

#include "walker/nav/route.h"

/* A box round the whole spider, except for the lowest parts of its legs. */
Box traffic_envelope(const Rig *rig, const PathState *path_state, const BodyClearance *clearance);

/* Whether anything that moves ever comes to where the spider would be. */
bool traffic_reaches(const World *world, const Rig *rig, const PathState *path_state,
                     const BodyClearance *clearance);

/* Whether the spider would be on board of something that moves, at `time`. */
bool traffic_carries(const World *world, const Rig *rig, const RouteSample *sample, double time);

/* Whether a step from one sample to the next walks into the range of something that moves. */
bool traffic_is_entered(const World *world, const Rig *rig, const RouteSample *from,
                        const RouteSample *next);

/* Whether a spider that went straight on from `start` would be across in good time. */
bool traffic_leaves_gap(const World *world, const Rig *rig, const Goal *goal,
                        const RouteSample *start);

#endif
