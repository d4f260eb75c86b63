#include "walker/body/move_validator.h"

#include <string.h>

/* In leg speeds: over a whole tick, and over any part of one. */
#define TOP_JOINT_SPEED 4.7
#define PEAK_JOINT_SPEED 5.2

enum { MOST_SWEEPS = 16 };

/* Shares of the reach. */
#define STRETCH_SHOWN 0.948 /* The hip is shown a little behind where it is planned. */
#define SKIN 0.001          /* The box stays this far from the world. */
#define SWEEP 0.012         /* A bone is checked each time that it has moved this far. */

/* Radians in a second that a knee gives way by, when it is pressed. */
#define GIVE 3.0

/* One way for a leg to spend a tick. */
typedef struct {
    double effort; /* The share of its planned swing that it makes. */
    double give;   /* The way that its knee turns beyond the plan: −1, 0 or 1. */
} Try;

static const Try tries[] = {{1, 0}, {1, 1}, {1, -1}, {0.4, 0}, {0, 0}, {0, 1}, {0, -1}};

/* The state that the legs would be in. */
typedef struct {
    Posture shown;
    double progress[MAX_LEGS], give[MAX_LEGS];
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
} Result;

typedef struct {
    const MoveValidator *validator;
    const World *world;
    const Rig *rig;
    const Posture *newest;
    bool motion_nearby;
} Trial;

static Vec3 smooth(Vec3 oldest, Vec3 middle, Vec3 newest, double share)
{
    const Vec3 point = vec_along(middle, vec_sub(oldest, middle), square(1 - share) / 2);
    return vec_along(point, vec_sub(newest, middle), square(share) / 2);
}

Posture posture_between(const MoveValidator *validator, const Posture *newest, double share)
{
    ASSERT(share >= 0 && share <= 1);
    const Posture *oldest = &validator->trail[1];
    const Posture *middle = &validator->trail[0];
    Posture posture = *newest;
    posture.position = smooth(oldest->position, middle->position, newest->position, share);
    const Vec3 up = smooth(oldest->basis.y, middle->basis.y, newest->basis.y, share);
    posture.basis = basis_facing(vec_unit_or(up, newest->basis.y),
                                 smooth(oldest->basis.z, middle->basis.z, newest->basis.z, share));
    return posture;
}

void move_validator_solve_legs(MoveValidator *validator, const Rig *rig, const Gait *gait)
{
    ASSERT(gait->count == rig->leg_count);
    for (int leg = 0; leg < gait->count; leg++) {
        rig_solve(rig, &validator->shown, leg, foot_leg_target(&gait->feet[leg], 1),
                  validator->joints[leg]);
    }
}

void move_validator_reset(MoveValidator *validator, const Rig *rig, const Posture *posture,
                          const Gait *gait)
{
    validator->trail[0] = validator->trail[1] = validator->shown = *posture;
    move_validator_solve_legs(validator, rig, gait);
}

