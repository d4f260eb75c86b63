#include "walker/rest_pose.h"

#include "walker/rig/rig.h"

void rig_rest_pose(const SpiderDef *def, Pose *pose)
{
    const Vec3 up = vec(0, 1, 0);
    const Posture posture = {.position = vec_scale(up, def->body_default_height),
                             .basis = basis_facing(up, vec(0, 0, 1)),
                             .up = up,
                             .height = def->body_default_height,
                             .floor_normal = up};
    Rig rig;
    rig_build(def, &rig);
    *pose =
        (Pose){.position = posture.position, .basis = posture.basis, .leg_count = rig.leg_count};
    for (int leg = 0; leg < rig.leg_count; leg++) {
        pose->legs[leg].bone_count = spider_bones(def, leg)->count;
        pose->legs[leg].slot = spider_leg_slot(def, leg);
        rig_solve(&rig, &posture, leg, (LegTarget){.foot = rig_rest_point(&rig, &posture, leg)},
                  pose->legs[leg].joints);
    }
}
