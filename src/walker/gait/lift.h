/* Lifts a planted foot, and deals with one that finds nowhere to go. */
#ifndef WALKER_GAIT_LIFT_H
#define WALKER_GAIT_LIFT_H

#include "walker/gait/step_planner.h"

/*
 * Starts a step and logs it. If the foot has nowhere better to go, this returns false; one that is
 * due then waits before it tries again, and may ask its neighbours to make room.
 */
bool lift_foot(Gait *gait, int leg, const GaitContext *context, StepTiming timing,
               EventLog *event_log);

/* Once the spider has arrived, steps the feet to their rest points, each at most once. */
void tidy_feet(Gait *gait, const GaitContext *context, EventLog *event_log);

/* In a wave they do so by the clock, so that the body has shifted its weight off each one. */
static inline bool tidies_in_turn(const Rig *rig)
{
    return rig->def.gait.kind == GAIT_WAVE;
}

/* Whether tidy_feet has a foot left to move. */
bool has_untidy_foot(const Gait *gait, const GaitContext *context);

/* Whether a leg that this one takes turns with is in the air. */
bool must_wait_for_landing(const Gait *gait, const Rig *rig, int leg);

#endif
