#include "walker/rig/rig.h"

#include "base/trig.h"
#include "ik/fabrik.h"

#include <float.h>

/* A foot is cramped within this share of the way from a folded leg to a straight one. */
#define CRAMPED_EXTENSION 0.1

/* The furthest out from its hip that a crouch moves a rest point, as a share of a leg's length. */
#define WIDEST_HANDLE 0.64

/* How far the body may sink before it counts as crouching, as a share of a leg's length. */
#define CROUCH_SLACK 0.04

/* The smallest radius of the search for a foothold, as a share of a leg's length. */
#define MIN_SEARCH_RADIUS 0.3

/*
 * The shortest that a stride is cut to for legs with little reach to spare, as a share of a leg's
 * length.
 */
#define MIN_STRIDE 0.1

/*
 * The body's top speed, in multiples of leg_speed. A foot swings for at most half the time, so it
 * must be able to move over twice as fast.
 */
#define BODY_TOP_SPEED 1.05

/* Once a foot is less than this share of a leg's length below its hip, the pole rises with it. */
#define HIGH_FOOT_DEPTH 0.15

/* How far the pole moves for each unit that the foot is too high, or tucked under the body. */
#define POLE_SHIFT 3.0

/* How far the feet move out for each unit of a crouch. */
#define CROUCH_SPLAY 1.5

/*
 * A sunflower (Vogel) spiral covers a disc evenly, and has no rows that could line up with a
 * ladder's rungs.
 */
static void build_search_offsets(Rig *rig)
{
    for (int i = 0; i < SEARCH_OFFSET_COUNT; i++) {
        const SinCos turn = sincos_degrees((i - 1) * GOLDEN_ANGLE);
        const double radius = rig->search_radius * sqrt(i / (double)(SEARCH_OFFSET_COUNT - 1));
        rig->search_offsets[i] = (SearchOffset){-radius * turn.cos, radius * turn.sin};
    }
}

static void place_leg(Rig *rig, int leg)
{
    const SpiderDef *def = &rig->def;
    const int pair = leg / 2;
    const int last_pair = def->pairs_of_legs - 1;
    const double along = last_pair > 0 ? (double)(last_pair - 2 * pair) / last_pair : 0;
    const double pole_out = sqrt(square(def->pole_delta.x) + square(def->pole_delta.z));

    LegRig *own = &rig->legs[leg];
    own->hip = vec(leg_side(leg) * def->body_width, 0, along * def->body_length);
    own->outward = vec_unit_or(own->hip, vec(leg_side(leg), 0, 0));
    ASSERT(has_unit_length(own->outward));
    own->pole = vec_scale(own->outward, def->handle_distance + pole_out);
    own->pole.y = def->pole_delta.y;
    rig->span = greater(rig->span, vec_length(own->hip) + def->handle_distance);

    const Posture level = {.basis = basis_facing(vec(0, 1, 0), vec(0, 0, 1)),
                           .up = vec(0, 1, 0),
                           .height = def->body_default_height,
                           .floor_normal = vec(0, 1, 0)};
    const Vec3 foot = rig_rest_point(rig, &level, leg);
    own->standing = vec_distance(own->hip, foot);

    /* Half a stride either way of the rest point must leave the leg short of being due. */
    const Vec3 offset = vec_sub(foot, own->hip);
    const double spare2 = square(STRETCH_DUE * rig->reach) - square(offset.x) - square(offset.y);
    const double widest = 2 * (sqrt(greater(spare2, 0)) - fabs(offset.z));
    rig->stride = lesser(rig->stride, greater(widest, MIN_STRIDE * rig->reach));
}

static double search_radius_of(const SpiderDef *def, double reach)
{
    return clamp(def->handle_distance, MIN_SEARCH_RADIUS * reach, reach / 2);
}

void rig_build(const SpiderDef *def, Rig *rig)
{
    ASSERT(def->pairs_of_legs >= 1 && def->pairs_of_legs <= MAX_PAIRS);
    rig->def = *def;
    rig->leg_count = 2 * def->pairs_of_legs;
    bend_table_build(&def->bone_lengths, &rig->bend_table);
    rig->reach = rig->bend_table.reach;
    rig->min_foot_distance = lerp(rig->bend_table.folded, rig->reach, CRAMPED_EXTENSION);
    rig->span = 0;
    rig->stride = def->step_gap;
    rig->top_speed = BODY_TOP_SPEED * def->leg_speed;
    rig->min_ground_cosine = sincos_degrees(def->max_slope).cos;
    rig->search_radius = search_radius_of(def, rig->reach);
    build_search_offsets(rig);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        place_leg(rig, leg);
    }
    ASSERT(rig->stride > 0 && rig->stride <= def->step_gap);
}

bool rig_can_fold(const SpiderDef *def)
{
    BendTable bend_table;
    bend_table_build(&def->bone_lengths, &bend_table);
    const double min_foot_distance = lerp(bend_table.folded, bend_table.reach, CRAMPED_EXTENSION);
    const double widest = def->handle_distance + search_radius_of(def, bend_table.reach) / 2;
    return square(min_foot_distance) <= square(def->body_default_height) + square(widest)
        && min_foot_distance < STRETCH_EASY * bend_table.reach;
}

/* A leg that reaches further has a lower knee, so the stance widens as the body goes down. */
static double splay(const Rig *rig, const Posture *posture)
{
    const double slack = CROUCH_SLACK * rig->reach;
    const double crouch = rig->def.body_default_height - slack - posture->height;
    const double max_splay = greater(WIDEST_HANDLE * rig->reach - rig->def.handle_distance, 0);
    return posture->climbing ? 0 : clamp(CROUCH_SPLAY * crouch, 0, max_splay);
}