/* A leg that is already out of bounds, after an event, only must not get worse. */
static bool reaches(const Rig *rig, double length2, double before2)
{
    if (length2 > square(STRETCH_MOST * rig->reach)) {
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
static bool sweeps_clear(const Trial *trial, int leg, const Foot *foot, double moved)
{
    const Rig *rig = trial->rig;
    const int count = (int)lesser(moved / (SWEEP * rig->reach), MOST_SWEEPS) + 1;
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

static bool leg_can(const Trial *trial, const Posture *shown, int leg, const Foot *foot,
                    Vec3 joints[])
{
    const Rig *rig = trial->rig;
    const int tip = rig->bend_table.bone_count;
    const LegTarget reach = foot_leg_target(foot, 1);
    const Vec3 *last = trial->validator->joints[leg];
    const Vec3 hip_before = rig_hip(rig, &trial->validator->trail[0], leg);
    const Vec3 hip = rig_hip(rig, trial->newest, leg);
    const Vec3 landing = foot->hold.point;
    if (!reaches(rig, vec_distance2(hip, reach.foot), vec_distance2(hip_before, last[tip]) + 1e-12)
        || (!foot->planted
            && !reaches(rig, vec_distance2(hip, landing), vec_distance2(hip_before, landing)))) {
        return false;
    }
    rig_solve(rig, shown, leg, reach, joints);
    if (vec_distance2(joints[0], reach.foot)
        > greater(vec_distance2(last[0], last[tip]), square(STRETCH_SHOWN * rig->reach))) {
        return false;
    }
    const bool is_open = world_proves_chain_clear(trial->world, &shown->slope_bound, joints, tip);
    const double moved = furthest_move(rig, last, joints);
    if (moved > TOP_JOINT_SPEED * rig->def.leg_speed * TICK) {
        return false;
    }
    return is_open || (moved == 0 && !trial->motion_nearby)
        || (bones_are_clear(trial->world, rig, &shown->slope_bound, joints, WITHOUT_MARGIN)
            && sweeps_clear(trial, leg, foot, moved));
}

static bool settle_leg(const Trial *trial, int leg, Foot *foot, Result *result)
{
    const double progress = foot->progress;
    const double give = foot->give;
    bool settled = false;
    for (const Try *try = tries; try < tries + COUNT_OF(tries) && !settled; try++) {
        if (foot->planted && try->effort < 1) {
            break;
        }
        foot->progress =
            try->effort < 1 ? lerp(foot->progress_before, progress, try->effort) : progress;
        foot->give = clamp(give + try->give * GIVE * TICK, -MOST_SWIVEL, MOST_SWIVEL);
        settled = leg_can(trial, &result->shown, leg, foot, result->joints[leg]);
    }
    result->progress[leg] = foot->progress;
    result->give[leg] = foot->give;
    foot->progress = progress;
    foot->give = give;
    return settled;
}

static bool legs_follow(const Trial *trial, Gait *gait, bool regardless, Result *result)
{
    result->shown = posture_between(trial->validator, trial->newest, 1);
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (settle_leg(trial, leg, foot, result)) {
            continue;
        }
        foot->pinched = true;
        if (!regardless) {
            return false;
        }
        /* Only an event, or something that moves, leaves a leg with no safe move at all. */
        result->progress[leg] = foot->progress;
        result->give[leg] = foot->give;
        rig_solve(trial->rig, &result->shown, leg, foot_leg_target(foot, 1), result->joints[leg]);
    }
    return true;
}

void move_validator_apply(MoveValidator *validator, const GaitContext *around,
                          const LegSupport *support, Body *body, Gait *gait)
{
    const Rig *rig = around->rig;
    validator->trail[1] = validator->trail[0];
    validator->trail[0] = body->posture;

    /* The whole move, then only along the route, only up or down, and none. */
    const BodyIntent wanted = body_intend(body, rig, around->route, support);
    const BodyIntent intents[] = {wanted, {wanted.pace, 0}, {0, wanted.climb}, {0, 0}};
    Result result;
    for (size_t i = 0; i < COUNT_OF(intents); i++) {
        const bool is_last = i + 1 == COUNT_OF(intents);
        Body moved = body_after(body, around->route, intents[i]);
        const Trial trial = {validator, around->world, rig, &moved.posture, around->motion_nearby};
        const Box box = body_box(rig, &moved.posture, SKIN * rig->reach);
        if ((is_last || !world_meets_box(around->world, &box))
            && legs_follow(&trial, gait, is_last, &result)) {
            moved.held = i > 0;
            *body = moved;
            break;
        }
    }

    validator->shown = result.shown;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        foot->jammed = result.progress[leg] < foot->progress ? foot->jammed + 1 : 0;
        foot->progress = result.progress[leg];
        foot->give = result.give[leg];
        ASSERT(foot->progress >= 0 && foot->progress <= 1);
        memcpy(validator->joints[leg], result.joints[leg],
               (size_t)(rig->bend_table.bone_count + 1) * sizeof(Vec3));
    }
}
