#include "walker/gait/leg_separation.h"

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
    /* Upright legs have no direction of their own. */
    const bool fans_out = rig->legs[leg].narrowest < 1 && rig->legs[other].narrowest < 1;
    const Vec3 between = fans_out
        ? vec_add(rig_outward(rig, posture, leg), rig_outward(rig, posture, other))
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
        const int tip = rig_tip(context->rig, other);
        neighbour->extents[0] =
            leg_extent(&separation->axes, (LegJoints){neighbour->before.joints, tip});
        neighbour->extents[1] =
            leg_extent(&separation->axes, (LegJoints){neighbour->after.joints, tip});
    }
    return neighbour;
}

void leg_separation_begin(LegSeparation *separation, const GaitContext *context,
                          const Posture *landing, int leg)
{
    const Rig *rig = separation->rig = context->rig;
    separation->leg = leg;
    separation->axes = landing->basis;
    separation->count = 0;
    const int rows = clamp_int(rig->leg_count / 5, 2, MAX_NEIGHBOUR_ROWS);
    for (int other = 0; other < context->gait->count && rig->is_thick; other++) {
        const int rows_apart = abs(rig->legs[other].slot / 2 - rig->legs[leg].slot / 2);
        if (other != leg
            && rows_apart <= (rig->legs[other].side == rig->legs[leg].side ? rows : 1)) {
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
    const double spacing = lesser(FOOT_SPACING * rig->reach, rig->foot_gap / 4)
        + 2 * greater(rig->def.leg_radius, rig->def.foot_radius);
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

static const Vec3 *neighbour_at(const NeighbourLeg *neighbour, int tip, double share, Vec3 joints[])
{
    for (int i = 0; i <= tip; i++) {
        joints[i] = vec_lerp(neighbour->before.joints[i], neighbour->after.joints[i], share);
    }
    return joints;
}

/* It holds the joints that neighbour_at() gives. */
static inline LegExtent neighbour_extent_at(const NeighbourLeg *neighbour, double share)
{
    const LegExtent *ends = neighbour->extents;
    return (LegExtent){
        lerp(ends[0].right, ends[1].right, share), lerp(ends[0].left, ends[1].left, share),
        lerp(ends[0].back, ends[1].back, share), lerp(ends[0].front, ends[1].front, share)};
}

static double usual_gap(const Rig *rig, BoneMargin margin)
{
    const double thick = margin == WITH_MARGIN ? PLANNED_LEG_GAP : 2 * MIN_LEG_GAP;
    return (rig->is_thick ? thick : BONE_GAP) * rig->reach;
}

/* Hips that are crowded leave less room than is wanted to begin with. */
static double wanted_gap(const Rig *rig, Vec3 hip, Vec3 other_hip, BoneMargin margin)
{
    return lesser(usual_gap(rig, margin), vec_distance(hip, other_hip) / 2 - rig->def.leg_radius);
}

bool leg_separation_allows_move(const LegSeparation *separation, const Vec3 before[],
                                const Vec3 now[], double from_share, double to_share,
                                BoneMargin margin)
{
    ASSERT(from_share >= 0 && to_share <= 1);
    const Rig *rig = separation->rig;
    rig_spend(rig, separation->count * WORK_LEG_POSE);
    const int own_tip = rig_tip(rig, separation->leg);
    const double far = centre_line_distance(&rig->def, usual_gap(rig, margin));
    const LegExtent own =
        leg_extent_union(leg_extent(&separation->axes, (LegJoints){before, own_tip}),
                         leg_extent(&separation->axes, (LegJoints){now, own_tip}));
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        const LegExtent theirs = leg_extent_union(neighbour_extent_at(neighbour, from_share),
                                                  neighbour_extent_at(neighbour, to_share));
        if (leg_extents_are_apart(&own, &theirs, far)) {
            continue;
        }
        const int tip = rig_tip(rig, neighbour->leg);
        Vec3 joints[2][MAX_BONES + 1];
        const Vec3 *other = neighbour_at(neighbour, tip, to_share, joints[1]);
        const double gap = wanted_gap(rig, now[0], other[0], margin);
        const bool allows = rig->is_thick
            ? legs_stay_apart(
                &rig->def, &(LegMotion){before, now, own_tip},
                &(LegMotion){neighbour_at(neighbour, tip, from_share, joints[0]), other, tip}, gap,
                PLANNED_LEG_GAP * rig->reach)
            : legs_gap(&rig->def, (LegJoints){now, own_tip}, (LegJoints){other, tip}, gap) >= gap;
        if (!allows) {
            return false;
        }
    }
    return true;
}

bool leg_separation_allows_landing(const LegSeparation *separation, const Vec3 joints[])
{
    const Rig *rig = separation->rig;
    for (const NeighbourLeg *neighbour = separation->neighbours;
         neighbour < separation->neighbours + separation->count; neighbour++) {
        const LegJoints other = {neighbour->after.joints, rig_tip(rig, neighbour->leg)};
        const double gap = wanted_gap(rig, joints[0], other.joints[0], WITH_MARGIN);
        if (legs_gap(&rig->def, (LegJoints){joints, rig_tip(rig, separation->leg)}, other, gap)
            < gap) {
            return false;
        }
    }
    return true;
}
