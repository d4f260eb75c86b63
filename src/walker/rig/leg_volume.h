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

typedef struct {
    const Vec3 *joints;
    int tip;
} LegJoints;

/* The least distance between the surfaces of two legs, or `enough` if that is less. Below 0 if they
 * overlap. */
double legs_gap(const SpiderDef *def, LegJoints a, LegJoints b, double enough);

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
 * Whether two legs keep `min_gap` apart all through their motions. If they start closer than that,
 * they must only get no closer. It tests them at least once in each `spacing` that they move.
 */
bool legs_stay_apart(const SpiderDef *def, LegMotion a, LegMotion b, double min_gap,
                     double spacing);

#endif
