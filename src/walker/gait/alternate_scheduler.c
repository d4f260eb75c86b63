/* The legs form two sets that take turns, as in an alternating tripod or tetrapod gait. */
#include "walker/gait/lift.h"
#include "walker/gait/scheduler.h"

/* See Waiting. */
#define HURRY_SHARE 0.6

/*
 * In strides: the least lag at which a foot may lift early, and the lag that it does so to avoid.
 */
#define MIN_EARLY_LAG 0.35
#define OVERDUE_LAG 1.25

/* The share of a phase error that one step corrects, and the largest correction, in strides. */
#define PHASE_GAIN 0.5
#define MAX_PHASE_SHIFT 0.25

enum { NO_SET = -1 };

/* What one set of legs is doing. */
typedef struct {
    bool in_air, is_due;
    double room;     /* The least among its planted feet. */
    double due_room; /* The least among those that are due. */
    double lag;      /* The mean distance of its feet behind their aims. */
} LegSet;

static void summarise_sets(const Gait *gait, const Rig *rig, LegSet sets[2])
{
    sets[0] = sets[1] = (LegSet){.room = HUGE_VAL, .due_room = HUGE_VAL};
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        LegSet *set = &sets[rig->legs[leg].set];
        set->in_air |= !foot->planted;
        if (foot->planted) {
            set->room = lesser(set->room, foot->room);
            set->is_due |= foot_is_due(foot);
            set->due_room = foot_is_due(foot) ? lesser(set->due_room, foot->room) : set->due_room;
            set->lag += foot->lag / rig->set_sizes[rig->legs[leg].set];
        }
    }
}

/*
 * The set that may lift feet now, or NO_SET. The sets take turns, so no two neighbours are ever
 * both in the air, and the more stretched set goes first, so that none starves.
 */
static int whose_turn(const LegSet sets[2])
{
    if (sets[0].in_air && sets[1].in_air) {
        return NO_SET; /* An event has just changed the gait. */
    }
    if (sets[0].in_air || sets[1].in_air) {
        const int own = sets[1].in_air;
        return sets[own].is_due
                && (!sets[1 - own].is_due || sets[own].due_room <= sets[1 - own].due_room)
            ? own
            : NO_SET;
    }
    if (sets[0].is_due && sets[1].is_due) {
        return sets[1].due_room < sets[0].due_room;
    }
    return sets[0].is_due ? 0 : sets[1].is_due ? 1 : NO_SET;
}

/* A foot that would be overdue by its set's next turn lifts early, which keeps the set in phase. */
static bool cannot_wait(const Foot *foot, const Rig *rig, double flight)
{
    return foot->planted && foot->rest == 0 && foot->lag >= MIN_EARLY_LAG * rig->stride
        && foot->lag + 2 * flight > OVERDUE_LAG * rig->stride;
}

/* A longer step falls due later. That keeps each leg half a cycle from the other set. */
static double phase_shift(const Rig *rig, double flight, const LegSet *other)
{
    const double error = greater(rig->stride - flight, 0) / 2 - other->lag;
    return clamp(PHASE_GAIN * error, -MAX_PHASE_SHIFT * rig->stride, MAX_PHASE_SHIFT * rig->stride);
}

static bool lift(Gait *gait, int leg, const GaitContext *context, const LegSet *other,
                 EventLog *event_log)
{
    ASSERT(!other->in_air);
    StepTiming timing = step_usual_timing(&gait->feet[leg], context);
    timing.lead += phase_shift(context->rig, timing.flight, other);
    if (!lift_foot(gait, leg, context, timing, event_log)) {
        return false;
    }
    gait_clock_follow(&gait->clock, gait_phase(context->rig, leg, gait->clock.cycle.duty));
    return true;
}

static void lift_feet(Gait *gait, const GaitContext *context, EventLog *event_log)
{
    LegSet sets[2];
    summarise_sets(gait, context->rig, sets);
    const int turn = whose_turn(sets);
    if (turn == NO_SET) {
        return;
    }
    double slowest_rate = HUGE_VAL;
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        if (context->rig->legs[leg].set == turn && foot_is_due(foot)
            && lift(gait, leg, context, &sets[1 - turn], event_log)) {
            slowest_rate = lesser(slowest_rate, foot->rate);
        }
    }
    const double flight = context->body->pace * context->body->here.rate / slowest_rate;
    for (int leg = 0; leg < gait->count && flight > 0; leg++) {
        if (context->rig->legs[leg].set == turn
            && cannot_wait(&gait->feet[leg], context->rig, flight)) {
            lift(gait, leg, context, &sets[1 - turn], event_log);
        }
    }
}

/* One set must be able to wait while the other steps. */
static void measure_waiting(const Gait *gait, const Rig *rig, Waiting *waiting)
{
    LegSet sets[2];
    summarise_sets(gait, rig, sets);
    for (int leg = 0; leg < gait->count; leg++) {
        waiting->rooms[leg] = sets[1 - rig->legs[leg].set].room;
    }
    waiting->top_rate = HUGE_VAL;
    waiting->hurry_share = HURRY_SHARE;
    waiting->room_per_swing = greater(sets[0].room, sets[1].room);
}

const Scheduler alternate_scheduler = {lift_feet, measure_waiting};
