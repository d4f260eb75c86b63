#include "walker/rig/leg_def.h"

#include <stdlib.h>

static Vec3 mirrored(Vec3 point)
{
    return vec(0 - point.x, point.y, point.z);
}

void leg_def_mirror(LegDef *leg)
{
    leg->hip = mirrored(leg->hip);
    leg->rest = mirrored(leg->rest);
    leg->pole = mirrored(leg->pole);
    for (Hinge *hinge = leg->chain.hinges; hinge < leg->chain.hinges + leg->chain.count; hinge++) {
        hinge->bone = mirrored(hinge->bone);
        /* A mirror reverses the sense of a turn, so the axis is reversed too. */
        hinge->axis = vec(hinge->axis.x, 0 - hinge->axis.y, 0 - hinge->axis.z);
    }
}

void leg_def_scale(LegDef *leg, double factor)
{
    leg->hip = vec_scale(leg->hip, factor);
    leg->rest = vec_scale(leg->rest, factor);
    for (int i = 0; i < leg->bones.count; i++) {
        leg->bones.lengths[i] *= factor;
    }
    for (Hinge *hinge = leg->chain.hinges; hinge < leg->chain.hinges + leg->chain.count; hinge++) {
        hinge->bone = vec_scale(hinge->bone, factor);
    }
}

/* By the hip, then by the foot where hips are level with each other, and then as they were given.
 */
static int compare_from_front(const void *first, const void *second)
{
    const LegDef *a = first;
    const LegDef *b = second;
    const double ahead = a->hip.z != b->hip.z ? a->hip.z - b->hip.z : a->rest.z - b->rest.z;
    return ahead > 0 ? -1 : ahead < 0 ? 1 : a->slot - b->slot;
}

static int compare_slots(const void *first, const void *second)
{
    return ((const LegDef *)first)->slot - ((const LegDef *)second)->slot;
}

void legs_arrange(LegDef legs[], int count)
{
    for (int i = 0; i < count; i++) {
        legs[i].slot = i;
    }
    qsort(legs, (size_t)count, sizeof *legs, compare_from_front);
    int numbers[2] = {0, 0};
    for (LegDef *leg = legs; leg < legs + count; leg++) {
        const int is_right = leg->hip.x < 0;
        leg->slot = 2 * numbers[is_right]++ + is_right;
    }
    qsort(legs, (size_t)count, sizeof *legs, compare_slots);
}

/* An upright leg bends its knee backwards, and a sprawled one up and outwards. */
static Vec3 natural_bend(const LegDef *leg, Vec3 foot)
{
    const Vec3 spread = vec(foot.x, 0, foot.z);
    const Vec3 outwards = vec_unit_or(spread, vec(leg->hip.x < 0 ? -1 : 1, 0, 0));
    const bool yaws = fabs(leg->chain.hinges[0].axis.y) > 0.7;
    const bool is_upright = vec_length(spread) < (yaws ? 0.1 : 1) * fabs(foot.y);
    /* The small part outwards decides for an upright leg whose knee can only go sideways. */
    return is_upright ? vec_along(vec(0, 0, -1), outwards, 0.25) : vec_add(vec(0, 1, 0), outwards);
}

bool leg_def_prepare(LegDef *leg, double height)
{
    if (!leg_has_hinges(leg)) {
        bend_table_build(&leg->bones, &leg->bend_table);
        return true;
    }
    HingeChain *chain = &leg->chain;
    leg->bones.count = chain->count;
    for (int i = 0; i < chain->count; i++) {
        leg->bones.lengths[i] = vec_length(chain->hinges[i].bone);
    }
    const Vec3 foot = vec_sub(vec(leg->rest.x, -height, leg->rest.z), leg->hip);
    if (!leg->has_rest_angles) {
        return hinge_chain_find_rest(chain, foot, natural_bend(leg, foot));
    }
    hinge_chain_prepare(chain);
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    return hinge_chain_solve(chain, foot, 0, angles, joints);
}
