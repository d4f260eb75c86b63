#include "walker/rig/leg_volume.h"

/* A gap that shrinks by less than this share of the spacing of the tests has not changed. */
#define ROUNDING 1e-6

/* A ball is clear of a slope if a point this far below its centre is. */
bool leg_is_over_terrain(const World *world, const SpiderDef *def, const SlopeBound *slope_bound,
                         const Vec3 joints[], int tip)
{
    if (def->foot_radius > 0 || !has_slope_bound(slope_bound)) {
        return false;
    }
    if (def->leg_radius == 0) {
        return world_proves_chain_clear(world, slope_bound, joints, tip);
    }
    const double drop = def->leg_radius * sqrt(1 + square(slope_bound->slope));
    Vec3 lowered[MAX_BONES + 1];
    for (int i = 0; i < tip; i++) {
        lowered[i] = vec_along(joints[i], slope_bound->up, -drop);
    }
    lowered[tip] = joints[tip];
    return world_proves_chain_clear(world, slope_bound, lowered, tip);
}

static Bounds bounds_of(const Vec3 points[], int count)
{
    Bounds bounds = {points[0], points[0]};
    for (int i = 1; i < count; i++) {
        bounds = bounds_union(bounds, (Bounds){points[i], points[i]});
    }
    return bounds;
}

double legs_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough)
{
    const double padding = enough + 2 * greater(def->leg_radius, def->foot_radius);
    const Bounds whole = bounds_padded(bounds_of(b.joints, b.tip + 1), padding);
    double gap = enough;
    for (int i = 0; i < a.tip; i++) {
        const Bounds bone = bounds_of(&a.joints[i], 2);
        if (!bounds_overlap(&bone, &whole)) {
            continue;
        }
        const Capsule own = leg_capsule(def, a.joints, a.tip, i);
        for (int j = 0; j < b.tip; j++) {
            const Capsule other = leg_capsule(def, b.joints, b.tip, j);
            gap = lesser(gap, capsules_gap(&own, &other));
        }
    }
    return gap;
}

static double furthest_move(LegMotion motion)
{
    double move2 = 0;
    for (int i = 0; i <= motion.tip; i++) {
        move2 = greater(move2, vec_distance2(motion.from[i], motion.to[i]));
    }
    return sqrt(move2);
}

static LegJoints joints_at(LegMotion motion, double share, Vec3 joints[])
{
    for (int i = 0; i <= motion.tip; i++) {
        joints[i] = vec_lerp(motion.from[i], motion.to[i], share);
    }
    return (LegJoints){joints, motion.tip};
}

/* Conservative advancement: no gap can close faster than the legs move. */
bool legs_stay_apart(const SpiderDef *def, LegMotion a, LegMotion b, double min_gap, double spacing)
{
    const double closing = furthest_move(a) + furthest_move(b);
    Vec3 joints[2][MAX_BONES + 1];
    for (double share = 0;;) {
        const double enough = min_gap + closing * (1 - share);
        const double gap =
            legs_gap(def, joints_at(a, share, joints[0]), joints_at(b, share, joints[1]), enough);
        min_gap = share == 0 ? lesser(min_gap, gap - ROUNDING * spacing) : min_gap;
        if (gap >= enough || gap < min_gap || share == 1 || closing == 0) {
            return gap >= min_gap;
        }
        share = lesser(share + greater(gap - min_gap, spacing) / closing, 1);
    }
}
