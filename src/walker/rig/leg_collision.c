#include "walker/rig/leg_collision.h"

#include "walker/rig/leg_volume.h"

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

/* The margin round a bone that has a radius of its own, as a share of a leg's length. */
#define CAPSULE_MARGIN 0.008

/* How closely capsules are tested, as a share of a leg's length. They are grown by as much. */
#define CAPSULE_PRECISION 0.001

/* A foot rests on the ground, so for rounding it is tested this share of its radius smaller. */
#define FOOT_TOLERANCE 1e-3

static bool margin_is_clear(const World *world, const Rig *rig, Vec3 from, Vec3 direction,
                            double length)
{
    const double half = BONE_MARGIN * rig->reach;
    const Box box = {.center = vec_along(from, direction, length / 2),
                     .basis = basis_facing(direction, vec_perpendicular(direction)),
                     .half = vec(half, length / 2 + half, half)};
    return !world_meets_box(world, &box);
}

/* The margin round bones that are only lines. */
static bool margins_are_clear(const World *world, const Rig *rig, const Ray bones[], int count)
{
    double spared = ANKLE_LENGTH * rig->reach;
    for (const Ray *bone = bones + count - 1; count > 0; bone--, count--) {
        if (bone->length > spared
            && !margin_is_clear(world, rig, bone->origin, bone->direction, bone->length - spared)) {
            return false;
        }
        spared = greater(spared - bone->length, 0);
    }
    return true;
}

static bool capsule_is_clear(const World *world, const Rig *rig, Capsule capsule)
{
    return world_capsule_depth(world, &capsule, CAPSULE_PRECISION * rig->reach, 0) == 0;
}

/* The margin fades out over the ankle, since the foot must touch the ground. */
static bool capsules_are_clear(const World *world, const Rig *rig, int tip, const Vec3 joints[],
                               BoneMargin bone_margin)
{
    const double margin =
        (bone_margin == WITH_MARGIN ? CAPSULE_MARGIN : CAPSULE_PRECISION) * rig->reach;
    const Capsule last = leg_capsule(&rig->def, joints, tip, tip - 1);
    const double share = greater(
        1 - (ANKLE_LENGTH * rig->reach + 2 * last.to_radius) / vec_distance(last.from, last.to), 0);
    const Vec3 ankle = vec_lerp(last.from, last.to, share);
    const double ankle_radius = lerp(last.from_radius, last.to_radius, share) + margin;
    for (int bone = 0; bone < tip; bone++) {
        const double radius = rig->def.leg_radius + margin;
        if (!capsule_is_clear(world, rig,
                              bone + 1 < tip
                                  ? (Capsule){joints[bone], joints[bone + 1], radius, radius}
                                  : (Capsule){joints[bone], ankle, radius, ankle_radius})) {
            return false;
        }
    }
    /* A point foot is left out, with the part of the bone that is thinner than the precision. */
    const double end = last.to_radius > 0 ? 1 : 0.85;
    return capsule_is_clear(
        world, rig,
        (Capsule){ankle, vec_lerp(ankle, last.to, end), ankle_radius,
                  lerp(ankle_radius, last.to_radius * (1 - FOOT_TOLERANCE), end)});
}

bool bones_are_over_terrain(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                            int leg, const Vec3 joints[])
{
    return leg_is_over_terrain(world, &rig->def, slope_bound, joints, rig_tip(rig, leg));
}

bool bones_are_clear(const World *world, const Rig *rig, const SlopeBound *slope_bound, int leg,
                     const Vec3 joints[], BoneMargin bone_margin)
{
    if (bones_are_over_terrain(world, rig, slope_bound, leg, joints)) {
        return true;
    }
    const int tip = rig_tip(rig, leg);
    rig_spend(rig, WORK_LEG_TEST);
    const double untested = UNTESTED_TIP + TIP_ROUNDING * vec_length(joints[tip]);
    Ray bones[MAX_BONES];
    int count = 0;
    for (int i = 0; i < tip; i++) {
        const double length = vec_distance(joints[i], joints[i + 1]);
        if (length == 0) {
            continue; /* Two hinges at one place. */
        }
        bones[count] = (Ray){joints[i], vec_scale(vec_sub(joints[i + 1], joints[i]), 1 / length),
                             i + 1 < tip ? length : length - untested};
        Hit hit;
        if (world_ray(world, &bones[count++], &hit)) {
            return false;
        }
    }
    return rig->is_thick
        ? capsules_are_clear(world, rig, tip, joints, bone_margin)
        : bone_margin == WITHOUT_MARGIN || margins_are_clear(world, rig, bones, count);
}

bool leg_is_clear(const World *world, const Rig *rig, const Posture *posture, int leg,
                  LegTarget target, BoneMargin bone_margin)
{
    /* The bend table knows nothing of snap_back_strength. */
    const bool is_predictable = rig->def.snap_back_strength == 0 || rig->legs[leg].chain != NULL;
    LegShape shape;
    return (is_predictable ? leg_predict(rig, posture, leg, target, bone_margin, &shape)
                           : leg_solve(rig, posture, leg, target, &shape))
        && bones_are_clear(world, rig, &posture->slope_bound, leg, shape.joints, bone_margin);
}

bool leg_stays_clear(const World *world, const Rig *rig, const Stance *stance, int leg,
                     LegTarget target)
{
    for (int i = 0; i < stance->count; i++) {
        if (!leg_is_clear(world, rig, &stance->postures[i], leg, target, WITH_MARGIN)) {
            return false;
        }
    }
    return true;
}

bool find_swivel(const World *world, const Rig *rig, const Stance *stance, int leg, double usual,
                 double lean, double max_swivel, LegTarget *target)
{
    ASSERT(stance->count >= 1);
    ASSERT(max_swivel >= 0 && max_swivel <= MAX_SWIVEL);
    max_swivel = rig->legs[leg].chain == NULL ? max_swivel : 0;
    const double step = lean < 0 ? -SWIVEL_STEP : SWIVEL_STEP;
    for (int i = 0; i * SWIVEL_STEP <= max_swivel + 1e-9; i++) {
        for (int sign = 1; sign >= (i > 0 ? -1 : 1); sign -= 2) {
            target->swivel = usual + (i > 0 ? sign * i * step : 0);
            if (fabs(target->swivel) <= MAX_SWIVEL + 1e-9
                && leg_stays_clear(world, rig, stance, leg, *target)) {
                return true;
            }
        }
    }
    return false;
}
