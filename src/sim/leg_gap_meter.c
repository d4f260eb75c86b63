#include "sim/leg_gap_meter.h"

#include "walker/rig/leg_volume.h"

/* The least gap is often that between two hips, which changes by rounding alone: by under this. */
#define GAP_ROUNDING 1e-9

static LegJoints joints_of(const Pose *pose, int leg)
{
    return (LegJoints){pose->legs[leg].joints, pose->legs[leg].bone_count};
}

static LegJoints in_body_space(const Pose *pose, LegJoints leg, Vec3 joints[])
{
    for (int i = 0; i <= leg.tip; i++) {
        joints[i] = basis_to_local(&pose->basis, vec_sub(leg.joints[i], pose->position));
    }
    return (LegJoints){joints, leg.tip};
}

/* It measures in the body's space, where rounding does not depend on how far the body has gone. */
static double lower_record(const SpiderDef *spider, const Pose *pose, LegJoints a, LegJoints b,
                           double record)
{
    if (legs_are_separated(spider, &(LegMotion){a.joints, a.joints, a.tip},
                           &(LegMotion){b.joints, b.joints, b.tip}, record)) {
        return record;
    }
    Vec3 joints[2][MAX_BONES + 1];
    const double gap = legs_exact_gap(spider, in_body_space(pose, a, joints[0]),
                                      in_body_space(pose, b, joints[1]), record);
    return gap < record - GAP_ROUNDING ? gap : record;
}

double least_leg_gap(const SpiderDef *spider, const Pose *pose, double record)
{
    LegExtent extents[MAX_LEGS];
    const double far = centre_line_distance(spider, record);
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const LegExtent own = extents[leg] = leg_extent(&pose->basis, joints_of(pose, leg));
        for (int other = 0; other < leg; other++) {
            if (!leg_extents_are_apart(&own, &extents[other], far)) {
                record = lower_record(spider, pose, joints_of(pose, other), joints_of(pose, leg),
                                      record);
            }
        }
    }
    return record;
}
