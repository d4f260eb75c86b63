#include "sim/run_metrics.h"

#include "base/random.h"
#include "sim/leg_gap_meter.h"
#include "walker/rig/leg_volume.h"

#include <string.h>

static uint64_t leg_bit(int leg)
{
    return (uint64_t)1 << leg;
}

void run_metrics_start(RunMetrics *metrics, const Pose *pose)
{
    *metrics = (RunMetrics){.position = pose->position};
    metrics->totals.min_body_height = HUGE_VAL;
    metrics->totals.max_body_height = -HUGE_VAL;
    metrics->totals.min_stability_margin = HUGE_VAL;
    metrics->totals.min_leg_gap = HUGE_VAL;
}

void run_metrics_forget_anchors(RunMetrics *metrics)
{
    metrics->anchored = 0;
    metrics->polygon_feet = 0;
}

/*
 * Mixes a number into the hash. It is a bijection in either argument, so a change to a single
 * number always shows.
 */
static inline uint64_t hash_number(uint64_t hash, double number)
{
    uint64_t bits = 0;
    number += 0.0; /* −0 becomes 0. */
    memcpy(&bits, &number, sizeof bits);
    hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

/* Each axis has a hash chain of its own, so that the processor can run the three in parallel. */
static uint64_t hash_pose(uint64_t hash, const Pose *pose)
{
    const Quat turn = pose->rotation;
    uint64_t x = hash_number(hash_number(hash, pose->position.x), turn.x);
    uint64_t y = hash_number(hash_number(1, pose->position.y), turn.y);
    uint64_t z = hash_number(hash_number(hash_number(2, pose->position.z), turn.z), turn.w);
    for (const LegPose *leg = pose->legs; leg < pose->legs + pose->leg_count; leg++) {
        for (const Vec3 *joint = leg->joints; joint <= leg->joints + leg->bone_count; joint++) {
            x = hash_number(x, joint->x);
            y = hash_number(y, joint->y);
            z = hash_number(z, joint->z);
        }
    }
    return random_mix(random_mix(random_mix(x) + y) + z);
}

static void count_events(RunMetrics *metrics, const WalkEvent events[], int count, bool is_moving)
{
    for (const WalkEvent *event = events; count > 0; event++, count--) {
        metrics->totals.footsteps += event->kind == EVENT_PLANT;
        metrics->moving.footsteps += event->kind == EVENT_PLANT && is_moving;
        metrics->totals.teleports += event->kind == EVENT_TELEPORT;
        /* At a low rate, a whole swing can fall between two steps. */
        if (event->leg != NO_LEG) {
            metrics->anchored &= ~leg_bit(event->leg);
            metrics->polygon_feet = 0;
        }
    }
}

/* How closely the depth of a bone's surface is measured, as a share of its radius. */
#define CAPSULE_DEPTH_PRECISION 0.1

/* The tip rests on a surface, so the ray along the last bone stops this share of it short. */
#define UNTESTED_SHARE 1e-6

static LinkSet doubtful_bones(const World *world, const SpiderDef *spider, const Pose *pose,
                              const LegPose *leg)
{
    const int tip = leg->bone_count;
    if (leg_is_over_terrain(world, spider, &pose->slope_bound, leg->joints, tip)) {
        return 0;
    }
    const LegPadding padding = {.foot_radius = spider->foot_radius,
                                .untested = UNTESTED_SHARE
                                    * vec_distance(leg->joints[tip - 1], leg->joints[tip]),
                                .ignores_insides = true};
    return leg_doubtful_bones(world, spider, leg->joints, tip, &padding);
}

/* A ray finds whether a bone enters anything. Only then is it worth asking how deep. */
static double bones_depth(const World *world, const SpiderDef *spider, const Pose *pose,
                          const LegPose *leg)
{
    enum { DEPTH_SAMPLES = 32 };
    const Vec3 *joints = leg->joints;
    const Vec3 tip = joints[leg->bone_count];
    double depth = 0;
    const LinkSet doubtful = doubtful_bones(world, spider, pose, leg);
    bool entered = false;
    for (int i = 0; i < leg->bone_count && doubtful != 0; i++) {
        if (!entered && (doubtful & link_bit(i)) == 0) {
            continue;
        }
        const Vec3 end =
            i + 1 < leg->bone_count ? joints[i + 1] : vec_lerp(tip, joints[i], UNTESTED_SHARE);
        entered = entered || !world_is_clear(world, joints[i], end);
        for (int sample = 0; entered && sample < DEPTH_SAMPLES; sample++) {
            depth = greater(
                depth,
                world_point_depth(world, vec_lerp(joints[i], end, sample / (double)DEPTH_SAMPLES)));
        }
        const Capsule bone = leg_capsule(spider, joints, leg->bone_count, i);
        const double radius = greater(bone.from_radius, bone.to_radius);
        if (radius > 0) {
            depth = greater(
                depth,
                world_capsule_depth(world, &bone, CAPSULE_DEPTH_PRECISION * radius, HUGE_VAL));
        }
    }
    return depth;
}

/* Whether a tip is on open terrain and, but for rounding, where its depth has been measured. */
static bool has_stayed_put(const RunMetrics *metrics, const Pose *pose, int leg)
{
    const LegPose *own = &pose->legs[leg];
    return (metrics->anchored & leg_bit(leg)) != 0 && has_slope_bound(&pose->slope_bound)
        && vec_distance2(own->joints[own->bone_count], metrics->anchors[leg]) < square(1e-12);
}

static void measure_feet(RunMetrics *metrics, const World *world, const SpiderDef *spider,
                         const Pose *pose)
{
    uint64_t planted = 0;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const LegPose *own = &pose->legs[leg];
        const Vec3 tip = own->joints[own->bone_count];
        metrics->reach_error2 = greater(metrics->reach_error2, vec_distance2(tip, own->foot));
        const double tip_depth =
            has_stayed_put(metrics, pose, leg) ? 0 : world_point_depth(world, tip);
        metrics->totals.max_penetration =
            greater(metrics->totals.max_penetration,
                    greater(tip_depth, bones_depth(world, spider, pose, own)));
        if (!own->planted) {
            continue;
        }
        /* A foot that goes with its ground has not slipped. */
        Vec3 place = tip;
        if (world_moves(world, own->obstacle)) {
            place = vec_sub(tip, world_shift(world, own->obstacle, world_time(world)));
            metrics->polygon_feet = 0;
        }
        if ((metrics->anchored & leg_bit(leg)) == 0) {
            metrics->anchors[leg] = place;
        }
        metrics->slip2 = greater(metrics->slip2, vec_distance2(place, metrics->anchors[leg]));
        planted |= leg_bit(leg);
        metrics->planted_feet++;
    }
    metrics->anchored = planted;
    metrics->feet += pose->leg_count;
}

