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

/* A box round a bone reaches less than this many times its half-width from the bone. */
#define BOX_CORNER_DISTANCE 1.7321

enum { NO_BONE = -1 };

/* The ray along a bone. One of no length, between two hinges at one place, has no direction. */
static inline Ray bone_ray(const Vec3 joints[], int tip, int bone, double untested)
{
    const Vec3 along = vec_sub(joints[bone + 1], joints[bone]);
    const double length = vec_length(along);
    return length > 0 ? (Ray){joints[bone], vec_scale(along, 1 / length),
                              bone + 1 < tip ? length : length - untested}
                      : (Ray){.origin = joints[bone]};
}

static bool margin_is_clear(const World *world, const Rig *rig, Vec3 from, Vec3 direction,
                            double length)
{
    const double half = BONE_MARGIN * rig->reach;
    const Box box = {.center = vec_along(from, direction, length / 2),
                     .basis = basis_facing(direction, vec_perpendicular(direction)),
                     .half = vec(half, length / 2 + half, half)};
    return !world_meets_box(world, &box);
}

/* The first of the `doubtful` bones, which are only lines, whose margin is blocked; or NO_BONE. */
static int find_blocked_margin(const World *world, const Rig *rig, int tip, const Vec3 joints[],
                               const LegPadding *padding, LinkSet doubtful)
{
    double spared = padding->ankle;
    for (int i = tip; i-- > 0;) {
        const bool is_doubtful = (doubtful & link_bit(i)) != 0;
        if (is_doubtful || spared > 0) {
            const Ray bone = bone_ray(joints, tip, i, padding->untested);
            if (is_doubtful && bone.length > spared
                && !margin_is_clear(world, rig, bone.origin, bone.direction,
                                    bone.length - spared)) {
                return i;
            }
            spared = greater(spared - bone.length, 0);
        }
    }
    return NO_BONE;
}

static bool capsule_is_clear(const World *world, const Rig *rig, Capsule capsule)
{
    return world_capsule_depth(world, &capsule, CAPSULE_PRECISION * rig->reach, 0) == 0;
}

/* The margin fades out over the ankle, since the foot must touch the ground. */
static bool last_capsule_is_clear(const World *world, const Rig *rig, Capsule last,
                                  const LegPadding *padding)
{
    const double share = greater(1 - padding->ankle / vec_distance(last.from, last.to), 0);
    const Vec3 ankle = vec_lerp(last.from, last.to, share);
    const double radius = last.from_radius + padding->margin;
    const double ankle_radius = lerp(last.from_radius, last.to_radius, share) + padding->margin;
    /* A point foot is left out, with the part of the bone that is thinner than the precision. */
    const double end = last.to_radius > 0 ? 1 : 0.85;
    return capsule_is_clear(world, rig, (Capsule){last.from, ankle, radius, ankle_radius})
        && capsule_is_clear(world, rig,
                            (Capsule){ankle, vec_lerp(ankle, last.to, end), ankle_radius,
                                      lerp(ankle_radius, padding->foot_radius, end)});
}

static int find_blocked_capsule(const World *world, const Rig *rig, int tip, const Vec3 joints[],
                                const LegPadding *padding, LinkSet doubtful)
{
    const double radius = rig->def.leg_radius + padding->margin;
    for (int i = 0; i < tip; i++) {
        if ((doubtful & link_bit(i)) != 0
            && !(i + 1 < tip ? capsule_is_clear(world, rig,
                                                (Capsule){joints[i], joints[i + 1], radius, radius})
                             : last_capsule_is_clear(
                                 world, rig, leg_capsule(&rig->def, joints, tip, i), padding))) {
            return i;
        }
    }
    return NO_BONE;
}

static LegPadding padding_of(const Rig *rig, Vec3 tip, BoneMargin bone_margin)
{
    LegPadding padding = {.untested = UNTESTED_TIP + TIP_ROUNDING * vec_length(tip)};
    if (rig->is_thick) {
        padding.margin =
            (bone_margin == WITH_MARGIN ? CAPSULE_MARGIN : CAPSULE_PRECISION) * rig->reach;
        padding.ankle = ANKLE_LENGTH * rig->reach + 2 * rig->def.foot_radius;
        padding.foot_radius = rig->def.foot_radius * (1 - FOOT_TOLERANCE);
    } else if (bone_margin == WITH_MARGIN) {
        padding.margin = BOX_CORNER_DISTANCE * BONE_MARGIN * rig->reach;
        padding.ankle = ANKLE_LENGTH * rig->reach;
    }
    /* Only the boxes of a margin notice that they are inside something. */
    padding.ignores_insides = rig->is_thick || bone_margin == WITHOUT_MARGIN;
    return padding;
}

