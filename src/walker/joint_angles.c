#include "walker/joint_angles.h"

#include "base/trig.h"
#include "walker/pose_axes.h"

#include <string.h>

enum { HIP_YAW, HIP_PITCH };

/* The angle from `from` to `to`, anticlockwise about the unit vector `axis`. */
static double angle_about(Vec3 axis, Vec3 from, Vec3 to)
{
    return arctan2(vec_dot(axis, vec_cross(from, to)), vec_dot(from, to));
}

static void measure_fabrik_leg(const Pose *pose, int leg, Vec3 normal, double radians[])
{
    const Vec3 *joints = pose->legs[leg].joints;
    const Vec3 outward = vec_cross(normal, pose->basis.y);
    radians[HIP_YAW] =
        slot_side(pose->legs[leg].slot) * angle_about(pose->basis.y, pose->basis.z, outward);
    radians[HIP_PITCH] = angle_about(normal, vec_sub(joints[1], joints[0]), outward);
    for (int knee = 1; knee < pose->legs[leg].bone_count; knee++) {
        radians[HIP_PITCH + knee] = angle_about(normal, vec_sub(joints[knee], joints[knee - 1]),
                                                vec_sub(joints[knee + 1], joints[knee]));
    }
}

static void follow_fabrik_leg(LegAngles *angles, const Pose *pose, int leg)
{
    double wrapped[MAX_BONES + 1] = {0};
    angles->normal = pose_leg_normal(pose, leg, angles->normal);
    angles->count = pose->legs[leg].bone_count + 1;
    measure_fabrik_leg(pose, leg, angles->normal, wrapped);
    for (int i = 0; i < angles->count; i++) {
        const double turns = round((angles->radians[i] - wrapped[i]) / (2 * PI));
        angles->radians[i] = wrapped[i] + 2 * PI * turns;
    }
}

void joint_angles_follow(JointAngles *angles, const SpiderDef *def, const Pose *pose)
{
    for (int leg = 0; leg < pose->leg_count; leg++) {
        LegAngles *own = &angles->legs[leg];
        if (spider_chain(def, leg) != NULL) {
            own->count = pose->legs[leg].bone_count;
            memcpy(own->radians, pose->legs[leg].angles, sizeof pose->legs[leg].angles);
        } else {
            follow_fabrik_leg(own, pose, leg);
        }
    }
}
