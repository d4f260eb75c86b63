/*
 * Records the joint angles that a run's report shows: the range that each joint used, with its
 * limits, and a close-up of the first leg over its first steps. Its size is fixed.
 */
#ifndef REPORT_RUN_JOINT_HISTORY_H
#define REPORT_RUN_JOINT_HISTORY_H

#include "report/html/axis.h"
#include "sim/sim.h"
#include "walker/joint_angles.h"

enum { MAX_LEG_ANGLES = MAX_BONES + 1, MAX_ANGLE_SAMPLES = 256 };

/* In radians. */
typedef struct {
    Interval used;
    Interval limits;  /* Empty for a FABRIK leg, which has none. */
    const char *name; /* The model's, or NULL. It lives as long as the scene. */
} JointRange;

typedef struct {
    JointRange joints[MAX_LEG_ANGLES];
    int count; /* 0 for a slot that never had a leg. */
} LegRanges;

typedef struct {
    double time;
    double radians[MAX_LEG_ANGLES]; /* NaN for a joint that the leg did not have then. */
} AngleSample;

/* Starts zeroed. */
typedef struct {
    JointAngles angles;
    LegRanges slots[MAX_SLOTS];
    /* Of the leg in `sampled_slot`, from when any foot first lifts. */
    AngleSample samples[MAX_ANGLE_SAMPLES];
    int sample_count, sampled_slot;
} JointHistory;

/* Call it for each step, from step 0 to the last. */
void joint_history_add(JointHistory *history, const Sim *sim);

#endif
