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

/* How far leg `b` lies beyond leg `a` along `axis`, in multiples of the axis's length. */
static double lead_along(LegJoints a, LegJoints b, Vec3 axis)
{
    double last = 0;
    double first = HUGE_VAL;
    for (int i = 1; i <= a.tip; i++) {
        last = greater(last, vec_dot(vec_sub(a.joints[i], a.joints[0]), axis));
    }
    for (int i = 0; i <= b.tip; i++) {
        first = lesser(first, vec_dot(vec_sub(b.joints[i], a.joints[0]), axis));
    }
    return first - last;
}

static bool axis_separates(LegMotion a, LegMotion b, Vec3 axis, double distance)
{
    const double needed2 = square(distance) * vec_length2(axis);
    double lead = lead_along((LegJoints){a.to, a.tip}, (LegJoints){b.to, b.tip}, axis);
    if (lead > 0 && a.from != a.to) {
        lead =
            lesser(lead, lead_along((LegJoints){a.from, a.tip}, (LegJoints){b.from, b.tip}, axis));
    }
    return lead > 0 && square(lead) > needed2;
}

/*
 * A quick proof that two legs keep `gap` apart, by a plane between them: across the line between
 * their hips, or along the two legs. False says nothing.
 */
static bool are_separated(const SpiderDef *def, LegMotion a, LegMotion b, double gap)
{
    const double distance = (gap + 2 * greater(def->leg_radius, def->foot_radius)) * (1 + ROUNDING);
    const Vec3 across = vec_sub(b.to[0], a.to[0]);
    if (axis_separates(a, b, across, distance)) {
        return true;
    }
    const Vec3 hips = vec_add(a.to[0], b.to[0]);
    const Vec3 normal = vec_cross(vec_sub(vec_add(a.to[a.tip], b.to[b.tip]), hips),
                                  vec_sub(vec_add(a.to[a.tip / 2], b.to[b.tip / 2]), hips));
    return axis_separates(a, b, vec_dot(normal, across) < 0 ? vec_negate(normal) : normal,
                          distance);
}

double legs_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough)
{
    if (are_separated(def, (LegMotion){a.joints, a.joints, a.tip},
                      (LegMotion){b.joints, b.joints, b.tip}, enough)) {
        return enough;
    }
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
    if (are_separated(def, a, b, min_gap)) {
        return true;
    }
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
