/*
 * Finds the furthest that any joint turns from one pose of a run to the next. The angles are those
 * that walker/joint_angles.h defines, but this takes an arctangent only for a new record.
 */
#ifndef SIM_JOINT_TURN_METER_H
#define SIM_JOINT_TURN_METER_H

#include "base/trig.h"
#include "walker/pose.h"

/* A leg in the latest pose. */
typedef struct {
    int slot, bone_count;
    bool has_hinges;
    double hinges[MAX_HINGES];
    /* Of a FABRIK leg: its plane, and the sine and cosine of each angle, times any one length. */
    Vec3 normal;
    SinCos angles[MAX_BONES + 1];
} MeteredLeg;

/* Starts zeroed. */
typedef struct {
    double furthest; /* In radians. */
    SinCos record;   /* Of `furthest`, or zero if that has not been worked out. */
    int leg_count;
    MeteredLeg legs[MAX_LEGS];
} JointTurnMeter;

/* Call it for every pose in turn. */
void joint_turn_meter_add(JointTurnMeter *meter, const SpiderDef *spider, const Pose *pose);

#endif
