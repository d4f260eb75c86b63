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
