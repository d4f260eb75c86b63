/*
 * Finds the least distance between the surfaces of any two legs, over all the poses of a run. It
 * measures a pair only once the two have moved far enough to have set a new record, which is known
 * as conservative advancement.
 */
#ifndef SIM_LEG_GAP_METER_H
#define SIM_LEG_GAP_METER_H

#include "walker/pose.h"

/* Starts zeroed, but for `least`, which starts at HUGE_VAL. */
typedef struct {
    double least;
    /* In the body's space, where legs move less than they do in the world. */
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
    double travel[MAX_LEGS]; /* No point of the leg has moved further than this, in all. */
    /* For each pair, the sum of their `travel` at which they must be measured again. */
    double due[MAX_LEGS * (MAX_LEGS - 1) / 2];
} LegGapMeter;

/* Call it for every pose in turn. */
void leg_gap_meter_add(LegGapMeter *meter, const SpiderDef *spider, const Pose *pose);

/* Call it when the legs' number, shape or thickness may have changed. */
void leg_gap_meter_forget(LegGapMeter *meter);

#endif
