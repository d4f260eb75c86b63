#include "sim/joint_turn_meter.h"

#include "walker/pose_axes.h"

static inline SinCos turn_about(Vec3 axis, Vec3 from, Vec3 to)
{
    return (SinCos){vec_dot(axis, vec_cross(from, to)), vec_dot(from, to)};
}

/* Moves `angle` on to `now`. The turn between the two counts only if `is_same_leg`. */
static inline void follow_angle(JointTurnMeter *meter, bool is_same_leg, SinCos *angle, SinCos now)
{
    const SinCos turn = {fabs(now.sin * angle->cos - now.cos * angle->sin),
                         now.cos * angle->cos + now.sin * angle->sin};
    *angle = now;
    if (is_same_leg && turn.sin * meter->record.cos >= turn.cos * meter->record.sin) {
        meter->furthest = greater(meter->furthest, arctan2(turn.sin, turn.cos));
        meter->record = sincos_radians(lesser(meter->furthest, PI));
    }
}

static void follow_fabrik_leg(JointTurnMeter *meter, const Pose *pose, int leg, bool is_same_leg)
{
    MeteredLeg *own = &meter->legs[leg];
    const Vec3 *joints = pose->legs[leg].joints;
    const Vec3 normal = own->normal = pose_leg_normal(pose, leg, own->normal);
    /* The hip's pitch is like the bend of a knee that follows a level bone. */
    Vec3 before = vec_cross(normal, pose->basis.y);
    follow_angle(meter, is_same_leg, &own->angles[0],
                 turn_about(pose->basis.y, pose->basis.z, before));
    for (int i = 1; i <= own->bone_count; i++) {
        const Vec3 bone = vec_sub(joints[i], joints[i - 1]);
        follow_angle(meter, is_same_leg, &own->angles[i], turn_about(normal, before, bone));
        before = bone;
    }
}

static void follow_hinges(JointTurnMeter *meter, const Pose *pose, int leg, bool is_same_leg)
{
    MeteredLeg *own = &meter->legs[leg];
    for (int i = 0; i < own->bone_count; i++) {
        const double angle = pose->legs[leg].angles[i];
        meter->furthest = greater(meter->furthest, is_same_leg ? fabs(angle - own->hinges[i]) : 0);
        own->hinges[i] = angle;
    }
}

void joint_turn_meter_add(JointTurnMeter *meter, const SpiderDef *spider, const Pose *pose)
{
    for (int leg = 0; leg < pose->leg_count; leg++) {
        MeteredLeg *own = &meter->legs[leg];
        const LegPose *now = &pose->legs[leg];
        const bool has_hinges = spider_chain(spider, leg) != NULL;
        const bool is_same_leg = leg < meter->leg_count && own->slot == now->slot
            && own->bone_count == now->bone_count && own->has_hinges == has_hinges;
        own->slot = now->slot;
        own->bone_count = now->bone_count;
        own->has_hinges = has_hinges;
        (has_hinges ? follow_hinges : follow_fabrik_leg)(meter, pose, leg, is_same_leg);
    }
    meter->leg_count = pose->leg_count;
}
