#include "walker/joint_angles.h"

#include "walker/pose_axes.h"

#include <string.h>

enum { HIP_YAW, HIP_PITCH };

static void measure_fabrik_leg(LegAngles *angles, const Pose *pose, int leg)
{
    const Vec3 *joints = pose->legs[leg].joints;
    const Vec3 normal = angles->normal = pose_leg_normal(pose, leg, angles->normal);
    const Vec3 outward = vec_cross(normal, pose->basis.y);
    SinCos *turns = angles->turns;
    angles->count = pose->legs[leg].bone_count + 1;
    angles->side = slot_side(pose->legs[leg].slot);
    turns[HIP_YAW] = angle_about(pose->basis.y, pose->basis.z, outward);
    turns[HIP_PITCH] = angle_about(normal, vec_sub(joints[1], joints[0]), outward);
    for (int knee = 1; knee < pose->legs[leg].bone_count; knee++) {
        turns[HIP_PITCH + knee] = angle_about(normal, vec_sub(joints[knee], joints[knee - 1]),
                                              vec_sub(joints[knee + 1], joints[knee]));
    }
}

/* Moves a joint on to `angle`, or to the nearest angle that is whole turns from it. */
static inline void unwrap_angle(LegAngles *angles, int joint, double angle)
{
    const double wrapped = joint == HIP_YAW ? angles->side * angle : angle;
    const double change = angles->radians[joint] - wrapped;
    const double turns = fabs(change) < PI / 2 ? copysign(0, change) : round(change / (2 * PI));
    angles->radians[joint] = wrapped + 2 * PI * turns;
}

void leg_angle_refine(LegAngles *angles, int joint)
{
    unwrap_angle(angles, joint, arctan2(angles->turns[joint].sin, angles->turns[joint].cos));
}

/* A cubic for the arctangent, about the diagonal of each quadrant. */
static inline double rough_angle(SinCos turn)
{
    const double sum = fabs(turn.sin) + fabs(turn.cos);
    const double t = sum > 0 ? (fabs(turn.sin) - fabs(turn.cos)) / sum : -1;
    const double from_upright = PI / 4 - t * (0.9724 - 0.1919 * t * t);
    const double angle = PI / 2 + (turn.cos < 0 ? from_upright : -from_upright);
    return turn.sin < 0 ? -angle : angle;
}

static void follow_legs(JointAngles *angles, const SpiderDef *def, const Pose *pose, bool is_exact)
{
    for (int leg = 0; leg < pose->leg_count; leg++) {
        LegAngles *own = &angles->legs[leg];
        if (spider_chain(def, leg) != NULL) {
            own->count = pose->legs[leg].bone_count;
            memcpy(own->radians, pose->legs[leg].angles, sizeof pose->legs[leg].angles);
            continue;
        }
        measure_fabrik_leg(own, pose, leg);
        for (int i = 0; i < own->count; i++) {
            const SinCos turn = own->turns[i];
            unwrap_angle(own, i, is_exact ? arctan2(turn.sin, turn.cos) : rough_angle(turn));
        }
    }
}

void joint_angles_follow(JointAngles *angles, const SpiderDef *def, const Pose *pose)
{
    follow_legs(angles, def, pose, true);
}

void joint_angles_follow_roughly(JointAngles *angles, const SpiderDef *def, const Pose *pose)
{
    follow_legs(angles, def, pose, false);
}
