#include "creature/limb_posture.h"

#define UP vec(0, 1, 0)

/* Two directions are alike if the cosine of the angle between them is above this. */
#define ALIKE 0.8

/* A leg that swivels is sprawled if its thigh reaches out by this share of its length. */
#define LEAST_SPRAWL 0.2

/* A knee is bent if it is this share of the limb's length out of line. */
#define CLEAR_BEND 0.04

/* A leg with each hinge at 0, or in the middle of its range if 0 is near an end or past it. */
typedef struct {
    Vec3 joints[MAX_HINGES + 1]; /* From the hip. */
    Vec3 axes[MAX_HINGES];
} NeutralPose;

static NeutralPose neutral_pose(const HingeChain *chain)
{
    double angles[MAX_HINGES] = {0};
    for (int i = 0; i < chain->count; i++) {
        const Hinge *hinge = &chain->hinges[i];
        const double middle = (hinge->min + hinge->max) / 2;
        angles[i] = fabs(middle) < 0.4 * (hinge->max - hinge->min) ? 0 : middle;
    }
    NeutralPose pose = {0};
    Basis turns[MAX_HINGES];
    hinge_chain_place(chain, angles, pose.joints, turns);
    for (int i = 0; i < chain->count; i++) {
        pose.axes[i] = basis_to_world(&turns[i], chain->hinges[i].axis);
    }
    return pose;
}

/* The hinge that is nearest to halfway along the leg, of those after the first that lie level. */
static int knee_of(const HingeChain *chain, const NeutralPose *pose)
{
    double length = 0;
    for (int i = 0; i < chain->count; i++) {
        length += vec_length(chain->hinges[i].bone);
    }
    int knee = chain->count - 1;
    double nearest = HUGE_VAL;
    double along = 0;
    for (int i = 1; i < chain->count; i++) {
        along += vec_length(chain->hinges[i - 1].bone);
        if (fabs(pose->axes[i].y) < ALIKE && fabs(along - length / 2) < nearest) {
            nearest = fabs(along - length / 2);
            knee = i;
        }
    }
    return knee;
}

static Vec3 away_from_body(const LegDef *leg)
{
    return vec_unit_or(vec_flatten(leg->hip, UP), vec(1, 0, 0));
}

/* Backwards, unless the leg is built with its knee clearly in front of its thigh and its tip. */
static Vec3 upright_bend(Vec3 root, Vec3 knee, Vec3 tip, double length)
{
    const Vec3 chord = vec_unit_or(vec_sub(tip, root), UP);
    const double ahead = vec_flatten(vec_sub(knee, root), chord).z;
    return vec(0, 0, ahead > CLEAR_BEND * length ? 1 : -1);
}

static LimbPosture posture_of_hinges(const LegDef *leg)
{
    const HingeChain *chain = &leg->chain;
    const NeutralPose pose = neutral_pose(chain);
    const int knee = knee_of(chain, &pose);
    const Vec3 across = vec_unit_or(vec_flatten(pose.axes[knee], UP), vec(1, 0, 0));
    int thigh = 0;
    bool swivels = false;
    for (; thigh < knee && fabs(vec_dot(pose.axes[thigh], across)) < ALIKE; thigh++) {
        swivels = swivels || fabs(pose.axes[thigh].y) > ALIKE;
    }
    LimbPosture posture = {.outwards = vec_cross(UP, across)};
    for (int i = thigh; i < chain->count; i++) {
        posture.length +=
            vec_length(vec_flatten(vec_sub(pose.joints[i + 1], pose.joints[i]), across));
    }
    const Vec3 tip = pose.joints[chain->count];
    const Vec3 root = pose.joints[thigh];
    posture.root = vec_add(leg->hip, vec_along(root, across, vec_dot(vec_sub(tip, root), across)));

    const double sprawl = vec_dot(vec_add(pose.joints[knee], root), posture.outwards);
    const bool reaches_out = fabs(sprawl) > LEAST_SPRAWL * posture.length;
    if ((reaches_out ? sprawl : vec_dot(away_from_body(leg), posture.outwards)) < 0) {
        posture.outwards = vec_negate(posture.outwards);
    }
    posture.is_sprawled = fabs(across.x) < ALIKE || (swivels && reaches_out);
    posture.bend = posture.is_sprawled ? vec_unit_or(vec_add(UP, posture.outwards), UP)
                                       : upright_bend(root, pose.joints[knee], tip, posture.length);
    return posture;
}

LimbPosture limb_posture_of(const LegDef *leg)
{
    if (leg_has_hinges(leg)) {
        return posture_of_hinges(leg);
    }
    const double length = bones_reach(&leg->bones);
    const Vec3 sprawl = vec_flatten(vec_sub(leg->rest, leg->hip), UP);
    return (LimbPosture){vec_length(sprawl) > LEAST_SPRAWL * length, leg->hip, length,
                         vec_unit_or(sprawl, away_from_body(leg)), UP};
}