/*
 * The exact tests, of the `doubtful` bones alone. Returns one that fails them, or NO_BONE. If its
 * centre line enters an obstacle, that is put in `obstacle`.
 */
static int test_bones(const World *world, const Rig *rig, int tip, const Vec3 joints[],
                      const LegPadding *padding, LinkSet doubtful, int *obstacle)
{
    rig_spend(rig, WORK_LEG_TEST);
    for (int i = 0; i < tip; i++) {
        if ((doubtful & link_bit(i)) != 0) {
            const Ray ray = bone_ray(joints, tip, i, padding->untested);
            Hit hit;
            if (ray.length != 0 && world_ray(world, &ray, &hit)) {
                *obstacle = hit.obstacle;
                return i;
            }
        }
    }
    if (rig->is_thick) {
        return find_blocked_capsule(world, rig, tip, joints, padding, doubtful);
    }
    return padding->margin > 0 ? find_blocked_margin(world, rig, tip, joints, padding, doubtful)
                               : NO_BONE;
}

bool bones_pass_exact_tests(const World *world, const Rig *rig, int leg, const Vec3 joints[],
                            BoneMargin bone_margin)
{
    const int tip = rig_tip(rig, leg);
    const LegPadding padding = padding_of(rig, joints[tip], bone_margin);
    int obstacle = HIT_TERRAIN;
    return test_bones(world, rig, tip, joints, &padding, link_bit(tip) - 1, &obstacle) == NO_BONE;
}

bool bones_are_over_terrain(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                            int leg, const Vec3 joints[])
{
    return leg_is_over_terrain(world, &rig->def, slope_bound, joints, rig_tip(rig, leg));
}

/* Whether a leg is blocked as it last was. If not, it gives the bones that it has found clear. */
static bool is_blocked_again(const World *world, const Rig *rig, int tip, const Vec3 joints[],
                             const LegPadding *padding, Blockage *last, LinkSet *clear)
{
    if (last->obstacle != HIT_TERRAIN) {
        rig_spend(rig, WORK_RAY);
        const Ray ray = bone_ray(joints, tip, last->bone, padding->untested);
        if (ray.length != 0 && world_obstacle_stops_ray(world, last->obstacle, &ray)) {
            return true;
        }
        last->obstacle = HIT_TERRAIN;
        return false;
    }
    *clear = link_bit(last->bone);
    return test_bones(world, rig, tip, joints, padding, *clear, &last->obstacle) != NO_BONE;
}

bool bones_are_clear_after(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                           int leg, const Vec3 joints[], BoneMargin bone_margin, Blockage *last)
{
    if (has_slope_bound(slope_bound)
        && bones_are_over_terrain(world, rig, slope_bound, leg, joints)) {
        return true;
    }
    const int tip = rig_tip(rig, leg);
    const LegPadding padding = padding_of(rig, joints[tip], bone_margin);
    LinkSet clear = 0;
    if (last->is_known && is_blocked_again(world, rig, tip, joints, &padding, last, &clear)) {
        return false;
    }
    rig_spend(rig, WORK_LEG_PROOF);
    const LinkSet doubtful = leg_doubtful_bones(world, &rig->def, joints, tip, &padding) & ~clear;
    last->obstacle = HIT_TERRAIN;
    last->bone = doubtful != 0
        ? test_bones(world, rig, tip, joints, &padding, doubtful, &last->obstacle)
        : NO_BONE;
    last->is_known = last->bone != NO_BONE;
    return !last->is_known;
}

bool bones_are_clear(const World *world, const Rig *rig, const SlopeBound *slope_bound, int leg,
                     const Vec3 joints[], BoneMargin bone_margin)
{
    return bones_are_clear_after(world, rig, slope_bound, leg, joints, bone_margin, &(Blockage){0});
}

/* The margin of the first bone encloses a ball round the hip, whichever way that bone points. */
bool hip_is_blocked(const World *world, const Rig *rig, const Posture *posture, int leg)
{
    const LegRig *own = &rig->legs[leg];
    const double lower_bones = own->reach - own->bones->lengths[0];
    if (has_slope_bound(&posture->slope_bound) || own->chain != NULL
        || lower_bones < 2 * ANKLE_LENGTH * rig->reach) {
        return false;
    }
    const double radius = rig->is_thick ? rig->def.leg_radius + CAPSULE_MARGIN * rig->reach
                                        : BONE_MARGIN * rig->reach;
    Vec3 nearest;
    rig_spend(rig, WORK_BOX_TEST);
    return world_nearest_surface(world, rig_hip(rig, posture, leg), 0.99 * radius, &nearest);
}

