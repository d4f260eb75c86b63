/* Plans one foot's next step: when it lands, on which foothold, and along which arc. */
#ifndef WALKER_GAIT_STEP_PLANNER_H
#define WALKER_GAIT_STEP_PLANNER_H

#include "walker/gait/gait.h"

/*
 * Starts a swing to the best foothold that the foot can get to. A planted foot goes only if that is
 * better than where it is. `others_lag` is how far the other set's feet are behind their aims, or
 * NaN to ignore the gait's phase. False, with the foot unmoved, if there is nowhere to go.
 */
bool step_take(Foot *foot, int leg, const GaitContext *context, double others_lag);

#endif
