#include "walker/gait/leg_separation.h"

#include "walker/rig/leg_volume.h"

#include <stdlib.h>

/* How far from a neighbour's foot a foot is aimed, as a share of a leg's length. */
#define FOOT_SPACING 0.05

/* How much nearer than that it may land, as a share of a leg's length. */
#define FOOT_SPACING_SLACK 0.02

/* The least distance between the bones of two legs, as a share of a leg's length. */
#define BONE_GAP 0.024

/* A foot lands at most this many strides short of its aim to avoid a neighbour. */
#define MAX_SHORTFALL 1.0

/*
 * Legs that are only lines are not kept apart if the body covers the gap between their rest points
 * in fewer seconds than this, since that would only slow it.
 */
#define CROWDED_TIME 0.07

static bool are_crowded(const GaitContext *context, int leg, int other)
{
    const LegRig *a = &context->rig->legs[leg];
    const LegRig *b = &context->rig->legs[other];
    return !context->rig->is_thick
        && vec_distance(vec_along(a->hip, a->outward, a->handle),
                        vec_along(b->hip, b->outward, b->handle))
        < CROWDED_TIME * context->body->here.rate;
}

static Vec3 separating_normal(const Rig *rig, const Posture *posture, int leg, int other)
{
    /* Upright legs, which do not splay, have no direction of their own. */
    const bool fans_out =
        rig->def.legs == NULL || (rig->legs[leg].max_splay > 0 && rig->legs[other].max_splay > 0);
    const Vec3 between = fans_out ? vec_add(rig->legs[leg].outward, rig->legs[other].outward)
                                  : vec(rig->legs[leg].side, 0, 0);
    const double turn = other < leg ? rig->legs[leg].side : -rig->legs[leg].side;
    const Vec3 across =
        basis_to_world(&posture->basis, vec(-turn * between.z, 0, turn * between.x));
    return vec_unit_or(vec_flatten(across, posture->floor_normal), posture->basis.z);
}

/* Gives the entry for `other`, and adds one if there is none. */
static NeighbourLeg *neighbour_for(LegSeparation *separation, const GaitContext *context,
                                   const Posture *landing, int other)
{
    NeighbourLeg *neighbour = separation->neighbours;
    while (neighbour < separation->neighbours + separation->count && neighbour->leg != other) {
        neighbour++;
    }
    if (neighbour == separation->neighbours + separation->count) {
        ASSERT(separation->count < MAX_NEIGHBOUR_LEGS);
        separation->count++;
        const Foot *foot = &context->gait->feet[other];
        const LegTarget now = foot_leg_target(foot, 1);
        neighbour->leg = other;
        neighbour->bounds_lane = false;
        leg_predict(context->rig, &context->body->posture, other, now, WITHOUT_MARGIN,
                    &neighbour->before);
        leg_predict(context->rig, landing, other,
                    foot->planted || !context->rig->is_thick ? now
                                                             : foothold_leg_target(&foot->foothold),
                    WITHOUT_MARGIN, &neighbour->after);
    }
    return neighbour;
}

void leg_separation_begin(LegSeparation *separation, const GaitContext *context,
                          const Posture *landing, int leg)
{
    const Rig *rig = separation->rig = context->rig;
    separation->leg = leg;
    separation->count = 0;
    for (int other = 0; other < context->gait->count && rig->is_thick; other++) {
        const int rows_apart = abs(rig->legs[other].slot / 2 - rig->legs[leg].slot / 2);
        if (other != leg && rows_apart <= (rig->legs[other].side == rig->legs[leg].side ? 2 : 1)) {
            neighbour_for(separation, context, landing, other);
        }
    }
}

void leg_separation_keep_lane(LegSeparation *separation, const GaitContext *context,
                              const Posture *landing, Vec3 *aim)
{
    const Rig *rig = context->rig;
    const int leg = separation->leg;
    const int others[] = {rig->legs[leg].ahead, rig->legs[leg].behind};
    const double spacing =
        FOOT_SPACING * rig->reach + 2 * greater(rig->def.leg_radius, rig->def.foot_radius);
    for (const int *other = others; other < others + COUNT_OF(others); other++) {
        if (*other == NO_LEG || *other >= context->gait->count
            || are_crowded(context, leg, *other)) {
            continue;
        }
        NeighbourLeg *neighbour = neighbour_for(separation, context, landing, *other);
        neighbour->bounds_lane = true;
        neighbour->normal = separating_normal(rig, landing, leg, *other);
        const Vec3 foot = foot_leg_target(&context->gait->feet[*other], 1).foot;
        const double own = vec_dot(*aim, neighbour->normal);
        neighbour->limit =
            greater(vec_dot(foot, neighbour->normal) - spacing, own - MAX_SHORTFALL * rig->stride);
        *aim = vec_along(*aim, neighbour->normal, lesser(neighbour->limit - own, 0));
    }
}

bool leg_separation_allows_foot(const LegSeparation *separation, Vec3 foot)
{
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        if (neighbour->bounds_lane
            && vec_dot(foot, neighbour->normal)
                > neighbour->limit + FOOT_SPACING_SLACK * separation->rig->reach) {
            return false;
        }
    }
    return true;
}

static bool clears_neighbour(const LegSeparation *separation, const NeighbourLeg *neighbour,
                             const Vec3 joints[], double share, BoneMargin margin)
{
    const Rig *rig = separation->rig;
    const int tip = rig_tip(rig, neighbour->leg);
    Vec3 others[MAX_BONES + 1];
    for (int i = 0; i <= tip; i++) {
        others[i] = vec_lerp(neighbour->before.joints[i], neighbour->after.joints[i], share);
    }
    const double wanted = !rig->is_thick ? BONE_GAP
        : margin == WITH_MARGIN          ? PLANNED_LEG_GAP
                                         : MIN_LEG_GAP;
    /* Hips that are crowded leave less room than that to begin with. */
    const double gap =
        lesser(wanted * rig->reach, vec_distance(joints[0], others[0]) / 2 - rig->def.leg_radius);
    return legs_gap(&rig->def, (LegJoints){joints, rig_tip(rig, separation->leg)},
                    (LegJoints){others, tip}, gap)
        >= gap;
}

bool leg_separation_allows_leg(const LegSeparation *separation, const Vec3 joints[], double share,
                               BoneMargin margin)
{
    ASSERT(share >= 0 && share <= 1);
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        if (!clears_neighbour(separation, neighbour, joints, share, margin)) {
            return false;
        }
    }
    return true;
}
