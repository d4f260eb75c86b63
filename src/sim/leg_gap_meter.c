#include "sim/leg_gap_meter.h"

#include "walker/rig/leg_volume.h"

static LegJoints joints_of(const Pose *pose, int leg)
{
    return (LegJoints){pose->legs[leg].joints, pose->legs[leg].bone_count};
}

double least_leg_gap(const SpiderDef *spider, const Pose *pose, double record)
{
    LegExtent extents[MAX_LEGS];
    for (int leg = 0; leg < pose->leg_count; leg++) {
        extents[leg] = leg_extent(&pose->basis, joints_of(pose, leg));
        const double far = centre_line_distance(spider, record);
        for (int other = 0; other < leg; other++) {
            if (leg_extents_distance(&extents[leg], &extents[other]) <= far) {
                record = legs_gap(spider, joints_of(pose, other), joints_of(pose, leg), record);
            }
        }
    }
    return record;
}
