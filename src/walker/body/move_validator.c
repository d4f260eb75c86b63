#include "walker/body/move_validator.h"

#include <string.h>

/*
 * A joint's speed limits, in multiples of leg_speed: over a whole tick, and over any part of one.
 */
#define TOP_JOINT_SPEED 4.7
#define PEAK_JOINT_SPEED 5.2

/* The cap on the poses that are tested within one tick for one leg. */
enum { MAX_SWEEPS = 16 };

/* STRETCH_MAX for the smoothed hip, which lags a little behind the planned one. */
#define STRETCH_SMOOTHED 0.948

/* The gap kept between the body's box and the world, as a share of a leg's length. */
#define BODY_SKIN 0.001

/* How far a joint may move between two collision tests, as a share of a leg's length. */
#define SWEEP_SPACING 0.012

/* How fast a knee swivels away from something that it presses on, in radians a second. */
#define KNEE_YIELD_RATE 3.0

/* One way for a leg to spend a tick. */
typedef struct {
    double effort;     /* The share of its planned swing that it makes. */
    double knee_yield; /* The way that its knee turns beyond the plan: −1, 0 or 1. */
} LegMove;

static const LegMove leg_moves[] = {{1, 0}, {1, 1}, {1, -1}, {0.4, 0}, {0, 0}, {0, 1}, {0, -1}};

/* The state that the legs would be in after a proposed move. */
typedef struct {
    Posture smoothed;
    double progress[MAX_LEGS], knee_yield[MAX_LEGS];
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
} LegSolution;

typedef struct {
    const MoveValidator *validator;
    const World *world;
    const Rig *rig;
    const Posture *newest;
    bool motion_nearby;
} MoveTrial;

static Vec3 b_spline(Vec3 oldest, Vec3 middle, Vec3 newest, double share)
{
    const Vec3 point = vec_along(middle, vec_sub(oldest, middle), square(1 - share) / 2);
    return vec_along(point, vec_sub(newest, middle), square(share) / 2);
}

Posture posture_between(const MoveValidator *validator, const Posture *newest, double share)
{
    ASSERT(share >= 0 && share <= 1);
    const Posture *oldest = &validator->history[1];
    const Posture *middle = &validator->history[0];
    Posture posture = *newest;
    posture.position = b_spline(oldest->position, middle->position, newest->position, share);
    const Vec3 up = b_spline(oldest->basis.y, middle->basis.y, newest->basis.y, share);
    posture.basis =
        basis_facing(vec_unit_or(up, newest->basis.y),
                     b_spline(oldest->basis.z, middle->basis.z, newest->basis.z, share));
    return posture;
}

void move_validator_solve_legs(MoveValidator *validator, const Rig *rig, const Gait *gait)
{
    ASSERT(gait->count == rig->leg_count);
    for (int leg = 0; leg < gait->count; leg++) {
        rig_solve(rig, &validator->smoothed, leg, foot_leg_target(&gait->feet[leg], 1),
                  validator->joints[leg]);
    }
}

void move_validator_reset(MoveValidator *validator, const Rig *rig, const Posture *posture,
                          const Gait *gait)
{
    validator->history[0] = validator->history[1] = validator->smoothed = *posture;
    move_validator_solve_legs(validator, rig, gait);
}

/* A leg that is already out of bounds, after an event, only must not get worse. */
static bool leg_length_is_allowed(const Rig *rig, double length2, double before2)
{
    if (length2 > square(STRETCH_MAX * rig->reach)) {
        return length2 <= before2;
    }
    return length2 >= square(rig->bend_table.folded) || length2 >= before2;
}

static double furthest_move(const Rig *rig, const Vec3 from[], const Vec3 to[])
{
    double move2 = 0;
    for (int i = 1; i <= rig->bend_table.bone_count; i++) {
        move2 = greater(move2, vec_distance2(from[i], to[i]));
    }
    return sqrt(move2);
}

/* The poses within the tick, and the one that a halt would lead to, must be safe as well. */
static bool sweeps_clear(const MoveTrial *trial, int leg, const Foot *foot, double moved)
{
    const Rig *rig = trial->rig;
    const int count = (int)lesser(moved / (SWEEP_SPACING * rig->reach), MAX_SWEEPS) + 1;
    Vec3 joints[2][MAX_BONES + 1];
    for (int i = 1; i < count; i++) {
        const Posture posture = posture_between(trial->validator, trial->newest, (double)i / count);
        const Vec3 *before = i > 1 ? joints[1 - i % 2] : trial->validator->joints[leg];
        rig_solve(rig, &posture, leg, foot_leg_target(foot, (double)i / count), joints[i % 2]);
        if (furthest_move(rig, before, joints[i % 2]) * count
                > PEAK_JOINT_SPEED * rig->def.leg_speed * TICK
            || !bones_are_clear(trial->world, rig, &posture.slope_bound, joints[i % 2],
                                WITHOUT_MARGIN)) {
            return false;
        }
    }
    return leg_is_clear(trial->world, rig, trial->newest, leg, foot_leg_target(foot, 1),
                        WITHOUT_MARGIN);
}

