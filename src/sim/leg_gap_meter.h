/* Finds the least distance between the surfaces of any two legs, over all the poses of a run. */
#ifndef SIM_LEG_GAP_METER_H
#define SIM_LEG_GAP_METER_H

#include "walker/pose.h"

/* The least distance in this pose, or `record` if that is less. The record starts at HUGE_VAL. */
double least_leg_gap(const SpiderDef *spider, const Pose *pose, double record);

#endif
