/*
 * The space that a leg with a thickness takes up. Every bone is a capsule of `leg_radius`, except
 * that the last tapers to `foot_radius`. `tip` is the index of a leg's last joint.
 */
#ifndef WALKER_RIG_LEG_VOLUME_H
#define WALKER_RIG_LEG_VOLUME_H

#include "walker/rig/spider.h"
#include "world/capsule.h"

static inline Capsule leg_capsule(const SpiderDef *def, const Vec3 joints[], int tip, int bone)
{
    return (Capsule){joints[bone], joints[bone + 1], def->leg_radius,
                     bone + 1 < tip ? def->leg_radius : def->foot_radius};
}

/* A quick proof that a leg whose foot is on or over open terrain does not enter it. */
bool leg_is_over_terrain(const World *world, const SpiderDef *def, const SlopeBound *slope_bound,
                         const Vec3 joints[], int tip);

/* The space round a leg that some test of it against the world looks at, in world units. */
typedef struct {
    double margin;        /* Round every bone's own radius. */
    double ankle;         /* The length at the tip over which the margin fades out. It may be 0. */
    double foot_radius;   /* In place of the leg's own. */
    double untested;      /* The length at the tip of a point foot that is left out. Above 0. */
    bool ignores_insides; /* See BallChain. */
} LegPadding;

/*
 * A chain that encloses the leg with its padding in any shape whose joints are within `spreads` of
 * these. False if the last bone could be too short for that.
 */
bool leg_spread_chain(const SpiderDef *def, const Vec3 joints[], int tip, const LegPadding *padding,
                      const double spreads[], BallChain *chain);

/*
 * A bit for each bone whose padding may meet the world, with link_bit(0) for the bone at the hip.
 * The others are proven to be clear.
 */
LinkSet leg_doubtful_bones(const World *world, const SpiderDef *def, const Vec3 joints[], int tip,
                           const LegPadding *padding);

typedef struct {
    const Vec3 *joints;
    int tip;
} LegJoints;

/* Two legs whose centre lines are further apart than this have more than `gap` between them. */
static inline double centre_line_distance(const SpiderDef *def, double gap)
{
    return greater(gap + 2 * greater(def->leg_radius, def->foot_radius), 0) * (1 + 1e-6);
}

/*
 * The rectangle that a leg's centre line covers, seen from above the body. It is the broad phase of
 * the tests between legs: all but neighbours are told apart by their extents alone.
 */
typedef struct {
    double right, left, back, front; /* Places along the X and Z of the same axes for every leg. */
} LegExtent;

static inline LegExtent leg_extent_union(LegExtent a, LegExtent b)
{
    return (LegExtent){lesser(a.right, b.right), greater(a.left, b.left), lesser(a.back, b.back),
                       greater(a.front, b.front)};
}

static inline LegExtent point_extent(const Basis *axes, Vec3 point)
{
    const double x = vec_dot(point, axes->x);
    const double z = vec_dot(point, axes->z);
    return (LegExtent){x, x, z, z};
}

static inline LegExtent leg_extent(const Basis *axes, LegJoints leg)
{
    LegExtent extent = point_extent(axes, leg.joints[0]);
    for (int i = 1; i <= leg.tip; i++) {
        extent = leg_extent_union(extent, point_extent(axes, leg.joints[i]));
    }
    return extent;
}

/* True only if every point of one leg is more than `distance` from every point of the other. */
static inline bool leg_extents_are_apart(const LegExtent *a, const LegExtent *b, double distance)
{
    return greater(a->right - b->left, b->right - a->left) > distance
        || greater(a->back - b->front, b->back - a->front) > distance;
}

/* The least distance between the surfaces of two legs, or `enough` if that is less. Below 0 if they
 * overlap. */
double legs_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough);

/* The same without first trying legs_are_separated(), for legs that are known to be close. */
double legs_exact_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough);

/* The gap that the final check keeps between two legs, and that plans do, as shares of a leg's
 * length. */
#define MIN_LEG_GAP 0.002
#define PLANNED_LEG_GAP 0.012

/* A leg whose joints move in straight lines from one shape to another. */
typedef struct {
    const Vec3 *from, *to;
    int tip;
} LegMotion;

/*
 * A quick proof that two legs keep `gap` apart all through their motions, by a plane between them.
 * False says nothing.
 */
bool legs_are_separated(const SpiderDef *def, const LegMotion *a, const LegMotion *b, double gap);

/*
 * Whether two legs keep `min_gap` apart all through their motions. If they start closer than that,
 * they must only get no closer. It tests them at least once in each `spacing` that they move.
 */
bool legs_stay_apart(const SpiderDef *def, const LegMotion *a, const LegMotion *b, double min_gap,
                     double spacing);

#endif
