#include "sim/leg_gap_meter.h"

#include "walker/rig/leg_volume.h"

/* The least gap is often that between two hips, which changes by rounding alone: by under this. */
#define GAP_ROUNDING 1e-9

/* Puts a leg in the body's space, where rounding does not depend on how far the body has gone. */
static LegExtent take_leg(const Pose *pose, int leg, Vec3 joints[])
{
    LegExtent extent = {HUGE_VAL, -HUGE_VAL, HUGE_VAL, -HUGE_VAL};
    const Basis body = pose->basis;
    const Vec3 origin = pose->position;
    for (int i = 0; i <= pose->legs[leg].bone_count; i++) {
        const Vec3 joint = basis_to_local(&body, vec_sub(pose->legs[leg].joints[i], origin));
        extent = leg_extent_union(extent, (LegExtent){joint.x, joint.x, joint.z, joint.z});
        joints[i] = joint;
    }
    return extent;
}

double least_leg_gap(const SpiderDef *spider, const Pose *pose, double record)
{
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
    LegExtent extents[MAX_LEGS];
    const double far = centre_line_distance(spider, record);
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const LegExtent own = extents[leg] = take_leg(pose, leg, joints[leg]);
        for (int other = 0; other < leg; other++) {
            if (leg_extents_distance(&own, &extents[other]) <= far) {
                const double gap =
                    legs_gap(spider, (LegJoints){joints[other], pose->legs[other].bone_count},
                             (LegJoints){joints[leg], pose->legs[leg].bone_count}, record);
                record = gap < record - GAP_ROUNDING ? gap : record;
            }
        }
    }
    return record;
}