bool shapes_are_far_from_world(const World *world, const Rig *rig, int leg, const LegShape shapes[],
                               int count, BoneMargin bone_margin)
{
    rig_spend(rig, WORK_LEG_PROOF + count * WORK_LEG_POSE / 2);
    const int tip = rig_tip(rig, leg);
    const LegPadding padding = padding_of(rig, shapes[0].joints[tip], bone_margin);
    const Vec3 *middle = shapes[count / 2].joints;
    double spreads[MAX_BONES + 1];
    for (int joint = 0; joint <= tip; joint++) {
        double spread2 = 0;
        for (int i = 0; i < count; i++) {
            spread2 = greater(spread2, vec_distance2(shapes[i].joints[joint], middle[joint]));
        }
        spreads[joint] = sqrt(spread2);
    }
    BallChain chain;
    return leg_spread_chain(&rig->def, middle, tip, &padding, spreads, &chain)
        && world_doubtful_links(world, &chain) == 0;
}

/* The bend table knows nothing of snap_back_strength. */
static bool is_predictable(const Rig *rig, int leg)
{
    return rig->def.snap_back_strength == 0 || rig->legs[leg].chain != NULL;
}

bool leg_shape_to_test(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                       BoneMargin bone_margin, LegShape *shape)
{
    return is_predictable(rig, leg) ? leg_predict(rig, posture, leg, target, bone_margin, shape)
                                    : leg_solve(rig, posture, leg, target, shape);
}

int leg_shapes_to_test(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                       BoneMargin bone_margin, LegShape shapes[])
{
    if (rig->legs[leg].chain == NULL && is_predictable(rig, leg)) {
        leg_predict_in_lanes(rig, postures, leg, target, shapes);
        return postures->count;
    }
    int count = 0;
    while (count < postures->count
           && leg_shape_to_test(rig, &postures->postures[count], leg, target, bone_margin,
                                &shapes[count])) {
        count++;
    }
    return count;
}

bool leg_is_clear(const World *world, const Rig *rig, const Posture *posture, int leg,
                  LegTarget target, BoneMargin bone_margin)
{
    LegShape shape;
    return leg_shape_to_test(rig, posture, leg, target, bone_margin, &shape)
        && bones_are_clear(world, rig, &posture->slope_bound, leg, shape.joints, bone_margin);
}

/* It starts with posture number `*first`, and sets that to the one in which the leg is blocked. */
static bool stays_clear(const World *world, const Rig *rig, const Stance *stance, int leg,
                        LegTarget target, int *first, Blockage *last)
{
    for (int i = 0; i < stance->count; i++) {
        const Posture *posture = &stance->postures[*first];
        LegShape shape;
        if (!leg_shape_to_test(rig, posture, leg, target, WITH_MARGIN, &shape)
            || !bones_are_clear_after(world, rig, &posture->slope_bound, leg, shape.joints,
                                      WITH_MARGIN, last)) {
            return false;
        }
        *first = *first + 1 < stance->count ? *first + 1 : 0;
    }
    return true;
}

bool leg_stays_clear(const World *world, const Rig *rig, const Stance *stance, int leg,
                     LegTarget target)
{
    return stays_clear(world, rig, stance, leg, target, &(int){0}, &(Blockage){0});
}

bool find_swivel(const World *world, const Rig *rig, const Stance *stance, int leg, double usual,
                 double lean, double max_swivel, LegTarget *target)
{
    ASSERT(stance->count >= 1);
    ASSERT(max_swivel >= 0 && max_swivel <= MAX_SWIVEL);
    max_swivel = rig->legs[leg].chain == NULL ? max_swivel : 0;
    const double step = lean < 0 ? -SWIVEL_STEP : SWIVEL_STEP;
    int first = 0;
    Blockage last = {0};
    for (int i = 0; i * SWIVEL_STEP <= max_swivel + 1e-9; i++) {
        for (int sign = 1; sign >= (i > 0 ? -1 : 1); sign -= 2) {
            target->swivel = usual + (i > 0 ? sign * i * step : 0);
            if (fabs(target->swivel) <= MAX_SWIVEL + 1e-9
                && stays_clear(world, rig, stance, leg, *target, &first, &last)) {
                return true;
            }
        }
    }
    return false;
}
