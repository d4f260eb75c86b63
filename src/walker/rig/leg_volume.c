#include "walker/rig/leg_volume.h"

/* A gap that shrinks by less than this share of the spacing of the tests has not changed. */
#define ROUNDING 1e-6

/* The room for rounding round the end of a leg, as a share of the length that is not tested. */
#define TOE_RADIUS 0.0625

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

_Static_assert(MAX_BONES + 2 <= MAX_CHAIN_BALLS, "a chain must hold every joint, and an ankle");

/* A ball for each joint and one for the ankle, which is at the last knee if it has no other place.
 */
static bool leg_ball_chain(const SpiderDef *def, const Vec3 joints[], int tip,
                           const LegPadding *padding, BallChain *chain)
{
    const Vec3 shin = vec_sub(joints[tip - 1], joints[tip]);
    const double length = vec_length(shin);
    if (length <= padding->untested) {
        return false;
    }
    const double margin = padding->margin + ROUNDING * length;
    ChainBall *ball = chain->balls;
    for (int i = 0; i < tip; i++) {
        *ball++ = (ChainBall){joints[i], def->leg_radius + margin};
    }
    if (padding->ankle > 0) {
        const double share = lesser(padding->ankle / length, 1);
        *ball++ = (ChainBall){vec_along(joints[tip], shin, share),
                              lerp(def->foot_radius, def->leg_radius, share) + margin};
    }
    const double toe = padding->foot_radius > 0 ? 0 : padding->untested / length;
    *ball++ = (ChainBall){vec_along(joints[tip], shin, toe),
                          padding->foot_radius + TOE_RADIUS * padding->untested};
    chain->count = (int)(ball - chain->balls);
    chain->ignores_insides = padding->ignores_insides;
    return true;
}

bool leg_spread_chain(const SpiderDef *def, const Vec3 joints[], int tip, const LegPadding *padding,
                      const double spreads[], BallChain *chain)
{
    const double length = vec_distance(joints[tip - 1], joints[tip]);
    const double shortest = length - spreads[tip - 1] - spreads[tip];
    if (shortest <= padding->ankle + padding->untested
        || !leg_ball_chain(def, joints, tip, padding, chain)) {
        return false;
    }
    for (int i = 0; i < tip; i++) {
        chain->balls[i].radius += spreads[i];
    }
    /* The most that the last bone's unit vector changes, by the Dunkl–Williams inequality. */
    const double turn = 2 * (length - shortest) / (length + shortest);
    if (padding->ankle > 0) {
        const double taper = fabs(def->leg_radius - def->foot_radius) * (1 / shortest - 1 / length);
        chain->balls[tip].radius += spreads[tip] + padding->ankle * (turn + taper);
    }
    chain->balls[chain->count - 1].radius += spreads[tip] + padding->untested * turn;
    return true;
}

LinkSet leg_doubtful_bones(const World *world, const SpiderDef *def, const Vec3 joints[], int tip,
                           const LegPadding *padding)
{
    BallChain chain;
    if (!leg_ball_chain(def, joints, tip, padding, &chain)) {
        return link_bit(tip) - 1;
    }
    const LinkSet links = world_doubtful_links(world, &chain);
    /* The ankle parts the last bone into two links. */
    return links < link_bit(tip) ? links : (links - link_bit(tip)) | link_bit(tip - 1);
}

/* How far leg `b` lies beyond leg `a` along `axis`, in multiples of the axis's length. */
static inline double lead_along(LegJoints a, LegJoints b, Vec3 axis)
{
    double last = vec_dot(a.joints[0], axis);
    double first = vec_dot(b.joints[0], axis);
    for (int i = 1; i <= a.tip; i++) {
        last = greater(last, vec_dot(a.joints[i], axis));
    }
    for (int i = 1; i <= b.tip; i++) {
        first = lesser(first, vec_dot(b.joints[i], axis));
    }
    return first - last;
}

static inline bool axis_separates(const LegMotion *a, const LegMotion *b, Vec3 axis,
                                  double distance)
{
    double lead = lead_along((LegJoints){a->to, a->tip}, (LegJoints){b->to, b->tip}, axis);
    if (lead > 0 && a->from != a->to) {
        lead = lesser(lead,
                      lead_along((LegJoints){a->from, a->tip}, (LegJoints){b->from, b->tip}, axis));
    }
    return lead > 0 && square(lead) > square(distance) * vec_length2(axis);
}

