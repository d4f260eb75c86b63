/* Plans one foot's next step: when it lands, on which foothold, and along which arc. */
#ifndef WALKER_GAIT_STEP_PLANNER_H
#define WALKER_GAIT_STEP_PLANNER_H

#include "walker/gait/gait.h"

typedef struct {
    double time;     /* The seconds that the swing should take. */
    double flight;   /* The body's travel until the foot lands, */
    double lead;     /* and until the middle of its stance. */
    double min_gain; /* A planted foot goes only to get this many strides nearer to its aim. */
    bool is_exact;   /* The swing takes all of its time, even if that is slower than leg_speed. */
} StepTiming;

/* The timing of a step at leg_speed, with a stance of one stride. */
StepTiming step_usual_timing(const Foot *foot, const GaitContext *context);

/*
 * Starts a swing to the best foothold that the foot can get to. A planted foot goes only if that is
 * better than where it is. False, with the foot unmoved, if there is nowhere to go.
 */
bool step_take(Foot *foot, int leg, const GaitContext *context, StepTiming timing);

/* The usual seconds of a swing to an aim that is `lag` away, and moves on at the speed `drift`. */
double step_swing_time(const Rig *rig, double lag, double drift);

#endif
