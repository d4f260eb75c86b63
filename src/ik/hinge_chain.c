#include "ik/hinge_chain.h"

#include "ik/hinge_internal.h"

#include <stddef.h>

/* Shares of the chain's length. */
#define REACH_TOLERANCE 1e-9
#define SURFACE_TOLERANCE 1e-4

#define ROUGHLY_PARALLEL 0.9 /* A cosine. */

void hinge_chain_place_axes(const HingeChain *chain, const double angles[], Vec3 joints[],
                            Vec3 axes[])
{
    SinCos turns[MAX_HINGES];
    joints[0] = vec(0, 0, 0);
    for (int i = 0; i < chain->count; i++) {
        turns[i] = sincos_radians(angles[i]);
        Vec3 axis = chain->hinges[i].axis;
        Vec3 bone = turn_about(axis, turns[i], chain->hinges[i].bone);
        for (int j = i - 1; j >= 0; j--) {
            bone = turn_about(chain->hinges[j].axis, turns[j], bone);
            if (axes != NULL) {
                axis = turn_about(chain->hinges[j].axis, turns[j], axis);
            }
        }
        joints[i + 1] = vec_add(joints[i], bone);
        if (axes != NULL) {
            axes[i] = axis;
        }
    }
}

void hinge_chain_place(const HingeChain *chain, const double angles[], Vec3 joints[], Basis turns[])
{
    if (turns == NULL) {
        hinge_chain_place_axes(chain, angles, joints, NULL);
        return;
    }
    Vec3 axes[MAX_HINGES];
    hinge_chain_place_axes(chain, angles, joints, axes);
    Basis basis = {vec(1, 0, 0), vec(0, 1, 0), vec(0, 0, 1)};
    for (int i = 0; i < chain->count; i++) {
        const SinCos turn = sincos_radians(angles[i]);
        basis = (Basis){turn_about(axes[i], turn, basis.x), turn_about(axes[i], turn, basis.y),
                        turn_about(axes[i], turn, basis.z)};
        turns[i] = basis;
    }
}

static bool has_lever(const HingeChain *chain, Vec3 bone, Vec3 axis)
{
    return vec_length(vec_cross(bone, axis)) > NO_LEVER * chain->length;
}

/* The bone that leads to a knee, or -1 if the hinge is not one. */
static int bone_above_knee(const HingeChain *chain, int knee)
{
    const Hinge *hinges = chain->hinges;
    const Vec3 axis = hinges[knee].axis;
    int bone = knee - 1;
    while (bone >= 0 && !has_lever(chain, hinges[bone].bone, axis)) {
        bone--;
    }
    if (bone < 0 || !has_lever(chain, hinges[knee].bone, axis)) {
        return -1;
    }
    /* A hinge that only twists its own bone does not come between a knee and the hinge above. */
    int above = bone;
    while (above > 0 && !has_lever(chain, hinges[above].bone, hinges[above].axis)) {
        above--;
    }
    const bool is_last = knee >= 2 && knee == chain->count - 1;
    return is_last || fabs(vec_dot(hinges[above].axis, axis)) > ROUGHLY_PARALLEL ? bone : -1;
}

/* A knee that rests straight or folded flat takes the side on which its limits leave more room. */
static void pick_knee_side(HingeChain *chain, int knee)
{
    const Hinge *hinge = &chain->hinges[knee];
    const int above = bone_above_knee(chain, knee);
    chain->knees[knee].side = chain->knees[knee].straight = 0;
    if (above < 0) {
        return;
    }
    const double rest = chain->rest[knee];
    const double leaning = rest + (rest < (hinge->min + hinge->max) / 2 ? 1e-9 : -1e-9);
    const double straight =
        nearest_angle_in((AngleRange){leaning - PI, leaning + PI},
                         angle_about(hinge->axis, hinge->bone, chain->hinges[above].bone));
    chain->knees[knee].straight = straight;
    chain->knees[knee].side = leaning < straight ? -1 : 1;
}

void hinge_chain_pick_branch(HingeChain *chain)
{
    chain->length = 0;
    for (int i = 0; i < chain->count; i++) {
        chain->length += vec_length(chain->hinges[i].bone);
    }
    for (int i = 0; i < chain->count; i++) {
        pick_knee_side(chain, i);
    }
    chain->plane = hinge_plane_of(chain);
}

void hinge_chain_ranges(const HingeChain *chain, double margin, AngleRange ranges[])
{
    for (int i = 0; i < chain->count; i++) {
        const Hinge *hinge = &chain->hinges[i];
        const double inset = lesser(margin, (hinge->max - hinge->min) / 4);
        const double min = hinge->min + inset;
        const double max = hinge->max - inset;
        const double straight = chain->knees[i].straight;
        const double folded = straight + chain->knees[i].side * PI;
        ranges[i] = chain->knees[i].side == 0
            ? (AngleRange){min, max}
            : (AngleRange){clamp(lesser(straight, folded), min, max),
                           clamp(greater(straight, folded), min, max)};
    }
}

static bool is_within(const HingeChain *chain, const Vec3 joints[], Vec3 target, double share)
{
    return vec_distance2(joints[chain->count], target) <= square(share * chain->length);
}

bool hinge_chain_solve(const HingeChain *chain, Vec3 target, double margin, double angles[],
                       Vec3 joints[])
{
    AngleRange ranges[MAX_HINGES] = {0};
    hinge_chain_ranges(chain, margin, ranges);
    for (int i = 0; i < chain->count; i++) {
        angles[i] = clamp(chain->rest[i], ranges[i].min, ranges[i].max);
    }
    if (chain->plane.exists) {
        hinge_plane_solve(chain, target, ranges, angles);
    }
    if (chain->plane.exists && chain->count == 3) {
        hinge_chain_place_axes(chain, angles, joints, NULL);
        /* Only a miss that skewed axes can account for is worth polishing. */
        const bool reached = is_within(chain, joints, target, REACH_TOLERANCE);
        if (reached || !is_within(chain, joints, target, chain->plane.slack)) {
            return reached;
        }
    }
    hinge_descend(chain, target, ranges, angles, joints);
    return is_within(chain, joints, target,
                     chain->count == 2 ? SURFACE_TOLERANCE : REACH_TOLERANCE);
}
