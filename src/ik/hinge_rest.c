/* The searches made once for a chain of hinges: for its rest pose, and for how far it reaches. */
#include "base/random.h"
#include "ik/hinge_internal.h"

#include <string.h>

enum { EVEN_STARTS = 3, EXTENT_STARTS = 8, EXTENT_SWEEPS = 64, REST_STARTS = 48, EASINGS = 12 };

/* In radians. Poses that are all this far from their limits and from a straight knee are alike. */
#define AMPLE_ROOM 0.35

/* What counts in a rest pose, beside ample room, which counts 1. */
#define BEND_WEIGHT 0.3
#define CENTRE_WEIGHT 0.1

/* The first few have every hinge at the same share of its range, and the others are scattered. */
static void starting_pose(int count, const AngleRange ranges[], int start, double angles[])
{
    Random random = {.seed = (uint64_t)start};
    for (int i = 0; i < count; i++) {
        const double share =
            start < EVEN_STARTS ? (start + 1.0) / (EVEN_STARTS + 1) : random_unit(&random);
        angles[i] = lerp(ranges[i].min, ranges[i].max, share);
    }
}

/* Turns one hinge at a time to take the tip away from the first hinge (`sense` 1) or to it (-1). */
static double stretch(const HingeChain *chain, const AngleRange ranges[], double sense,
                      double angles[])
{
    double distance = -sense * chain->length;
    for (int sweep = 0; sweep < EXTENT_SWEEPS; sweep++) {
        Vec3 joints[MAX_HINGES + 1];
        Vec3 axes[MAX_HINGES];
        hinge_chain_place_axes(chain, angles, joints, axes);
        Vec3 tip = joints[chain->count];
        for (int i = chain->count - 1; i > 0; i--) {
            const Vec3 lever = vec_sub(tip, joints[i]);
            const double turn = angle_about(axes[i], lever, vec_scale(joints[i], sense));
            const double angle = nearest_angle_in(ranges[i], angles[i] + turn);
            tip = vec_add(joints[i], vec_rotate(lever, axes[i], angle - angles[i]));
            angles[i] = angle;
        }
        const double gain = sense * (vec_length(tip) - distance);
        distance = vec_length(tip);
        if (sweep > 0 && gain < 1e-9 * chain->length) {
            break;
        }
    }
    return distance;
}

/* Widens `shortest` and `longest` to the extremes that are nearest to the pose `start`. */
static void widen_extent(HingeChain *chain, const AngleRange ranges[], const double start[])
{
    double angles[MAX_HINGES];
    memcpy(angles, start, sizeof angles);
    chain->longest = greater(chain->longest, stretch(chain, ranges, 1, angles));
    memcpy(angles, start, sizeof angles);
    chain->shortest = lesser(chain->shortest, stretch(chain, ranges, -1, angles));
}

void hinge_chain_prepare(HingeChain *chain)
{
    hinge_chain_pick_branch(chain);
    AngleRange ranges[MAX_HINGES];
    hinge_chain_ranges(chain, 0, ranges);
    chain->shortest = chain->length;
    chain->longest = 0;
    for (int start = 0; start < EXTENT_STARTS; start++) {
        double angles[MAX_HINGES] = {0};
        starting_pose(chain->count, ranges, start, angles);
        widen_extent(chain, ranges, angles);
        /* An extreme is often in a corner of the limits. The bits of `start` choose one. */
        for (int i = 0; i < chain->count; i++) {
            angles[i] = (start >> i % 3) % 2 == 0 ? ranges[i].min : ranges[i].max;
        }
        widen_extent(chain, ranges, angles);
    }
}

/* Grows as hinges near the ends of their ranges. `relief` gets the way in which it falls fastest.
 */
static double strain(int count, const AngleRange ranges[], const double angles[], double relief[])
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const double low = 1 / (angles[i] - ranges[i].min + AMPLE_ROOM);
        const double high = 1 / (ranges[i].max - angles[i] + AMPLE_ROOM);
        sum += low + high;
        relief[i] = square(low) - square(high);
    }
    return sum;
}

