#include "walker/rest_pose.h"

#include "walker/rig/leg_solver.h"

void rig_rest_pose(const SpiderDef *def, Pose *pose)
{
    Rig rig;
    rig_build(def, &rig);
    Posture posture = rig_level_posture(&rig);
    posture.position.y = def->body_default_height;
    *pose =
        (Pose){.position = posture.position, .basis = posture.basis, .leg_count = rig.leg_count};
    for (int leg = 0; leg < rig.leg_count; leg++) {
        pose->legs[leg].bone_count = spider_bones(def, leg)->count;
        pose->legs[leg].slot = spider_leg_slot(def, leg);
        LegShape shape;
        leg_solve(&rig, &posture, leg, (LegTarget){.foot = rig_rest_point(&rig, &posture, leg)},
                  &shape);
        leg_shape_copy(&rig, leg, &shape, pose->legs[leg].joints, pose->legs[leg].angles);
    }
}
