#include "walker/rig/leg_collision.h"

/* The margin on each side of a bone, as a share of a leg's length. */
#define BONE_MARGIN 0.012

/*
 * The length at the tip that has no margin, since it is always near the ground, as a share of a
 * leg's length.
 */
#define ANKLE_LENGTH 0.07

/*
 * The end of the last bone must touch the ground, so this much of it, in world units, is not
 * tested. It is less than the thickness given to an open mesh, or the bone could swing through one.
 */
#define UNTESTED_TIP 5e-8

/* For rounding, that length grows by this share of the tip's distance from the origin. */
#define TIP_ROUNDING 1e-13

static bool thick_bone_is_clear(const World *world, const Rig *rig, Vec3 from, Vec3 direction,
                                double length)
{
    const double half = BONE_MARGIN * rig->reach;
    const Box box = {.center = vec_along(from, direction, length / 2),
                     .basis = basis_facing(direction, vec_perpendicular(direction)),
                     .half = vec(half, length / 2 + half, half)};
    return !world_meets_box(world, &box);
}

bool bones_are_clear(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                     const Vec3 joints[], BoneMargin bone_margin)
{
    const int tip = rig->bend_table.bone_count;
    if (world_proves_chain_clear(world, slope_bound, joints, tip)) {
        return true;
    }
    const double untested = UNTESTED_TIP + TIP_ROUNDING * vec_length(joints[tip]);
    Ray bones[MAX_BONES];
    for (int i = 0; i < tip; i++) {
        const double length = vec_distance(joints[i], joints[i + 1]);
        bones[i] = (Ray){joints[i], vec_scale(vec_sub(joints[i + 1], joints[i]), 1 / length),
                         i + 1 < tip ? length : length - untested};
        Hit hit;
        if (world_ray(world, &bones[i], &hit)) {
            return false;
        }
    }
    double spared = ANKLE_LENGTH * rig->reach;
    for (int left = tip; left > 0 && bone_margin == WITH_MARGIN; left--) {
        const Ray *bone = &bones[left - 1];
        if (bone->length > spared
            && !thick_bone_is_clear(world, rig, bone->origin, bone->direction,
                                    bone->length - spared)) {
            return false;
        }
        spared = greater(spared - bone->length, 0);
    }
    return true;
}

bool leg_is_clear(const World *world, const Rig *rig, const Posture *posture, int leg,
                  LegTarget target, BoneMargin bone_margin)
{
    Vec3 joints[MAX_BONES + 1];
    if (rig->def.snap_back_strength > 0) {
        rig_solve(rig, posture, leg, target, joints);
    } else {
        rig_approximate_joints(rig, posture, leg, target, joints);
    }
    return bones_are_clear(world, rig, &posture->slope_bound, joints, bone_margin);
}

static bool stays_clear(const World *world, const Rig *rig, const Stance *stance, int leg,
                        LegTarget target)
{
    for (int i = 0; i < stance->count; i++) {
        if (!leg_is_clear(world, rig, &stance->postures[i], leg, target, WITH_MARGIN)) {
            return false;
        }
    }
    return true;
}

bool find_swivel(const World *world, const Rig *rig, const Stance *stance, int leg, double lean,
                 double max_swivel, LegTarget *target)
{
    ASSERT(stance->count >= 1);
    ASSERT(max_swivel >= 0 && max_swivel <= MAX_SWIVEL);
    const double step = lean < 0 ? -SWIVEL_STEP : SWIVEL_STEP;
    for (int i = 0; i * SWIVEL_STEP <= max_swivel + 1e-9; i++) {
        for (int sign = 1; sign >= (i > 0 ? -1 : 1); sign -= 2) {
            target->swivel = i > 0 ? sign * i * step : 0;
            if (stays_clear(world, rig, stance, leg, *target)) {
                return true;
            }
        }
    }
    return false;
}
