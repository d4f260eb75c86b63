#include "walker/body/move_validator.h"

#include "walker/rig/leg_volume.h"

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

/* The share of a hinge's top speed that it may average over a tick, within which its speed varies.
 */
#define HINGE_SPEED_SHARE_OF_TICK 0.92

/* No gap between two legs closes by more than this many times what their hips move. */
#define HALT_GLIDES 3.0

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
    LegTarget targets[MAX_LEGS];
    LegShape shapes[MAX_LEGS];
    bool reaches[MAX_LEGS]; /* Its target is within its limits. */
    LegExtent
        extents[MAX_LEGS];     /* Of a thick leg: where it was, and wherever it has tried to go. */
    bool is_settled[MAX_LEGS]; /* Its move has been chosen. */
    int obstructor;            /* The leg that last stood in the way of another, or NO_LEG. */
} LegSolution;

typedef struct {
    const MoveValidator *validator;
    const World *world;
    const Rig *rig;
    const Posture *newest;
    bool motion_nearby;
    bool is_last; /* The move will be made even if some leg has no safe part in it. */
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
    posture.lean = b_spline(oldest->lean, middle->lean, newest->lean, share);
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
        leg_solve(rig, &validator->smoothed, leg, foot_leg_target(&gait->feet[leg], 1),
                  &validator->shapes[leg]);
    }
}

void move_validator_reset(MoveValidator *validator, const Rig *rig, const Posture *posture,
                          const Gait *gait)
{
    validator->history[0] = validator->history[1] = validator->smoothed = *posture;
    move_validator_solve_legs(validator, rig, gait);
}

/* A leg that is already out of bounds, after an event, only must not get worse. */
static bool leg_length_is_allowed(const LegRig *leg, double length2, double before2)
{
    if (length2 > square(STRETCH_MAX * leg->reach)) {
        return length2 <= before2;
    }
    return length2 >= square(leg->folded) || length2 >= before2;
}

static double furthest_move(const LegShape *from, const LegShape *to, int tip)
{
    double move2 = 0;
    for (int i = 1; i <= tip; i++) {
        move2 = greater(move2, vec_distance2(from->joints[i], to->joints[i]));
    }
    return sqrt(move2);
}

/*
 * Whether the bones are clear in the shape at the tick's `end`, in the poses on the way to it, and
 * in the one that a halt would lead to. No joint may move too fast on the way.
 */
static bool sweeps_clear(const MoveTrial *trial, int leg, const Foot *foot, const LegShape *end,
                         double moved)
{
    const Rig *rig = trial->rig;
    const int count = (int)lesser(moved / (SWEEP_SPACING * rig->reach), MAX_SWEEPS)
        + (rig->legs[leg].chain != NULL ? 2 : 1);
    LegShape shapes[MAX_SWEEPS + 3];
    const LegShape *before = &trial->validator->shapes[leg];
    for (int i = 1; i < count; i++) {
        const Posture posture = posture_between(trial->validator, trial->newest, (double)i / count);
        LegShape *now = &shapes[i - 1];
        if (!leg_solve(rig, &posture, leg, foot_leg_target(foot, (double)i / count), now)
            || furthest_move(before, now, rig_tip(rig, leg)) * count
                > PEAK_JOINT_SPEED * rig->def.leg_speed * TICK
            || leg_turning_time(&rig->legs[leg], before, now) * count > TICK) {
            return false;
        }
        before = now;
    }
    leg_shape_copy(rig, leg, end, shapes[count - 1].joints, shapes[count - 1].angles);
    if (!leg_shape_to_test(rig, trial->newest, leg, foot_leg_target(foot, 1), WITHOUT_MARGIN,
                           &shapes[count])) {
        return false;
    }
    const bool is_far =
        shapes_are_far_from_world(trial->world, rig, leg, shapes, count + 1, WITHOUT_MARGIN);
    for (int i = 0; i <= count && !is_far; i++) {
        if (!bones_are_clear(trial->world, rig, &trial->newest->slope_bound, leg, shapes[i].joints,
                             WITHOUT_MARGIN)) {
            return false;
        }
    }
    return true;
}