/* Spends the freedom of a chain with spare hinges on easing `rest` away from the limits. */
static void ease_rest(HingeChain *chain, Vec3 target)
{
    AngleRange ranges[MAX_HINGES];
    hinge_chain_ranges(chain, 0, ranges);
    double stride = 0.25;
    for (int easing = 0; easing < EASINGS; easing++) {
        double relief[MAX_HINGES];
        const double before = strain(chain->count, ranges, chain->rest, relief);
        HingeChain trial = *chain;
        for (int i = 0; i < chain->count; i++) {
            trial.rest[i] =
                clamp(chain->rest[i] + stride * relief[i], ranges[i].min, ranges[i].max);
        }
        double angles[MAX_HINGES] = {0};
        Vec3 joints[MAX_HINGES + 1];
        if (hinge_chain_solve(&trial, target, 0, angles, joints)
            && strain(chain->count, ranges, angles, relief) < before) {
            memcpy(chain->rest, angles, sizeof angles);
            stride *= 1.5;
        } else {
            stride /= 3;
        }
    }
}

/* From -1 to 1: how well the knees of the rest pose point along the unit vector `bend`. */
static double bend_agreement(const HingeChain *chain, Vec3 bend)
{
    Vec3 joints[MAX_HINGES + 1];
    Vec3 axes[MAX_HINGES];
    hinge_chain_place_axes(chain, chain->rest, joints, axes);
    double sum = 0;
    double knees = 0;
    for (int i = 1; i < chain->count; i++) {
        const Vec3 chord = vec_scale(vec_sub(joints[i + 1], joints[i - 1]), 1 / chain->length);
        const Vec3 point = vec_unit_or(vec_cross(chord, axes[i]), vec(0, 0, 0));
        sum += chain->knees[i].side * vec_dot(point, bend);
        knees += fabs(chain->knees[i].side);
    }
    return sum / greater(knees, 1);
}

/* It is above 0 for any pose. */
static double rest_merit(const HingeChain *chain, Vec3 bend)
{
    AngleRange ranges[MAX_HINGES];
    hinge_chain_ranges(chain, 0, ranges);
    double room = 1;
    double off_centre = 0;
    for (int i = 0; i < chain->count; i++) {
        const Hinge *hinge = &chain->hinges[i];
        const double angle = chain->rest[i];
        const double ample = lesser(AMPLE_ROOM, (hinge->max - hinge->min) / 2);
        if (ample > 0) {
            room = lesser(room, lesser(angle - ranges[i].min, ranges[i].max - angle) / ample);
        }
        off_centre += square((angle - (hinge->min + hinge->max) / 2) / PI);
    }
    return 2 + room + BEND_WEIGHT * bend_agreement(chain, bend) - CENTRE_WEIGHT * off_centre;
}

/* Moves `rest` to the target on its own branch. Gives its merit, or minus the miss. */
static double settle_rest(HingeChain *chain, Vec3 target, Vec3 bend)
{
    hinge_chain_pick_branch(chain);
    double angles[MAX_HINGES] = {0};
    Vec3 joints[MAX_HINGES + 1];
    const bool reached = hinge_chain_solve(chain, target, 0, angles, joints);
    memcpy(chain->rest, angles, sizeof angles);
    if (!reached) {
        /* Where branches come as near as each other, the bend decides. */
        return 1e-6 * (bend_agreement(chain, bend) - 1)
            - vec_distance(joints[chain->count], target) / chain->length;
    }
    if (chain->count > 3) {
        ease_rest(chain, target);
    }
    return rest_merit(chain, bend);
}

/* A rest pose with a straight knee would not say which way that bends. */
static void unlock_knees(HingeChain *chain)
{
    for (int i = 0; i < chain->count; i++) {
        chain->rest[i] = clamp(unlocked_angle(chain, i, chain->rest[i], 1e-6), chain->hinges[i].min,
                               chain->hinges[i].max);
    }
}

bool hinge_chain_find_rest(HingeChain *chain, Vec3 target, Vec3 bend)
{
    AngleRange limits[MAX_HINGES];
    for (int i = 0; i < chain->count; i++) {
        limits[i] = (AngleRange){chain->hinges[i].min, chain->hinges[i].max};
    }
    bend = vec_unit_or(bend, vec(0, 0, 0));
    double best = 0;
    for (int start = 0; start < REST_STARTS; start++) {
        HingeChain trial = *chain;
        starting_pose(chain->count, limits, start, trial.rest);
        const double merit = settle_rest(&trial, target, bend);
        if (start == 0 || merit > best + 1e-9) {
            best = merit;
            *chain = trial;
        }
    }
    unlock_knees(chain);
    hinge_chain_prepare(chain);
    return best > 0;
}