/* At right angles to the plane that lies midway between two legs, and pointing from `a` to `b`. */
static inline Vec3 midplane_normal(LegJoints a, LegJoints b)
{
    const Vec3 hips = vec_add(a.joints[0], b.joints[0]);
    const Vec3 normal = vec_cross(vec_sub(vec_add(a.joints[a.tip], b.joints[b.tip]), hips),
                                  vec_sub(vec_add(a.joints[a.tip / 2], b.joints[b.tip / 2]), hips));
    return vec_dot(normal, vec_sub(b.joints[0], a.joints[0])) < 0 ? vec_negate(normal) : normal;
}

bool legs_are_separated(const SpiderDef *def, const LegMotion *a, const LegMotion *b, double gap)
{
    const double distance = centre_line_distance(def, gap);
    const Vec3 normal = midplane_normal((LegJoints){a->to, a->tip}, (LegJoints){b->to, b->tip});
    return axis_separates(a, b, normal, distance)
        || axis_separates(a, b, vec_sub(b->to[0], a->to[0]), distance);
}

/* The least and the greatest place along an axis of each bone of a leg. */
typedef struct {
    double low[MAX_BONES], high[MAX_BONES];
} BoneShadows;

static inline void cast_shadows(LegJoints leg, Vec3 axis, BoneShadows *shadows)
{
    double from = vec_dot(leg.joints[0], axis);
    for (int bone = 0; bone < leg.tip; bone++) {
        const double to = vec_dot(leg.joints[bone + 1], axis);
        shadows->low[bone] = lesser(from, to);
        shadows->high[bone] = greater(from, to);
        from = to;
    }
}

/* Even of two legs that are close, most pairs of bones are far enough apart across the midplane. */
double legs_exact_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough)
{
    const Vec3 axis = vec_unit_or(midplane_normal(a, b), vec(1, 0, 0));
    BoneShadows near;
    BoneShadows far;
    cast_shadows(a, axis, &near);
    cast_shadows(b, axis, &far);
    double gap = enough;
    double distance = centre_line_distance(def, gap);
    for (int i = 0; i < a.tip; i++) {
        const double limit = near.high[i] + distance;
        for (int j = 0; j < b.tip; j++) {
            if (far.low[j] <= limit) {
                const Capsule own = leg_capsule(def, a.joints, a.tip, i);
                const Capsule other = leg_capsule(def, b.joints, b.tip, j);
                gap = lesser(gap, capsules_gap(&own, &other));
                distance = centre_line_distance(def, gap);
            }
        }
    }
    return gap;
}

double legs_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough)
{
    return legs_are_separated(def, &(LegMotion){a.joints, a.joints, a.tip},
                              &(LegMotion){b.joints, b.joints, b.tip}, enough)
        ? enough
        : legs_exact_gap(def, a, b, enough);
}

static double furthest_move(LegMotion motion)
{
    double move2 = 0;
    for (int i = 0; i <= motion.tip; i++) {
        move2 = greater(move2, vec_distance2(motion.from[i], motion.to[i]));
    }
    return sqrt(move2);
}

static inline LegJoints joints_at(LegMotion motion, double share, Vec3 joints[])
{
    for (int i = 0; i <= motion.tip; i++) {
        joints[i] = vec_lerp(motion.from[i], motion.to[i], share);
    }
    return (LegJoints){joints, motion.tip};
}

/* Conservative advancement: no gap can close faster than the legs move. */
bool legs_stay_apart(const SpiderDef *def, const LegMotion *a, const LegMotion *b, double min_gap,
                     double spacing)
{
    if (legs_are_separated(def, a, b, min_gap)) {
        return true;
    }
    const double closing = furthest_move(*a) + furthest_move(*b);
    Vec3 joints[2][MAX_BONES + 1];
    for (double share = 0;;) {
        const double enough = min_gap + closing * (1 - share);
        const double gap = legs_exact_gap(def, joints_at(*a, share, joints[0]),
                                          joints_at(*b, share, joints[1]), enough);
        min_gap = share == 0 ? lesser(min_gap, gap - ROUNDING * spacing) : min_gap;
        if (gap >= enough || gap < min_gap || share == 1 || closing == 0) {
            return gap >= min_gap;
        }
        share = lesser(share + greater(gap - min_gap, spacing) / closing, 1);
    }
}