/* A swinging foot must also be able to land, should the body stop here. */
static bool stays_in_reach(const MoveTrial *trial, int leg, const Foot *foot, Vec3 place)
{
    const Rig *rig = trial->rig;
    const LegRig *own = &rig->legs[leg];
    const Vec3 last = trial->validator->shapes[leg].joints[rig_tip(rig, leg)];
    const Vec3 hip_before = rig_hip(rig, &trial->validator->history[0], leg);
    const Vec3 hip = rig_hip(rig, trial->newest, leg);
    const Vec3 landing = foot->foothold.point;
    return leg_length_is_allowed(own, vec_distance2(hip, place),
                                 vec_distance2(hip_before, last) + 1e-12)
        && (foot->planted
            || leg_length_is_allowed(own, vec_distance2(hip, landing),
                                     vec_distance2(hip_before, landing)));
}

static bool leg_move_is_safe(const MoveTrial *trial, int leg, const Foot *foot,
                             const LegSolution *result)
{
    const Rig *rig = trial->rig;
    const LegRig *own = &rig->legs[leg];
    const int tip = rig_tip(rig, leg);
    const Posture *smoothed = &result->smoothed;
    const LegTarget target = result->targets[leg];
    const LegShape *shape = &result->shapes[leg];
    const LegShape *last = &trial->validator->shapes[leg];
    if (!stays_in_reach(trial, leg, foot, target.foot) || !result->reaches[leg]
        || vec_distance2(shape->joints[0], target.foot)
            > greater(vec_distance2(last->joints[0], last->joints[tip]),
                      square(STRETCH_SMOOTHED * own->reach))) {
        return false;
    }
    const double moved = furthest_move(last, shape, tip);
    if (moved > TOP_JOINT_SPEED * rig->def.leg_speed * TICK
        || leg_turning_time(own, last, shape) > HINGE_SPEED_SHARE_OF_TICK * TICK) {
        return false;
    }
    const bool is_open = own->chain == NULL
        && bones_are_over_terrain(trial->world, rig, &smoothed->slope_bound, leg, shape->joints);
    return is_open || (moved == 0 && !trial->motion_nearby)
        || sweeps_clear(trial, leg, foot, shape, moved);
}

/* The smoothed body lags, and glides on to `newest` even if it halts now. This is how far. */
static double glide_of(const MoveTrial *trial, int leg, const LegShape *shape)
{
    return vec_distance(rig_hip(trial->rig, trial->newest, leg), shape->joints[0]);
}

/* A gap between two legs that such a glide cannot close. */
static double halt_safe_gap(const Rig *rig, double glide)
{
    return HALT_GLIDES * glide + MIN_LEG_GAP * rig->reach;
}

static bool stay_apart_in_a_halt(const MoveTrial *trial, const int legs[2],
                                 const LegShape *const shapes[2], const LegTarget targets[2])
{
    const Rig *rig = trial->rig;
    const int tips[] = {rig_tip(rig, legs[0]), rig_tip(rig, legs[1])};
    const double glide = glide_of(trial, legs[0], shapes[0]);
    const double safe = halt_safe_gap(rig, glide);
    const double gap = legs_gap(&rig->def, (LegJoints){shapes[0]->joints, tips[0]},
                                (LegJoints){shapes[1]->joints, tips[1]}, safe);
    if (gap >= safe || glide == 0) {
        return true;
    }
    LegShape halted[2];
    for (int i = 0; i < 2; i++) {
        leg_solve(rig, trial->newest, legs[i], targets[i], &halted[i]);
    }
    const double wanted = lesser(gap, MIN_LEG_GAP * rig->reach / 2);
    return legs_gap(&rig->def, (LegJoints){halted[0].joints, tips[0]},
                    (LegJoints){halted[1].joints, tips[1]}, safe)
        >= wanted;
}

