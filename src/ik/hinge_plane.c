/*
 * The closed form for a chain whose hinges after the first are parallel. The first hinge swings
 * their plane onto the target, and two bones in that plane follow from the law of cosines.
 */
#include "ik/hinge_internal.h"

#include <stddef.h>

/* Sines of the angle between two axes. */
#define MAX_SKEW 0.02
#define MIN_SWING 0.05

#define ON_AXIS 1e-12 /* A share of the chain's length. */

static Vec3 unit_bone(const HingeChain *chain, int hinge)
{
    return vec_scale(chain->hinges[hinge].bone, 1 / chain->length);
}

static void measure_two_bones(const HingeChain *chain, HingePlane *plane)
{
    const Vec3 normal = chain->hinges[1].axis;
    const Vec3 thigh = vec_flatten(unit_bone(chain, 1), normal);
    plane->thigh = vec_length(thigh);
    plane->shin = vec_length(vec_flatten(unit_bone(chain, 2), normal));
    plane->along = vec_unit_or(thigh, normal);
    plane->across = vec_cross(normal, plane->along);
    plane->knee_sense = vec_dot(normal, chain->hinges[2].axis) < 0 ? -1 : 1;
    plane->exists &= chain->knees[2].side != 0 && plane->thigh > NO_LEVER;
}

HingePlane hinge_plane_of(const HingeChain *chain)
{
    const Vec3 normal = chain->hinges[1].axis;
    const Vec3 swing = vec_cross(chain->hinges[0].axis, normal);
    double skew = 0;
    for (int i = 2; i < chain->count; i++) {
        skew += vec_length(vec_cross(normal, chain->hinges[i].axis));
    }
    HingePlane plane = {.exists = skew < MAX_SKEW && vec_length(swing) > MIN_SWING};
    /* Where the two swings meet, an error in the offset is magnified to its square root. */
    plane.slack = 2 * sqrt(skew);

    double unswung[MAX_HINGES] = {0};
    for (int i = 1; i < chain->count; i++) {
        unswung[i] = chain->rest[i];
    }
    Vec3 joints[MAX_HINGES + 1];
    hinge_chain_place(chain, unswung, joints, NULL);
    const Vec3 tip = vec_scale(joints[chain->count], 1 / chain->length);
    plane.offset = vec_dot(tip, normal);
    plane.side = vec_dot(tip, swing) < 0 ? -1 : 1;
    if (chain->count == 3) {
        measure_two_bones(chain, &plane);
    }
    return plane;
}

/*
 * Solves a·cos + b·sin = c, which says that the target is in the plane. On the first axis every
 * swing does as well as another, so `otherwise` stays.
 */
static double swing_onto(const HingeChain *chain, Vec3 target, double otherwise)
{
    const Vec3 axis = chain->hinges[0].axis;
    const Vec3 normal = chain->hinges[1].axis;
    const double shared = vec_dot(axis, normal) * vec_dot(axis, target);
    const double a = vec_dot(normal, target) - shared;
    const double b = vec_dot(vec_cross(axis, normal), target);
    const double c = chain->plane.offset - shared;
    if (a * a + b * b < square(ON_AXIS)) {
        return otherwise;
    }
    const double root = chain->plane.side * sqrt(greater(a * a + b * b - c * c, 0));
    return arctan2(b * c - a * root, a * c + b * root);
}

/* The target is at (x, y) from the second hinge, along and across the plane. */
static void bend_two_bones(const HingeChain *chain, double x, double y, const AngleRange ranges[],
                           double angles[])
{
    const HingePlane *plane = &chain->plane;
    const double straight = chain->knees[2].straight;
    const double cosine = clamp((x * x + y * y - square(plane->thigh) - square(plane->shin))
                                    / (2 * plane->thigh * plane->shin),
                                -1, 1);
    SinCos bend = {chain->knees[2].side * sqrt(1 - square(cosine)), cosine};
    const double knee = straight + chain->knees[2].side * arctan2(fabs(bend.sin), bend.cos);
    angles[2] = clamp(knee, ranges[2].min, ranges[2].max);
    if (angles[2] != knee) {
        bend = sincos_radians(angles[2] - straight);
    }

    const double tip_x = plane->thigh + plane->shin * bend.cos;
    const double tip_y = plane->knee_sense * plane->shin * bend.sin;
    angles[1] = nearest_angle_in(ranges[1], arctan2(tip_x * y - tip_y * x, tip_x * x + tip_y * y));
    if (angles[1] == ranges[1].min || angles[1] == ranges[1].max) {
        /* With the thigh at a limit, the best that the shin can do is to point at the target. */
        const SinCos hip = sincos_radians(angles[1]);
        const double aim =
            arctan2(y * hip.cos - x * hip.sin, x * hip.cos + y * hip.sin - plane->thigh);
        angles[2] = nearest_angle_in(ranges[2], straight + plane->knee_sense * aim);
    }
}

void hinge_plane_solve(const HingeChain *chain, Vec3 target, const AngleRange ranges[],
                       double angles[])
{
    target = vec_scale(target, 1 / chain->length);
    angles[0] = nearest_angle_in(ranges[0], swing_onto(chain, target, angles[0]));
    if (chain->count == 3) {
        const Vec3 unswung = turn_about(chain->hinges[0].axis, sincos_radians(-angles[0]), target);
        const Vec3 from_hip = vec_sub(unswung, unit_bone(chain, 0));
        bend_two_bones(chain, vec_dot(from_hip, chain->plane.along),
                       vec_dot(from_hip, chain->plane.across), ranges, angles);
    }
}