/* Returns whether the body is over three or more planted feet. */
static bool measure_stability(RunMetrics *metrics, const Pose *pose)
{
    if (metrics->polygon_feet != metrics->anchored || metrics->polygon_feet == 0) {
        Vec3 points[MAX_LEGS];
        int count = 0;
        for (int leg = 0; leg < pose->leg_count; leg++) {
            if (pose->legs[leg].planted) {
                points[count++] = pose->legs[leg].joints[pose->legs[leg].bone_count];
            }
        }
        metrics->polygon_feet = count >= 3 ? metrics->anchored : 0;
        if (count >= 3) {
            support_polygon_build(points, count, pose->up, &metrics->polygon);
        }
    }
    if (metrics->polygon_feet == 0) {
        return false;
    }
    const double margin = support_polygon_margin(&metrics->polygon, pose->position);
    metrics->totals.min_stability_margin = lesser(metrics->totals.min_stability_margin, margin);
    return margin >= 0;
}

enum { FIRST_STEP_WITH_JERK = 3 };

static void measure_jerk(RunMetrics *metrics, const Pose *pose)
{
    BodyDifferences *body = &metrics->differences;
    const Vec3 first = vec_sub(pose->position, metrics->position);
    const Vec3 second = vec_sub(first, body->first);
    body->third2 += metrics->step >= FIRST_STEP_WITH_JERK ? vec_distance2(second, body->second) : 0;
    body->first = first;
    body->second = second;
}