/* `safe` is the leg's halt_safe_gap(). */
static bool keeps_off_leg(const MoveTrial *trial, const Gait *gait, const LegSolution *result,
                          int leg, int other, double safe)
{
    const Rig *rig = trial->rig;
    const LegShape *last = trial->validator->shapes;
    const bool is_settled = result->is_settled[other];
    const LegShape *const shapes[] = {&result->shapes[leg],
                                      is_settled ? &result->shapes[other] : &last[other]};
    const LegMotion own = {last[leg].joints, shapes[0]->joints, rig_tip(rig, leg)};
    const LegMotion theirs = {last[other].joints, shapes[1]->joints, rig_tip(rig, other)};
    if (legs_are_separated(&rig->def, &own, &theirs, safe)) {
        return true;
    }
    const LegTarget targets[] = {result->targets[leg],
                                 is_settled ? result->targets[other]
                                            : foot_leg_target(&gait->feet[other], 0)};
    return legs_stay_apart(&rig->def, &own, &theirs, MIN_LEG_GAP * rig->reach,
                           SWEEP_SPACING * rig->reach)
        && stay_apart_in_a_halt(trial, (int[]){leg, other}, shapes, targets);
}

static LegExtent extent_of(const MoveTrial *trial, int leg, const LegShape *shape)
{
    return leg_extent(&trial->newest->basis, (LegJoints){shape->joints, rig_tip(trial->rig, leg)});
}

static void extend_to_shape(const MoveTrial *trial, int leg, LegSolution *result)
{
    result->extents[leg] =
        leg_extent_union(result->extents[leg], extent_of(trial, leg, &result->shapes[leg]));
}

/*
 * A leg that has yet to choose its move may have to stay where it is. A planted leg need not allow
 * for that while the move can still be refused, nor if it only goes along with the body.
 */
static bool keeps_off_other_legs(const MoveTrial *trial, const Gait *gait, int leg,
                                 LegSolution *result)
{
    const Rig *rig = trial->rig;
    const Foot *foot = &gait->feet[leg];
    const bool goes_first =
        foot->planted && !(trial->is_last && foot->knee_yield != foot->knee_yield_before);
    const double safe = halt_safe_gap(rig, glide_of(trial, leg, &result->shapes[leg]));
    const double far = centre_line_distance(&rig->def, safe);
    extend_to_shape(trial, leg, result);
    for (int other = 0; other < gait->count; other++) {
        if ((result->is_settled[other] || (!goes_first && other != leg))
            && !leg_extents_are_apart(&result->extents[leg], &result->extents[other], far)
            && !keeps_off_leg(trial, gait, result, leg, other, safe)) {
            result->obstructor = other;
            return false;
        }
    }
    return true;
}

static void solve_leg(const MoveTrial *trial, int leg, const Foot *foot, LegSolution *result)
{
    result->targets[leg] = foot_leg_target(foot, 1);
    result->reaches[leg] =
        leg_solve(trial->rig, &result->smoothed, leg, result->targets[leg], &result->shapes[leg]);
}

/* `result` comes with the leg solved for its planned move. */
static bool choose_leg_move(const MoveTrial *trial, Gait *gait, int leg, LegSolution *result)
{
    Foot *foot = &gait->feet[leg];
    const double progress = foot->progress;
    const double knee_yield = foot->knee_yield;
    bool settled = false;
    result->obstructor = NO_LEG;
    for (const LegMove *move = leg_moves; move < leg_moves + COUNT_OF(leg_moves) && !settled;
         move++) {
        if ((foot->planted && move->effort < 1)
            || (trial->rig->legs[leg].chain != NULL && move->knee_yield != 0)) {
            continue;
        }
        foot->progress =
            move->effort < 1 ? lerp(foot->progress_before, progress, move->effort) : progress;
        foot->knee_yield =
            clamp(knee_yield + move->knee_yield * KNEE_YIELD_RATE * TICK, -MAX_SWIVEL, MAX_SWIVEL);
        if (move != leg_moves || foot->knee_yield != knee_yield) {
            solve_leg(trial, leg, foot, result);
        }
        settled = leg_move_is_safe(trial, leg, foot, result)
            && (!trial->rig->is_thick || keeps_off_other_legs(trial, gait, leg, result));
    }
    result->progress[leg] = foot->progress;
    result->knee_yield[leg] = foot->knee_yield;
    foot->progress = progress;
    foot->knee_yield = knee_yield;
    return settled;
}

/*
 * For a leg with no safe move at all. After an event, or with something moving near it, it carries
 * on as planned. A leg that only another leg or a limit is in the way of holds still.
 */
