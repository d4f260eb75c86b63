/*
 * Each leg lifts when the gait's clock reaches its phase. A safe foothold comes first: a leg that
 * cannot wait lifts out of turn, and one that must wait for a neighbour lifts late. Neither moves
 * the clock, so the pattern comes back by itself.
 */
#include "walker/gait/lift.h"
#include "walker/gait/scheduler.h"

/* See Waiting. */
#define HURRY_SHARE 0.85

/* A foot that lags by less than this many strides lets its turn pass. */
#define MIN_TURN_LAG 0.3

/* The shortest and the longest stance that a step aims for, as shares of the cycle's own. */
#define MIN_STANCE_SHARE 0.6
#define MAX_STANCE_SHARE 1.15

/* A late swing makes up for lost time, but keeps at least this share of its own. */
#define MIN_SWING_SHARE 0.6

/* After this many cycles, a wave has shifted the body's weight back onto a foot that is late. */
#define MAX_WAVE_LATENESS 0.2

/*
 * The cycles since a leg's turn came, or below 0 until it comes. A turn that is long overdue is
 * dropped.
 */
static double lateness(const Gait *gait, const Rig *rig, int leg)
{
    const double phase = gait_clock_leg_phase(&gait->clock, rig, leg);
    const double turn = floor(phase + 0.5);
    const bool is_over = turn == gait->served[leg]
        || (rig->def.gait.kind == GAIT_WAVE && phase - turn > MAX_WAVE_LATENESS);
    return phase - (is_over ? turn + 1 : turn);
}

/* The step ends when the pattern has it end, and its stance lasts until the leg's next turn. */
static StepTiming timing_of(const Gait *gait, const GaitContext *context, int leg)
{
    const GaitCycle *cycle = &gait->clock.cycle;
    const Body *body = context->body;
    const double late = lateness(gait, context->rig, leg);
    StepTiming timing = step_usual_timing(&gait->feet[leg], context);
    if (late >= 0 && body->here.rate > 0) {
        const double left = greater(1 - late / (1 - cycle->duty), MIN_SWING_SHARE);
        /* Just short of whole ticks, so that it has landed when the next leg's turn comes. */
        const double ticks = greater(floor(left * cycle->swing_time * TICKS_PER_SECOND + 0.5), 1);
        timing.time = (ticks - 1e-6) * TICK;
        timing.is_exact = true;
    }
    timing.flight =
        route_at_clock(context->route, body->here.clock + body->pace * timing.time).travel
        - body->here.travel;
    const double phase = gait_clock_leg_phase(&gait->clock, context->rig, leg);
    const double until_next = (floor(phase + 0.5) + 1 - phase) * cycle->length - timing.flight;
    const double stance = cycle->duty * cycle->length;
    timing.lead =
        timing.flight + clamp(until_next, MIN_STANCE_SHARE * stance, MAX_STANCE_SHARE * stance) / 2;
    return timing;
}

/*
 * Lists the legs that want to lift, and returns how many there are. Those that are due come first,
 * the one with least room leading, and then those whose turn has come, the latest leading.
 */
static int queue_legs(Gait *gait, const GaitContext *context, int queue[MAX_LEGS])
{
    const Rig *rig = context->rig;
    double ranks[MAX_LEGS];
    int count = 0;
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        const double late = lateness(gait, rig, leg);
        const bool has_turn = foot->planted && foot->rest == 0 && late >= 0
            && context->body->here.rate > 0 && foot->lag >= MIN_TURN_LAG * rig->stride;
        if (!has_turn && !foot_is_due(foot)) {
            continue;
        }
        const double rank = foot_is_due(foot) ? -1 / (1 + foot->room / rig->stride) : 1 - late;
        int place = count++;
        for (; place > 0 && ranks[place - 1] > rank; place--) {
            ranks[place] = ranks[place - 1];
            queue[place] = queue[place - 1];
        }
        ranks[place] = rank;
        queue[place] = leg;
    }
    return count;
}

/* Whether lifting would keep down a leg that is due and further up the queue. */
static bool would_starve_another(const Gait *gait, const Rig *rig, const int queue[], int place)
{
    for (int i = 0; i < place; i++) {
        if (foot_is_due(&gait->feet[queue[i]]) && legs_take_turns(rig, queue[place], queue[i])) {
            return true;
        }
    }
    return false;
}

static void lift_feet(Gait *gait, const GaitContext *context, EventLog *event_log)
{
    const Rig *rig = context->rig;
    int queue[MAX_LEGS];
    const int count = queue_legs(gait, context, queue);
    for (int place = 0; place < count; place++) {
        const int leg = queue[place];
        if (!must_wait_for_landing(gait, rig, leg)
            && !would_starve_another(gait, rig, queue, place)) {
            const StepTiming timing = timing_of(gait, context, leg);
            if (lift_foot(gait, leg, context, timing, event_log) && timing.is_exact) {
                gait_clock_note_swing(&gait->clock, 1 / gait->feet[leg].swing.top_rate + TICK / 2);
            }
            gait->served[leg] = floor(gait_clock_leg_phase(&gait->clock, rig, leg) + 0.5);
        }
    }
}

/* Lists the planted legs that `leg` takes turns with, and returns how many there are. */
static int list_rivals(const Gait *gait, const Rig *rig, int leg, int rivals[MAX_LEGS])
{
    const LegRig *own = &rig->legs[leg];
    const int neighbours[] = {own->ahead, own->behind, own->opposite};
    const bool is_wave = rig->def.gait.kind == GAIT_WAVE;
    int count = 0;
    for (int i = 0; i < (is_wave ? gait->count : (int)COUNT_OF(neighbours)); i++) {
        const int other = is_wave ? i : neighbours[i];
        if (other != NO_LEG && gait->feet[other].planted && legs_take_turns(rig, leg, other)) {
            rivals[count++] = other;
        }
    }
    return count;
}

/* A planted foot waits for those that it takes turns with and that have less room. */
static void measure_waiting(const Gait *gait, const Rig *rig, Waiting *waiting)
{
    const int most_waits = rig->def.gait.kind == GAIT_WAVE ? gait->count : 1;
    /* The natural gait fits its cycle to the swings, until that is as long as it gets. */
    const bool adapts = rig->def.gait.kind == GAIT_NATURAL
        && gait->clock.cycle.swing_time >= gait->clock.shortest_swing * (1 - 1e-9);
    waiting->top_rate = adapts ? HUGE_VAL : gait_clock_top_rate(&gait->clock);
    waiting->hurry_share = HURRY_SHARE;
    waiting->room_per_swing = HUGE_VAL;
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        int rivals[MAX_LEGS];
        const int count = list_rivals(gait, rig, leg, rivals);
        int waits = 0;
        waiting->rooms[leg] = HUGE_VAL;
        for (int i = 0; i < count; i++) {
            const double room = gait->feet[rivals[i]].room;
            waiting->rooms[leg] = lesser(waiting->rooms[leg], room);
            waits += waits < most_waits && room <= foot->room;
        }
        if (foot->planted && waits > 0) {
            waiting->room_per_swing = lesser(waiting->room_per_swing, foot->room / waits);
        }
    }
}

const Scheduler phase_scheduler = {lift_feet, measure_waiting};
