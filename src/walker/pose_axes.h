/*
 * Works out how each bone of a posed leg is turned, which the positions of its joints leave open:
 * a bone could twist about its own length.
 */
#ifndef WALKER_POSE_AXES_H
#define WALKER_POSE_AXES_H

#include "base/trig.h"
#include "walker/pose.h"

/* The leg's chain of hinges, or NULL if it is solved by FABRIK. */
static inline const HingeChain *spider_chain(const SpiderDef *def, int leg)
{
    return def->legs != NULL && leg_has_hinges(&def->legs[leg]) ? &def->legs[leg].chain : NULL;
}

/*
 * The area that a leg encloses, over its length squared, as a vector at right angles to its plane.
 * The knees bend anticlockwise about it.
 */
Vec3 leg_area(const Vec3 joints[], int bone_count);

/*
 * The unit normal of a leg's plane. A straight leg has no plane, and keeps the `previous` normal,
 * which is zero in the first pose.
 */
Vec3 pose_leg_normal(const Pose *pose, int leg, Vec3 previous);

/* A leg is nearly straight if its leg_area() is under about this. */
#define STRAIGHT_LEG_AREA 1e-4

/* The same, given the leg's leg_area() and the body's `forward` axis. */
static inline Vec3 leg_normal_of(Vec3 area, Vec3 previous, Vec3 forward)
{
    return vec_unit_or(vec_along(area, previous, STRAIGHT_LEG_AREA), forward);
}

/* Axes with Y from one joint to the next, and X as near to `normal` as that allows. */
Basis bone_axes(Vec3 from, Vec3 to, Vec3 normal);

/*
 * The world axes of each bone of a leg. Y runs along the bone. X lies towards the bone's hinge, or
 * for a FABRIK leg the normal of its plane. `normal` holds that of the previous pose, and is
 * updated.
 */
void pose_bone_axes(const SpiderDef *def, const Pose *pose, int leg, Vec3 *normal,
                    Basis axes[MAX_BONES]);

/* The angle from `from` to `to`, anticlockwise about the unit vector `axis`. */
static inline SinCos angle_about(Vec3 axis, Vec3 from, Vec3 to)
{
    return (SinCos){vec_dot(axis, vec_cross(from, to)), vec_dot(from, to)};
}

#endif
