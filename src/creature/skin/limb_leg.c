#include "creature/skin/limb_leg.h"

#include "base/trig.h"
#include "creature/skin/limb_trace.h"

#include <string.h>

/* A leg is straight if no joint is this share of its length from the line from hip to tip. */
#define STRAIGHT 0.015

/* The rest are in degrees. A leg is no arch if a joint bends the wrong way by more than this. */
#define ARCH_SLACK 20

/* How far the hip turns from the modelled pose: out of the leg's plane, and within it. */
#define HIP_SPREAD 50
#define HIP_SWING 100

/* The least and the most that a joint is bent, unless it is modelled beyond them. */
#define LEAST_BEND 4
#define MOST_BEND 155

/* A joint that is modelled with less of a bend than this has no way of its own. */
#define CLEAR_BEND 2

static const Vec3 up = {0, 1, 0};

static Vec3 bone_of(const CreatureLeg *leg, int bone)
{
    return vec_sub(leg->joints[bone + 1], leg->joints[bone]);
}

static Vec3 chord_of(const CreatureLeg *leg)
{
    return vec_unit_or(vec_sub(leg->joints[leg->def.bones.count], leg->joints[0]), vec_negate(up));
}

/* In degrees, right-handed about `axis`. */
static double bend_at(const CreatureLeg *leg, int joint, Vec3 axis)
{
    const Vec3 before = vec_flatten(bone_of(leg, joint - 1), axis);
    const Vec3 after = vec_flatten(bone_of(leg, joint), axis);
    return to_degrees(arctan2(vec_dot(vec_cross(before, after), axis), vec_dot(before, after)));
}

/* From the line between hip and tip to the joint that is furthest from it. */
static Vec3 knee_offset(const CreatureLeg *leg)
{
    Vec3 furthest = vec(0, 0, 0);
    for (int joint = 1; joint < leg->def.bones.count; joint++) {
        const Vec3 offset = vec_flatten(vec_sub(leg->joints[joint], leg->joints[0]), chord_of(leg));
        furthest = vec_length2(offset) > vec_length2(furthest) ? offset : furthest;
    }
    return furthest;
}

/* The way that the knee points: up if sprawled, else fore or aft, unless it clearly does not. */
static Vec3 knee_way(const CreatureLeg *leg, bool sprawled, double forward)
{
    const Vec3 chord = chord_of(leg);
    const Vec3 usual = vec_unit_or(vec_flatten(sprawled ? up : vec(0, 0, forward), chord),
                                   vec_perpendicular(chord));
    const Vec3 offset = knee_offset(leg);
    const double along = vec_dot(offset, usual);
    const double straight = STRAIGHT * bones_reach(&leg->def.bones);
    if (vec_length(offset) > 5 * straight && fabs(along) < 0.3 * vec_length(offset)) {
        return vec_unit_or(offset, usual);
    }
    return along < -straight / 5 ? vec_negate(usual) : usual;
}

/* Whether every joint bends the way that the knee does, which is positive about `axis`. */
static bool is_arch(const CreatureLeg *leg, Vec3 axis)
{
    for (int joint = 1; joint < leg->def.bones.count; joint++) {
        if (bend_at(leg, joint, axis) < -ARCH_SLACK) {
            return false;
        }
    }
    return true;
}

static Hinge hinge_of(Vec3 axis, Vec3 bone, double min, double max)
{
    return (Hinge){axis, bone, to_radians(min), to_radians(max)};
}

/* Its angle is 0 as it is modelled, and grows as the joint bends further. */
static Hinge bend_hinge(const CreatureLeg *leg, int joint, Vec3 axis)
{
    const bool is_reversed = bend_at(leg, joint, axis) < -CLEAR_BEND;
    const Vec3 own_axis = is_reversed ? vec_negate(axis) : axis;
    const double bend = bend_at(leg, joint, own_axis);
    return hinge_of(own_axis, bone_of(leg, joint), LEAST_BEND - bend,
                    greater(MOST_BEND - bend, 10));
}

static void make_hinges(CreatureLeg *leg, Vec3 first_axis, Vec3 axis)
{
    const int bones = leg->def.bones.count;
    HingeChain *chain = &leg->def.chain;
    chain->count = bones + 1;
    chain->hinges[0] = hinge_of(first_axis, vec(0, 0, 0), -HIP_SPREAD, HIP_SPREAD);
    chain->hinges[1] = hinge_of(axis, bone_of(leg, 0), -HIP_SWING, HIP_SWING);
    for (int joint = 1; joint < bones; joint++) {
        chain->hinges[joint + 1] = bend_hinge(leg, joint, axis);
    }
    memmove(leg->nodes + 1, leg->nodes, (size_t)bones * sizeof *leg->nodes);
    memmove(leg->joints + 1, leg->joints, (size_t)(bones + 1) * sizeof *leg->joints);
    leg->def.bones.count = chain->count;
    for (int i = 0; i < chain->count; i++) {
        leg->def.bones.lengths[i] = vec_length(chain->hinges[i].bone);
    }
}

void shape_leg(CreatureLeg *leg, double forward)
{
    LegDef *def = &leg->def;
    def->hip = leg->joints[0];
    def->rest = leg->joints[def->bones.count];
    for (int bone = 0; bone < def->bones.count; bone++) {
        def->bones.lengths[bone] = vec_length(bone_of(leg, bone));
    }
    const bool sprawled = is_sprawled(def->hip, def->rest, bones_reach(&def->bones));
    const Vec3 knee = knee_way(leg, sprawled, forward);
    const Vec3 axis = vec_cross(knee, chord_of(leg));
    def->pole = knee;
    if (!sprawled) {
        make_hinges(leg, vec_unit_or(vec_cross(axis, up), knee), axis);
    } else if (knee.y <= 0 || !is_arch(leg, axis)) {
        make_hinges(leg, up, axis);
    }
}
