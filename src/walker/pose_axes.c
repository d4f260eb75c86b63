#include "walker/pose_axes.h"

Vec3 leg_area(const Vec3 joints[], int bone_count)
{
    Vec3 area = {0, 0, 0};
    double length = 0;
    for (int bone = 0; bone < bone_count; bone++) {
        area = vec_add(
            area,
            vec_cross(vec_sub(joints[bone], joints[0]), vec_sub(joints[bone + 1], joints[0])));
        length += vec_distance(joints[bone], joints[bone + 1]);
    }
    return vec_scale(area, 1 / square(length));
}

Vec3 pose_leg_normal(const Pose *pose, int leg, Vec3 previous)
{
    const Vec3 area = leg_area(pose->legs[leg].joints, pose->legs[leg].bone_count);
    return leg_normal_of(area, previous, pose->basis.z);
}

Basis bone_axes(Vec3 from, Vec3 to, Vec3 normal)
{
    const Vec3 along = vec_unit_or(vec_sub(to, from), vec(0, 1, 0));
    return basis_facing(along, vec_cross(normal, along));
}

/* A bone of no length points the way that the next one does when every angle is 0. */
static void chain_axes(const HingeChain *chain, const Basis *body, const double angles[],
                       Basis axes[])
{
    Vec3 joints[MAX_HINGES + 1];
    hinge_chain_place(chain, angles, joints, axes);
    Vec3 way = {0, 0, 0};
    for (int bone = chain->count; bone-- > 0;) {
        const Hinge *hinge = &chain->hinges[bone];
        way = vec_length2(hinge->bone) > 0 ? hinge->bone : way;
        const Basis unturned = bone_axes(vec(0, 0, 0), way, hinge->axis);
        const Basis turn = basis_compose(body, &axes[bone]);
        axes[bone] = basis_compose(&turn, &unturned);
    }
}

void pose_bone_axes(const SpiderDef *def, const Pose *pose, int leg, Vec3 *normal,
                    Basis axes[MAX_BONES])
{
    const LegPose *own = &pose->legs[leg];
    const HingeChain *chain = spider_chain(def, leg);
    if (chain != NULL) {
        chain_axes(chain, &pose->basis, own->angles, axes);
        return;
    }
    *normal = pose_leg_normal(pose, leg, *normal);
    for (int bone = 0; bone < own->bone_count; bone++) {
        axes[bone] = bone_axes(own->joints[bone], own->joints[bone + 1], *normal);
    }
}
