/*
 * Follows the angles of every leg's joints from one pose to the next, in radians.
 *
 * A chain of hinges has one angle for each hinge. A FABRIK leg has the two angles of its hip, and
 * then the bend of each knee. The hip's yaw is the bearing of the leg's plane, from straight ahead
 * towards the leg's own side, and its pitch is how far the first bone rises in that plane. They are
 * unwrapped, so they never jump by a whole turn.
 */
#ifndef WALKER_JOINT_ANGLES_H
#define WALKER_JOINT_ANGLES_H

#include "base/trig.h"
#include "walker/pose.h"

typedef struct {
    double radians[MAX_BONES + 1];
    int count;
    Vec3 normal;                 /* Of a FABRIK leg's plane. */
    SinCos turns[MAX_BONES + 1]; /* A FABRIK leg's angles, as vectors of any length. */
    double side; /* The sign by which the hip's yaw differs from its vector's angle. */
} LegAngles;

/* Starts zeroed. */
typedef struct {
    LegAngles legs[MAX_LEGS]; /* In the order of the pose's legs. */
} JointAngles;

/* Call it for every pose in turn. */
void joint_angles_follow(JointAngles *angles, const SpiderDef *def, const Pose *pose);

#define ROUGH_ANGLE_ERROR 0.006

/* The same, but quicker, and a FABRIK leg's angles are only within ROUGH_ANGLE_ERROR. */
void joint_angles_follow_roughly(JointAngles *angles, const SpiderDef *def, const Pose *pose);

/* Makes one angle of a FABRIK leg exact, after joint_angles_follow_roughly(). */
void leg_angle_refine(LegAngles *angles, int joint);

#endif
