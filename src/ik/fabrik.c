/* fabrik_batch.c repeats the usual path through this file, and must keep to the same bits. */
#include "ik/fabrik.h"

/* How far a straight chain is bowed, as a share of its length, so that the passes can fold it. */
#define INITIAL_BOW 0.1

/* The plane in which the chain bends. Both are unit vectors, at right angles. */
typedef struct {
    Vec3 axis; /* From the root to the target. */
    Vec3 bend; /* The side on which the inner joints lie. */
} BendPlane;

/* The point at `length` from `anchor`, in the direction of `toward`. */
static inline Vec3 at_length(Vec3 anchor, Vec3 toward, double length, Vec3 fallback)
{
    const Vec3 offset = vec_sub(toward, anchor);
    const double length2 = vec_length2(offset);
    return length2 > square(FABRIK_NEGLIGIBLE * length)
        ? vec_along(anchor, offset, length / sqrt(length2))
        : vec_along(anchor, fallback, length);
}

static void lay_straight(const FabrikJob *job, Vec3 axis, Vec3 joints[])
{
    for (int i = 0; i < job->bone_count; i++) {
        joints[i + 1] = vec_along(joints[i], axis, job->bone_lengths[i]);
    }
}

static void snap_back(const FabrikJob *job, Vec3 joints[])
{
    for (int i = 1; i <= job->bone_count; i++) {
        joints[i] = vec_lerp(joints[i], job->rest[i], job->snap_back);
    }
}

/*
 * Sets `bend` to the offset from the axis of the first joint that is off it. Returns false if the
 * whole chain lies along the axis.
 */
static bool find_bend(const FabrikJob *job, const Vec3 joints[], Vec3 axis, double chain_length,
                      Vec3 *bend)
{
    for (int i = 1; i <= job->bone_count; i++) {
        *bend = vec_flatten(vec_sub(joints[i], joints[0]), axis);
        if (vec_length2(*bend) > square(FABRIK_NEGLIGIBLE * chain_length)) {
            return true;
        }
    }
    return false;
}

/* The pole chooses the plane, and failing that the chain's own bend. A straight chain is bowed. */
static BendPlane choose_plane(const FabrikJob *job, Vec3 axis, double chain_length, Vec3 joints[])
{
    Vec3 bend = {0};
    const bool bent = find_bend(job, joints, axis, chain_length, &bend);
    if (!bent) {
        bend = vec_perpendicular(axis);
    }
    if (job->pole != NULL) {
        const Vec3 to_pole = vec_flatten(vec_sub(*job->pole, joints[0]), axis);
        bend = vec_length2(to_pole) > square(FABRIK_NEGLIGIBLE * chain_length) ? to_pole : bend;
    }
    const BendPlane plane = {axis, vec_scale(bend, 1 / vec_length(bend))};
    for (int i = 1; !bent && i < job->bone_count; i++) {
        joints[i] = vec_along(joints[i], plane.bend, INITIAL_BOW * chain_length);
    }
    return plane;
}

static void pass_back_and_forth(const FabrikJob *job, const BendPlane *plane, Vec3 joints[])
{
    const int tip = job->bone_count;
    joints[tip] = job->target;
    for (int i = tip - 1; i > 0; i--) {
        joints[i] = at_length(joints[i + 1], joints[i], job->bone_lengths[i], plane->bend);
    }
    for (int i = 0; i < tip; i++) {
        joints[i + 1] = at_length(joints[i], joints[i + 1], job->bone_lengths[i], plane->bend);
    }
}

/* The point `length` from `anchor` and `span` from `target`, on the same side as `joint`. */
static Vec3 triangle_apex(Vec3 anchor, Vec3 joint, Vec3 target, double length, double span,
                          const BendPlane *plane)
{
    const Vec3 to_target = vec_sub(target, anchor);
    const double base = vec_length(to_target);
    if (base <= FABRIK_NEGLIGIBLE * length) {
        return at_length(anchor, joint, length, plane->bend);
    }
    const Vec3 axis = vec_scale(to_target, 1 / base);
    const double along =
        clamp((square(base) + square(length) - square(span)) / (2 * base), -length, length);
    Vec3 side = vec_flatten(vec_sub(joint, anchor), axis);
    if (vec_length2(side) <= square(FABRIK_NEGLIGIBLE * length)) {
        side = vec_flatten(plane->bend, axis);
        side = vec_length2(side) > square(FABRIK_NEGLIGIBLE) ? side : vec_perpendicular(axis);
    }
    const double height = sqrt((square(length) - square(along)) / vec_length2(side));
    return vec_along(vec_along(anchor, axis, along), side, height);
}

