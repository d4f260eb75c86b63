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

static void find_planes(PoleRule rule, const PostureLanes *restrict postures, Vec3 foot,
                        PlaneLanes *restrict planes)
{
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Basis body = {lane_get(&postures->x, lane), lane_get(&postures->y, lane),
                            lane_get(&postures->z, lane)};
        const LegPlane plane =
            unswivelled_plane(&rule, lane_get(&postures->positions, lane), &body, foot);
        lane_set(&planes->hips, lane, plane.hip);
        lane_set(&planes->axes, lane, plane.axis);
        lane_set(&planes->outs, lane, plane.out);
        planes->lengths[lane] = plane.length;
    }
}

FOR_WIDE_LANES static void find_wide_planes(PoleRule rule, const PostureLanes *restrict postures,
                                            Vec3 foot, PlaneLanes *restrict planes)
{
    find_planes(rule, postures, foot, planes);
}

void leg_planes(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                LegPlane planes[VEC_LANES])
{
    PlaneLanes lanes;
    (cpu_has_wide_lanes() ? find_wide_planes : find_planes)(pole_rule_of(&rig->legs[leg]), postures,
                                                            target.foot, &lanes);
    for (int lane = 0; lane < postures->count; lane++) {
        planes[lane] = (LegPlane){lane_get(&lanes.hips, lane), lane_get(&lanes.axes, lane),
                                  lane_get(&lanes.outs, lane), lanes.lengths[lane]};
        swivel_plane(&rig->legs[leg], target.swivel, &planes[lane]);
    }
}