void run_metrics_add(RunMetrics *metrics, const World *world, const SpiderDef *spider,
                     const Pose *pose, const WalkEvent events[], int event_count)
{
    Summary *totals = &metrics->totals;
    const bool is_moving = metrics->step > 0 && pose->state != WALK_IDLE
        && pose->state != WALK_BLOCKED && pose->state != WALK_ARRIVED;
    count_events(metrics, events, event_count, is_moving);
    measure_feet(metrics, world, spider, pose);
    /* A climber holds on, and a jumper means to leave its feet behind. */
    if (pose->state != WALK_JUMPING && !pose->climbing) {
        const bool is_stable = measure_stability(metrics, pose);
        metrics->moving.standing_steps += is_moving;
        metrics->moving.unstable_steps += is_moving && !is_stable;
    }
    metrics->moving.steps += is_moving;
    metrics->moving.legs += is_moving ? pose->leg_count : 0;
    totals->min_leg_gap = least_leg_gap(spider, pose, totals->min_leg_gap);
    joint_turn_meter_add(&metrics->turns, spider, pose);
    measure_jerk(metrics, pose);

    const Box box = {
        .center = pose->position, .basis = pose->basis, .half = vec_scale(spider->body_box, 0.5)};
    totals->max_penetration = greater(totals->max_penetration, world_box_depth(world, &box));
    totals->distance +=
        vec_length(vec_flatten(vec_sub(pose->position, metrics->position), pose->up));
    metrics->position = pose->position;
    totals->min_body_height = lesser(totals->min_body_height, pose->height);
    totals->max_body_height = greater(totals->max_body_height, pose->height);
    metrics->blocked_steps += pose->state == WALK_BLOCKED;
    totals->trajectory_hash = hash_pose(totals->trajectory_hash, pose);
    metrics->step++;
}

/* What is left by rounding alone reads as 0, so that a scene can expect exactly that. */
static double significant(double length)
{
    return length < 1e-8 ? 0 : length;
}

static double ratio_or_null(double amount, double per)
{
    return per > 0 ? amount / per : (double)NAN;
}

static void summarise_motion(const RunMetrics *metrics, double rate, Summary *summary)
{
    const MovingTotals *moving = &metrics->moving;
    summary->mean_speed = ratio_or_null(summary->distance * rate, (double)moving->steps);
    summary->stride_frequency =
        ratio_or_null((double)moving->footsteps * rate, (double)moving->legs);
    summary->stride_length = ratio_or_null(summary->mean_speed, summary->stride_frequency);
    summary->unstable_share =
        ratio_or_null((double)moving->unstable_steps, (double)moving->standing_steps);
    summary->max_joint_speed = significant(metrics->turns.furthest) * rate;
    const double jerks = greater((double)(metrics->step - FIRST_STEP_WITH_JERK), 1);
    summary->body_jerk =
        significant(sqrt(metrics->differences.third2 / jerks)) * rate * rate * rate;
}

Summary run_metrics_summary(const RunMetrics *metrics, double rate)
{
    Summary summary = metrics->totals;
    summary.blocked_time = (double)metrics->blocked_steps / rate;
    summary.max_foot_slip = significant(sqrt(metrics->slip2));
    summary.max_reach_error = significant(sqrt(metrics->reach_error2));
    summary.max_penetration = significant(summary.max_penetration);
    summary.duty_factor = (double)metrics->planted_feet / (double)metrics->feet;
    if (summary.min_stability_margin == HUGE_VAL) {
        summary.min_stability_margin = (double)NAN;
    }
    summarise_motion(metrics, rate, &summary);
    return summary;
}