/*
 * The passes converge slowly near full stretch, and a gap that is left makes a planted foot creep.
 * So go once more from root to tip, and move each joint just enough for the bones after it to be
 * able to span the distance that remains. For the last bone that means landing on the target.
 */
static void close_gap(const FabrikJob *job, const BendPlane *plane, Vec3 joints[])
{
    const double *lengths = job->bone_lengths;
    /* A pass leaves every bone at its length, which holds until a joint is moved here. */
    bool lengths_hold = job->iterations > 0;
    for (int i = 1; i < job->bone_count; i++) {
        double furthest = 0;
        double longest = 0;
        for (int bone = i; bone < job->bone_count; bone++) {
            furthest += lengths[bone];
            longest = greater(longest, lengths[bone]);
        }
        const double nearest = greater(2 * longest - furthest, 0);

        if (!lengths_hold) {
            joints[i] = at_length(joints[i - 1], joints[i], lengths[i - 1], plane->bend);
        }
        const double span2 = vec_distance2(joints[i], job->target);
        if (span2 > square(furthest) || span2 < square(nearest)) {
            const double span = span2 > square(furthest) ? furthest : nearest;
            joints[i] =
                triangle_apex(joints[i - 1], joints[i], job->target, lengths[i - 1], span, plane);
            lengths_hold = false;
        }
    }
    const int tip = job->bone_count;
    joints[tip] = at_length(joints[tip - 1], job->target, lengths[tip - 1], plane->axis);
}

/*
 * Turns each inner joint about the line through its neighbours. It faces the pole's side of the
 * whole chain, not the pole itself: that can cross a folded chain's lines, and would flip a joint.
 */
static void face_pole(const FabrikJob *job, const BendPlane *plane, double chain_length,
                      Vec3 joints[])
{
    const Vec3 hinge = vec_cross(plane->axis, plane->bend);
    for (int i = 1; i < job->bone_count; i++) {
        const Vec3 line = vec_sub(joints[i + 1], joints[i - 1]);
        const Vec3 facing = vec_cross(hinge, line);
        const Vec3 offset = vec_sub(joints[i], joints[i - 1]);
        const double out_of_plane = fabs(vec_dot(offset, hinge)) + fabs(vec_dot(line, hinge));
        const bool faces_it =
            out_of_plane < FABRIK_NEGLIGIBLE * chain_length && vec_dot(offset, facing) >= 0;
        if (faces_it || vec_length2(facing) <= square(FABRIK_NEGLIGIBLE * chain_length)) {
            continue;
        }
        const Vec3 foot = vec_along(joints[i - 1], line, vec_dot(offset, line) / vec_length2(line));
        joints[i] =
            vec_along(foot, facing, sqrt(vec_distance2(joints[i], foot) / vec_length2(facing)));
    }
}

void fabrik_solve(const FabrikJob *job, Vec3 joints[])
{
    const int tip = job->bone_count;
    double chain_length = 0;
    for (int i = 0; i < tip; i++) {
        chain_length += job->bone_lengths[i];
    }
    const Vec3 to_target = vec_sub(job->target, joints[0]);
    const double distance = vec_length(to_target);
    const Vec3 axis = distance > FABRIK_NEGLIGIBLE * chain_length
        ? vec_scale(to_target, 1 / distance)
        : vec_unit_or(vec_sub(joints[tip], joints[0]), vec(0, 0, 1));
    if (distance >= chain_length || tip == 1) {
        lay_straight(job, axis, joints);
        return;
    }

    if (job->rest != NULL) {
        snap_back(job, joints);
    }
    const BendPlane plane = choose_plane(job, axis, chain_length, joints);
    for (int pass = 0; pass < job->iterations; pass++) {
        pass_back_and_forth(job, &plane, joints);
        if (vec_distance2(joints[tip], job->target) <= square(job->tolerance)) {
            break;
        }
    }
    close_gap(job, &plane, joints);
    /* With the target on the root there is no line for the pole to be on one side of. */
    if (job->pole != NULL && distance > FABRIK_NEGLIGIBLE * chain_length) {
        face_pole(job, &plane, chain_length, joints);
    }
}
