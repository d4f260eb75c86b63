/* Finds a cubic Bézier arc for a swing, along which neither the foot nor the bones hit anything. */
#ifndef WALKER_GAIT_SWING_PLANNER_H
#define WALKER_GAIT_SWING_PLANNER_H

#include "base/random.h"
#include "walker/gait/leg_separation.h"

/* The leg that swings, and the body as its foot lifts and as it lands. */
typedef struct {
    const World *world;
    const Rig *rig;
    int leg;
    const Posture *before, *after;
    const LegSeparation *separation;
} SwingRequest;

/*
 * Completes a swing whose `from` and `to` are set, trying the usual arcs in turn. False if none is
 * clear.
 */
bool swing_plan(const SwingRequest *request, Swing *swing);

/*
 * The same for a leg that is hooked round something: tries random arcs and knee swivels, each
 * further from the plain arc.
 */
bool swing_random_search(const SwingRequest *request, Random *random, Swing *swing);

#endif
