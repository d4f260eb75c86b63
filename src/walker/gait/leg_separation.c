#include "walker/gait/leg_separation.h"

/* How far from a neighbour's foot a foot is aimed, as a share of a leg's length. */
#define FOOT_SPACING 0.05

/* How much nearer than that it may land, as a share of a leg's length. */
#define FOOT_SPACING_SLACK 0.02

/* The least distance between the bones of two legs, as a share of a leg's length. */
#define BONE_GAP 0.024

/* A foot lands at most this many strides short of its aim to avoid a neighbour. */
#define MAX_SHORTFALL 1.0

/*
 * Legs are not kept apart if the body covers the gap between their rest points in fewer seconds
 * than this, since that would only slow it.
 */
#define CROWDED_TIME 0.07

static bool are_crowded(const GaitContext *context, int leg, int other)
{
    const LegRig *a = &context->rig->legs[leg];
    const LegRig *b = &context->rig->legs[other];
    const double handle = context->rig->def.handle_distance;
    return vec_distance(vec_along(a->hip, a->outward, handle),
                        vec_along(b->hip, b->outward, handle))
        < CROWDED_TIME * context->body->here.rate;
}

static Vec3 separating_normal(const Rig *rig, const Posture *posture, int leg, int other)
{
    const Vec3 between = vec_add(rig->legs[leg].outward, rig->legs[other].outward);
    const double turn = other < leg ? leg_side(leg) : -leg_side(leg);
    const Vec3 across =
        basis_to_world(&posture->basis, vec(-turn * between.z, 0, turn * between.x));
    return vec_unit_or(vec_flatten(across, posture->floor_normal), posture->basis.z);
}

void leg_separation_find(LegSeparation *separation, const GaitContext *context,
                         const Posture *landing, int leg, Vec3 *aim)
{
    const Rig *rig = separation->rig = context->rig;
    separation->count = 0;
    for (int other = leg - 2; other <= leg + 2; other += 4) {
        if (other < 0 || other >= context->gait->count || are_crowded(context, leg, other)) {
            continue;
        }
        NeighbourLeg *neighbour = &separation->neighbours[separation->count++];
        const LegTarget target = foot_leg_target(&context->gait->feet[other], 1);
        rig_approximate_joints(rig, &context->body->posture, other, target, neighbour->before);
        rig_approximate_joints(rig, landing, other, target, neighbour->after);
        neighbour->normal = separating_normal(rig, landing, leg, other);
        const double own = vec_dot(*aim, neighbour->normal);
        neighbour->limit =
            greater(vec_dot(target.foot, neighbour->normal) - FOOT_SPACING * rig->reach,
                    own - MAX_SHORTFALL * rig->stride);
        *aim = vec_along(*aim, neighbour->normal, lesser(neighbour->limit - own, 0));
    }
}

bool leg_separation_allows_foot(const LegSeparation *separation, Vec3 foot)
{
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        if (vec_dot(foot, neighbour->normal)
            > neighbour->limit + FOOT_SPACING_SLACK * separation->rig->reach) {
            return false;
        }
    }
    return true;
}

/* The squared distance between the segments a[0]..a[1] and b[0]..b[1]. */
static double bones_distance2(const Vec3 *a, const Vec3 *b)
{
    const Vec3 u = vec_sub(a[1], a[0]);
    const Vec3 v = vec_sub(b[1], b[0]);
    const Vec3 w = vec_sub(b[0], a[0]);
    const Vec3 normal = vec_cross(u, v);
    const double skew = vec_length2(normal);
    const double first = skew > 0 ? clamp(vec_dot(vec_cross(w, v), normal) / skew, 0, 1) : 0;
    const double on_b = clamp(vec_dot(vec_sub(vec_scale(u, first), w), v) / vec_length2(v), 0, 1);
    const Vec3 point = vec_along(w, v, on_b);
    return vec_length2(vec_along(point, u, -clamp(vec_dot(point, u) / vec_length2(u), 0, 1)));
}

static bool clears_neighbour(const Rig *rig, const NeighbourLeg *neighbour, const Vec3 joints[],
                             double share)
{
    const int tip = rig->bend_table.bone_count;
    Vec3 others[MAX_BONES + 1];
    /* The normal is a separating axis: bones that are apart along it need no exact test. */
    double depths[2][MAX_BONES + 1];
    for (int i = 0; i <= tip; i++) {
        others[i] = vec_lerp(neighbour->before[i], neighbour->after[i], share);
        depths[0][i] = vec_dot(joints[i], neighbour->normal);
        depths[1][i] = vec_dot(others[i], neighbour->normal);
    }
    /* Hips that are crowded leave less room than that to begin with. */
    const double gap = lesser(BONE_GAP * rig->reach, vec_distance(joints[0], others[0]) / 2);
    for (int own = 0; own < tip; own++) {
        const double front = greater(depths[0][own], depths[0][own + 1]);
        for (int other = 0; other < tip; other++) {
            if (lesser(depths[1][other], depths[1][other + 1]) - front < gap
                && bones_distance2(&joints[own], &others[other]) < square(gap)) {
                return false;
            }
        }
    }
    return true;
}

bool leg_separation_allows_leg(const LegSeparation *separation, const Vec3 joints[], double share)
{
    ASSERT(share >= 0 && share <= 1);
    ASSERT(separation->count <= 2);
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        if (!clears_neighbour(separation->rig, neighbour, joints, share)) {
            return false;
        }
    }
    return true;
}
