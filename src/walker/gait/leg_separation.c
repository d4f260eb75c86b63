#include "walker/gait/leg_separation.h"

/* Shares of the reach. */
#define SPACING 0.05 /* Two feet are aimed this far apart, */
#define SLACK 0.02   /* and may land this much nearer. */
#define GAP 0.024    /* Between two bones. */

/* A foot lands at most this many strides short for a neighbour. */
#define MOST_YIELD 1.0

/* Legs whose rest points the body passes in fewer seconds have no lanes, which would only slow it.
 */
#define CROWDED_TIME 0.07

static bool are_crowded(const GaitContext *around, int leg, int other)
{
    const LegRig *a = &around->rig->legs[leg];
    const LegRig *b = &around->rig->legs[other];
    const double handle = around->rig->def.handle_distance;
    return vec_distance(vec_along(a->hip, a->outward, handle),
                        vec_along(b->hip, b->outward, handle))
        < CROWDED_TIME * around->body->here.rate;
}

static Vec3 way_across(const Rig *rig, const Posture *posture, int leg, int other)
{
    const Vec3 between = vec_add(rig->legs[leg].outward, rig->legs[other].outward);
    const double turn = other < leg ? leg_side(leg) : -leg_side(leg);
    const Vec3 across =
        basis_to_world(&posture->basis, vec(-turn * between.z, 0, turn * between.x));
    return vec_unit_or(vec_flatten(across, posture->floor_normal), posture->basis.z);
}

void leg_separation_find(LegSeparation *separation, const GaitContext *around,
                         const Posture *landing, int leg, Vec3 *aim)
{
    const Rig *rig = separation->rig = around->rig;
    separation->count = 0;
    for (int other = leg - 2; other <= leg + 2; other += 4) {
        if (other < 0 || other >= around->gait->count || are_crowded(around, leg, other)) {
            continue;
        }
        NeighbourLeg *side = &separation->sides[separation->count++];
        const LegTarget reach = foot_leg_target(&around->gait->feet[other], 1);
        rig_sketch(rig, &around->body->posture, other, reach, side->before);
        rig_sketch(rig, landing, other, reach, side->after);
        side->normal = way_across(rig, landing, leg, other);
        const double own = vec_dot(*aim, side->normal);
        side->limit = greater(vec_dot(reach.foot, side->normal) - SPACING * rig->reach,
                              own - MOST_YIELD * rig->stride);
        *aim = vec_along(*aim, side->normal, lesser(side->limit - own, 0));
    }
}

bool leg_separation_allows_foot(const LegSeparation *separation, Vec3 foot)
{
    for (const NeighbourLeg *side = separation->sides; side < separation->sides + separation->count;
         side++) {
        if (vec_dot(foot, side->normal) > side->limit + SLACK * separation->rig->reach) {
            return false;
        }
    }
    return true;
}

/* Between the bones that start at `a` and at `b`. */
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

static bool keeps_off(const Rig *rig, const NeighbourLeg *side, const Vec3 joints[], double share)
{
    const int tip = rig->bend_table.bone_count;
    Vec3 others[MAX_BONES + 1];
    /* Along the normal. Bones that are apart that way are apart. */
    double depths[2][MAX_BONES + 1];
    for (int i = 0; i <= tip; i++) {
        others[i] = vec_lerp(side->before[i], side->after[i], share);
        depths[0][i] = vec_dot(joints[i], side->normal);
        depths[1][i] = vec_dot(others[i], side->normal);
    }
    /* Hips that are crowded leave less room than that to begin with. */
    const double gap = lesser(GAP * rig->reach, vec_distance(joints[0], others[0]) / 2);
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
    for (const NeighbourLeg *side = separation->sides; side < separation->sides + separation->count;
         side++) {
        if (!keeps_off(separation->rig, side, joints, share)) {
            return false;
        }
    }
    return true;
}
