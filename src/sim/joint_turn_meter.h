/*
 * Finds the furthest that any joint turns from one pose of a run to the next. The angles are those
 * that walker/joint_angles.h defines, but this takes an arctangent only for a new record.
 */
#ifndef SIM_JOINT_TURN_METER_H
#define SIM_JOINT_TURN_METER_H

#include "base/trig.h"
#include "base/vec_lanes.h"
#include "walker/pose.h"

/* A leg in the latest pose. */
typedef struct {
    int slot, bone_count;
    bool has_hinges;
    double hinges[MAX_HINGES];
} MeteredLeg;

/* The sine and the cosine of one angle in each lane, times any one length. */
typedef struct {
    double sin[VEC_LANES], cos[VEC_LANES];
} AngleLanes;

/* VEC_LANES legs in the latest pose, as FABRIK legs: their planes and their angles. */
typedef struct {
    VecLanes normals;
    AngleLanes angles[MAX_BONES + 1];
} MeteredLanes;

/* Starts zeroed. */
typedef struct {
    double furthest; /* In radians. */
    SinCos record;   /* Of `furthest`, or zero if that has not been worked out. */
    int leg_count;
    MeteredLeg legs[MAX_LEGS];
    MeteredLanes lanes[MAX_LEGS / VEC_LANES];
} JointTurnMeter;

/* Call it for every pose in turn. */
void joint_turn_meter_add(JointTurnMeter *meter, const SpiderDef *spider, const Pose *pose);

#endif
