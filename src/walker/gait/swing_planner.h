/* Finding an arc for a swing, on which the foot and the bones meet nothing. */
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

/* Each fills in a swing whose `from` and `to` are set. This tries the usual arcs in turn. */
bool swing_plan(const SwingRequest *request, Swing *swing);

/* For a leg that is hooked round something: arcs and turns of the knee at random, ever wilder. */
bool swing_random_search(const SwingRequest *request, Random *random, Swing *swing);

#endif