Vec3 rig_rest_point(const Rig *rig, const Posture *posture, int leg)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    ASSERT(has_unit_length(posture->basis.y) && has_unit_length(posture->basis.z));
    const Vec3 up = posture->up;
    const Vec3 tilt = vec_scale(posture->floor_normal, 1 / vec_dot(posture->floor_normal, up));
    const Vec3 hip = basis_to_world(&posture->basis, rig->legs[leg].hip);
    const Vec3 outward = basis_to_world(&posture->basis, rig->legs[leg].outward);

    /* From the hip straight down to the plane, and then outwards along it. */
    const Vec3 down = vec_scale(up, -(posture->height + vec_dot(hip, tilt)));
    const Vec3 out = vec_along(outward, up, -vec_dot(outward, tilt));
    double handle = rig->def.handle_distance + splay(rig, posture);
    const double easy2 = square(STRETCH_EASY * rig->reach);
    if (vec_length2(vec_along(down, out, handle)) > easy2) {
        const double nearest = -vec_dot(down, out) / vec_length2(out);
        const double spare2 = easy2 - vec_length2(vec_along(down, out, nearest));
        handle = clamp(nearest + sqrt(greater(spare2, 0) / vec_length2(out)),
                       MIN_HANDLE_SHARE * rig->def.handle_distance, handle);
    }
    return vec_add(vec_add(posture->position, hip), vec_along(down, out, handle));
}

/*
 * From the hip to the pole. A foot in line with the pole would spin the knee about the leg, so the
 * pole moves away from a high or tucked foot.
 */
static Vec3 pole_direction(const Rig *rig, const Posture *posture, int leg, Vec3 limb)
{
    const LegRig *own = &rig->legs[leg];
    const Vec3 local = basis_to_local(&posture->basis, limb);
    const double high = own->pole.y < 0 ? 0 : greater(local.y + HIGH_FOOT_DEPTH * rig->reach, 0);
    const double tucked = greater(-vec_dot(local, own->outward), 0);
    const Vec3 shift =
        vec_along(vec(0, POLE_SHIFT * high - tucked, 0), own->outward, POLE_SHIFT * tucked);
    return basis_to_world(&posture->basis, vec_add(own->pole, shift));
}

static LegPlane leg_plane(const Rig *rig, const Posture *posture, int leg, LegTarget target)
{
    LegPlane bend = {.hip = rig_hip(rig, posture, leg)};
    const Vec3 limb = vec_sub(target.foot, bend.hip);
    bend.length = vec_length(limb);
    bend.axis = bend.length > 0 ? vec_scale(limb, 1 / bend.length) : posture->basis.z;
    /*
     * This uses `limb` rather than `axis` so that the processor can take both square roots at once.
     */
    const Vec3 pole = pole_direction(rig, posture, leg, limb);
    bend.out = vec_unit_or(
        vec_along(pole, limb, -vec_dot(pole, limb) / greater(vec_length2(limb), DBL_MIN)),
        posture->basis.y);
    if (target.swivel != 0) {
        bend.out = vec_rotate(bend.out, bend.axis, leg_side(leg) * target.swivel);
    }
    ASSERT(has_unit_length(bend.axis) && has_unit_length(bend.out));
    return bend;
}

void rig_approximate_joints(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                            Vec3 joints[])
{
    const LegPlane bend = leg_plane(rig, posture, leg, target);
    bend_table_place_joints(&rig->bend_table, &bend, joints);
    joints[rig->bend_table.bone_count] = target.foot;
}

/* For assertions. Rounding grows with the distance from the origin, which is large on a planet. */
static bool keeps_bone_lengths(const Rig *rig, const Vec3 joints[])
{
    const Bones *bones = &rig->def.bone_lengths;
    const double tolerance = 1e-6 * rig->reach + 1e-12 * vec_length(joints[0]);
    bool kept = true;
    for (int i = 0; i < bones->count; i++) {
        kept &= fabs(vec_distance(joints[i], joints[i + 1]) - bones->lengths[i]) <= tolerance;
    }
    return kept;
}

void rig_solve(const Rig *rig, const Posture *posture, int leg, LegTarget target, Vec3 joints[])
{
    const SpiderDef *def = &rig->def;
    const LegPlane bend = leg_plane(rig, posture, leg, target);
    const Vec3 pole = vec_along(bend.hip, bend.out, rig->reach);
    FabrikJob job = {.bone_lengths = def->bone_lengths.lengths,
                     .bone_count = def->bone_lengths.count,
                     .target = target.foot,
                     .pole = &pole,
                     .snap_back = def->snap_back_strength,
                     .iterations = def->ik_iterations,
                     .tolerance = def->ik_delta};
    Vec3 standing[MAX_BONES + 1];
    if (job.snap_back > 0) {
        /* The rest pose is turned to face the foot, so that the blend stays in the leg's plane. */
        bend_table_place_joints(&rig->bend_table,
                                &(LegPlane){bend.hip, bend.axis, bend.out, rig->legs[leg].standing},
                                standing);
        job.rest = standing;
    }
    bend_table_place_joints(&rig->bend_table, &bend, joints);
    fabrik_solve(&job, joints);
    ASSERT(keeps_bone_lengths(rig, joints));
}
