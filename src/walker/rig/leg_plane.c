#include "walker/rig/leg_plane.h"

#include <float.h>

/* Once a foot is less than this share of a leg's length below its hip, the pole rises with it. */
#define HIGH_FOOT_DEPTH 0.15

/* How far the pole moves for each unit that the foot is too high, or tucked under the body. */
#define POLE_SHIFT 3.0

/* What a plane needs of a LegRig, with no flags, on which a SIMD loop would have to branch. */
typedef struct {
    Vec3 hip, pole;
    Vec3 outward;      /* Zero if the pole does not move for a tucked foot. */
    double high_depth; /* −HUGE_VAL if it does not rise with a high one. */
} PoleRule;

static inline PoleRule pole_rule_of(const LegRig *leg)
{
    return (PoleRule){leg->hip, leg->pole, leg->pole_is_fixed ? vec(0, 0, 0) : leg->outward,
                      leg->pole_is_fixed || leg->pole.y < 0 ? -HUGE_VAL
                                                            : HIGH_FOOT_DEPTH * leg->reach};
}

/*
 * From the hip to the pole. A foot in line with the pole would spin the knee about the leg, so the
 * pole moves away from a high or tucked foot.
 */
static inline Vec3 pole_direction(const PoleRule *rule, const Basis *body, Vec3 limb)
{
    const Vec3 local = basis_to_local(body, limb);
    const double high = greater(local.y + rule->high_depth, 0);
    const double tucked = greater(-vec_dot(local, rule->outward), 0);
    const Vec3 shift =
        vec_along(vec(0, POLE_SHIFT * high - tucked, 0), rule->outward, POLE_SHIFT * tucked);
    return basis_to_world(body, vec_add(rule->pole, shift));
}

__attribute__((always_inline)) static inline LegPlane
unswivelled_plane(const PoleRule *rule, Vec3 position, const Basis *body, Vec3 foot)
{
    const Vec3 hip = vec_add(position, basis_to_world(body, rule->hip));
    const Vec3 limb = vec_sub(foot, hip);
    const double length = vec_length(limb);
    /* This uses `limb`, not the axis, so that the processor can take both square roots at once. */
    const Vec3 pole = pole_direction(rule, body, limb);
    const Vec3 out =
        vec_along(pole, limb, -vec_dot(pole, limb) / greater(vec_length2(limb), DBL_MIN));
    return (LegPlane){hip, length > 0 ? vec_scale(limb, 1 / length) : body->z,
                      vec_unit_or(out, body->y), length};
}

static inline void swivel_plane(const LegRig *leg, double swivel, LegPlane *plane)
{
    if (swivel != 0) {
        plane->out = vec_rotate(plane->out, plane->axis, leg->side * swivel);
    }
    ASSERT(has_unit_length(plane->axis) && has_unit_length(plane->out));
}

LegPlane leg_plane(const Rig *rig, const Posture *posture, int leg, LegTarget target)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    const PoleRule rule = pole_rule_of(&rig->legs[leg]);
    LegPlane plane = unswivelled_plane(&rule, posture->position, &posture->basis, target.foot);
    swivel_plane(&rig->legs[leg], target.swivel, &plane);
    return plane;
}

typedef struct {
    VecLanes hips, axes, outs;
    double lengths[VEC_LANES];
} PlaneLanes;

static inline void set_plane(PlaneLanes *planes, int lane, LegPlane plane)
{
    lane_set(&planes->hips, lane, plane.hip);
    lane_set(&planes->axes, lane, plane.axis);
    lane_set(&planes->outs, lane, plane.out);
    planes->lengths[lane] = plane.length;
}

static void across_postures(PoleRule rule, const PostureLanes *restrict postures, Vec3 foot,
                            PlaneLanes *restrict planes)
{
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Basis body = {lane_get(&postures->x, lane), lane_get(&postures->y, lane),
                            lane_get(&postures->z, lane)};
        set_plane(planes, lane,
                  unswivelled_plane(&rule, lane_get(&postures->positions, lane), &body, foot));
    }
}

FOR_WIDE_LANES static void across_postures_wide(PoleRule rule,
                                                const PostureLanes *restrict postures, Vec3 foot,
                                                PlaneLanes *restrict planes)
{
    across_postures(rule, postures, foot, planes);
}

static inline LegPlane plane_in_lane(const PlaneLanes *planes, int lane)
{
    return (LegPlane){lane_get(&planes->hips, lane), lane_get(&planes->axes, lane),
                      lane_get(&planes->outs, lane), planes->lengths[lane]};
}

void leg_planes_in_postures(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                            LegPlane planes[VEC_LANES])
{
    PlaneLanes lanes;
    (cpu_has_wide_lanes() ? across_postures_wide : across_postures)(pole_rule_of(&rig->legs[leg]),
                                                                    postures, target.foot, &lanes);
    for (int lane = 0; lane < postures->count; lane++) {
        planes[lane] = plane_in_lane(&lanes, lane);
        swivel_plane(&rig->legs[leg], target.swivel, &planes[lane]);
    }
}

/* A PoleRule and a foot in each lane. */
typedef struct {
    VecLanes hips, poles, outwards, feet;
    double high_depths[VEC_LANES];
} LegLanes;

static void across_legs(const LegLanes *restrict legs, const Posture *restrict posture,
                        PlaneLanes *restrict planes)
{
    const Vec3 position = posture->position;
    const Basis body = posture->basis;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const PoleRule rule = {lane_get(&legs->hips, lane), lane_get(&legs->poles, lane),
                               lane_get(&legs->outwards, lane), legs->high_depths[lane]};
        set_plane(planes, lane,
                  unswivelled_plane(&rule, position, &body, lane_get(&legs->feet, lane)));
    }
}

FOR_WIDE_LANES static void across_legs_wide(const LegLanes *restrict legs,
                                            const Posture *restrict posture,
                                            PlaneLanes *restrict planes)
{
    across_legs(legs, posture, planes);
}

void leg_planes_of_legs(const Rig *rig, const Posture *posture, int first, int count,
                        const LegTarget targets[], LegPlane planes[VEC_LANES])
{
    LegLanes legs;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const int leg = first + (lane < count ? lane : 0);
        const PoleRule rule = pole_rule_of(&rig->legs[leg]);
        lane_set(&legs.hips, lane, rule.hip);
        lane_set(&legs.poles, lane, rule.pole);
        lane_set(&legs.outwards, lane, rule.outward);
        lane_set(&legs.feet, lane, targets[leg].foot);
        legs.high_depths[lane] = rule.high_depth;
    }
    PlaneLanes lanes;
    (cpu_has_wide_lanes() ? across_legs_wide : across_legs)(&legs, posture, &lanes);
    for (int lane = 0; lane < count; lane++) {
        planes[lane] = plane_in_lane(&lanes, lane);
        swivel_plane(&rig->legs[first + lane], targets[first + lane].swivel, &planes[lane]);
    }
}
