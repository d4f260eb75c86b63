/* Choosing one foot's next step. */
#ifndef WALKER_GAIT_STEP_PLANNER_H
#define WALKER_GAIT_STEP_PLANNER_H

#include "walker/gait/gait.h"

/*
 * Swings the foot to the best foothold that it can get to. A planted one goes only if that is
 * better than where it is. `others_lag` is how far the feet of the other set are behind their
 * targets, or NaN. False, with the foot as it was, if there is nowhere to go.
 */
bool step_take(Foot *foot, int leg, const GaitContext *context, double others_lag);

#endif