static bool leg_move_is_safe(const MoveTrial *trial, const Posture *smoothed, int leg,
                             const Foot *foot, Vec3 joints[])
{
    const Rig *rig = trial->rig;
    const int tip = rig->bend_table.bone_count;
    const LegTarget target = foot_leg_target(foot, 1);
    const Vec3 *last = trial->validator->joints[leg];
    const Vec3 hip_before = rig_hip(rig, &trial->validator->history[0], leg);
    const Vec3 hip = rig_hip(rig, trial->newest, leg);
    const Vec3 landing = foot->foothold.point;
    if (!leg_length_is_allowed(rig, vec_distance2(hip, target.foot),
                               vec_distance2(hip_before, last[tip]) + 1e-12)
        || (!foot->planted
            && !leg_length_is_allowed(rig, vec_distance2(hip, landing),
                                      vec_distance2(hip_before, landing)))) {
        return false;
    }
    rig_solve(rig, smoothed, leg, target, joints);
    if (vec_distance2(joints[0], target.foot)
        > greater(vec_distance2(last[0], last[tip]), square(STRETCH_SMOOTHED * rig->reach))) {
        return false;
    }
    const bool is_open =
        world_proves_chain_clear(trial->world, &smoothed->slope_bound, joints, tip);
    const double moved = furthest_move(rig, last, joints);
    if (moved > TOP_JOINT_SPEED * rig->def.leg_speed * TICK) {
        return false;
    }
    return is_open || (moved == 0 && !trial->motion_nearby)
        || (bones_are_clear(trial->world, rig, &smoothed->slope_bound, joints, WITHOUT_MARGIN)
            && sweeps_clear(trial, leg, foot, moved));
}

static bool choose_leg_move(const MoveTrial *trial, int leg, Foot *foot, LegSolution *result)
{
    const double progress = foot->progress;
    const double knee_yield = foot->knee_yield;
    bool settled = false;
    for (const LegMove *move = leg_moves; move < leg_moves + COUNT_OF(leg_moves) && !settled;
         move++) {
        if (foot->planted && move->effort < 1) {
            break;
        }
        foot->progress =
            move->effort < 1 ? lerp(foot->progress_before, progress, move->effort) : progress;
        foot->knee_yield =
            clamp(knee_yield + move->knee_yield * KNEE_YIELD_RATE * TICK, -MAX_SWIVEL, MAX_SWIVEL);
        settled = leg_move_is_safe(trial, &result->smoothed, leg, foot, result->joints[leg]);
    }
    result->progress[leg] = foot->progress;
    result->knee_yield[leg] = foot->knee_yield;
    foot->progress = progress;
    foot->knee_yield = knee_yield;
    return settled;
}

static bool choose_leg_moves(const MoveTrial *trial, Gait *gait, bool force, LegSolution *result)
{
    result->smoothed = posture_between(trial->validator, trial->newest, 1);
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (choose_leg_move(trial, leg, foot, result)) {
            continue;
        }
        foot->pinched = true;
        if (!force) {
            return false;
        }
        /* Only an event, or something that moves, leaves a leg with no safe move at all. */
        result->progress[leg] = foot->progress;
        result->knee_yield[leg] = foot->knee_yield;
        rig_solve(trial->rig, &result->smoothed, leg, foot_leg_target(foot, 1),
                  result->joints[leg]);
    }
    return true;
}

void move_validator_apply(MoveValidator *validator, const GaitContext *context,
                          const LegSupport *support, Body *body, Gait *gait)
{
    const Rig *rig = context->rig;
    validator->history[1] = validator->history[0];
    validator->history[0] = body->posture;

    /* The whole move, then only along the route, only up or down, and none. */
    const BodyIntent wanted = body_intend(body, rig, context->route, support);
    const BodyIntent intents[] = {wanted, {wanted.pace, 0}, {0, wanted.vertical_speed}, {0, 0}};
    LegSolution result;
    for (size_t i = 0; i < COUNT_OF(intents); i++) {
        const bool is_last = i + 1 == COUNT_OF(intents);
        Body moved = body_after(body, context->route, intents[i]);
        const MoveTrial trial = {validator, context->world, rig, &moved.posture,
                                 context->motion_nearby};
        const Box box = body_box(rig, &moved.posture, BODY_SKIN * rig->reach);
        if ((is_last || !world_meets_box(context->world, &box))
            && choose_leg_moves(&trial, gait, is_last, &result)) {
            moved.held = i > 0;
            *body = moved;
            break;
        }
    }

    validator->smoothed = result.smoothed;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        foot->jammed_ticks = result.progress[leg] < foot->progress ? foot->jammed_ticks + 1 : 0;
        foot->progress = result.progress[leg];
        foot->knee_yield = result.knee_yield[leg];
        ASSERT(foot->progress >= 0 && foot->progress <= 1);
        memcpy(validator->joints[leg], result.joints[leg],
               (size_t)(rig->bend_table.bone_count + 1) * sizeof(Vec3));
    }
}