static void force_leg_move(const MoveTrial *trial, Foot *foot, int leg, LegSolution *result)
{
    const bool holds =
        (trial->rig->is_thick && !trial->motion_nearby) || trial->rig->legs[leg].chain != NULL;
    Foot forced = *foot;
    forced.progress = holds && !foot->planted ? foot->progress_before : foot->progress;
    result->progress[leg] = forced.progress;
    result->knee_yield[leg] = forced.knee_yield;
    solve_leg(trial, leg, &forced, result);
    if (trial->rig->is_thick) {
        extend_to_shape(trial, leg, result);
    }
}

/* Thick legs choose in two rounds, since a planted one has the least choice. */
static bool choose_leg_moves(const MoveTrial *trial, Gait *gait, LegSolution *result)
{
    result->smoothed = posture_between(trial->validator, trial->newest, 1);
    for (int leg = 0; leg < gait->count; leg++) {
        result->is_settled[leg] = false;
        result->targets[leg] = foot_leg_target(&gait->feet[leg], 1);
        if (trial->rig->is_thick) {
            result->extents[leg] = extent_of(trial, leg, &trial->validator->shapes[leg]);
        }
    }
    legs_solve(trial->rig, &result->smoothed, result->targets, result->shapes, result->reaches);
    for (int turn = 0; turn < (trial->rig->is_thick ? 2 : 1) * gait->count; turn++) {
        const int leg = turn < gait->count ? turn : turn - gait->count;
        Foot *foot = &gait->feet[leg];
        if (result->is_settled[leg]
            || (turn < gait->count && trial->rig->is_thick && !foot->planted)) {
            continue;
        }
        if (!choose_leg_move(trial, gait, leg, result)) {
            foot->pinched = true;
            if (result->obstructor != NO_LEG) {
                gait->feet[result->obstructor].pinched = true;
            }
            if (!trial->is_last) {
                return false;
            }
            force_leg_move(trial, foot, leg, result);
        }
        result->is_settled[leg] = true;
    }
    return true;
}

enum { MAX_INTENTS = 6 };

/*
 * The whole move, then without the secondary motion, only along the route, only up or down, only
 * the secondary motion, and none. Returns how many of them differ.
 */
static int list_intents(BodyIntent wanted, const SecondaryMotion *halted,
                        BodyIntent intents[MAX_INTENTS])
{
    const bool has_secondary =
        secondary_motion_shows(wanted.secondary) || secondary_motion_shows(halted);
    int count = 0;
    intents[count++] = wanted;
    if (has_secondary) {
        intents[count++] = (BodyIntent){wanted.pace, wanted.vertical_speed, halted};
    }
    intents[count++] = (BodyIntent){wanted.pace, 0, halted};
    intents[count++] = (BodyIntent){0, wanted.vertical_speed, halted};
    if (has_secondary) {
        intents[count++] = (BodyIntent){0, 0, wanted.secondary};
    }
    intents[count++] = (BodyIntent){0, 0, halted};
    return count;
}

void move_validator_apply(MoveValidator *validator, const GaitContext *context,
                          const LegSupport *support, Body *body, Gait *gait)
{
    const Rig *rig = context->rig;
    validator->history[1] = validator->history[0];
    validator->history[0] = body->posture;

    SecondaryMotion next;
    const SecondaryMotion halted = secondary_motion_halted(&body->secondary);
    BodyIntent intents[MAX_INTENTS];
    const int count =
        list_intents(body_intend(body, rig, context->route, support, &next), &halted, intents);
    LegSolution result;
    for (int i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        Body moved = body_after(body, context->route, intents[i]);
        const MoveTrial trial = {validator,      context->world,         rig,
                                 &moved.posture, context->motion_nearby, is_last};
        const Box box = body_box(rig, &moved.posture, BODY_SKIN * rig->reach);
        if ((is_last || !world_meets_box(context->world, &box))
            && choose_leg_moves(&trial, gait, &result)) {
            moved.held = i > 0;
            body_note_halt(&moved, body, rig);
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
        leg_shape_copy(rig, leg, &result.shapes[leg], validator->shapes[leg].joints,
                       validator->shapes[leg].angles);
    }
}
