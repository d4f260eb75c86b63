#include "walker/gait/gait.h"

#include "walker/gait/lift.h"
#include "walker/gait/scheduler.h"
#include "walker/gait/stance.h"

/* The body may brake harder than `acceleration` for a leg with fewer seconds of reach left. */
#define HARD_BRAKING_TIME 0.3

/* How hard the body brakes for a foot with nowhere to go, as a share of max_acceleration. */
#define STUCK_FOOT_BRAKING 0.4

Vec3 gait_mean(const Gait *gait, double share)
{
    ASSERT(gait->count >= 2 && gait->count <= MAX_LEGS);
    Vec3 sum = {0};
    for (const Foot *foot = gait->feet; foot < gait->feet + gait->count; foot++) {
        const double progress = lerp(foot->progress_before, foot->progress, share);
        sum = vec_add(sum,
                      foot->planted
                          ? foot->foothold.point
                          : vec_lerp(foot->swing.from.point, foot->foothold.point, progress));
    }
    return vec_scale(sum, 1.0 / gait->count);
}

bool gait_is_planted(const Gait *gait)
{
    for (int leg = 0; leg < gait->count; leg++) {
        if (!gait->feet[leg].planted) {
            return false;
        }
    }
    return true;
}

static void free_jammed_feet(Gait *gait, const GaitContext *context)
{
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (!foot->planted && foot->jammed_ticks > 0
            && (foot->jammed_ticks % STEP_RETRY_TICKS == 0 || foot->next_attempt > 0)) {
            step_take(foot, leg, context, step_usual_timing(foot, context));
        }
    }
}

static bool holds_body(const Foot *foot)
{
    return foot->jammed_ticks > 0 || foot->on_random_swing;
}

/*
 * Advances a swing, faster if other feet are waiting. Returns the highest travel rate that it
 * allows the body.
 */
static double advance_swing(Foot *foot, double room, double hurry_share, double wanted_rate)
{
    ASSERT(!foot->planted);
    const double left = 1 - foot->progress;
    const double needed = room > 0 ? left * wanted_rate / (hurry_share * room) : HUGE_VAL;
    foot->rate = clamp(needed, foot->rate, foot->swing.top_rate);
    foot->progress_before = foot->progress;
    foot->progress = lesser(foot->progress + foot->rate * TICK, 1);
    ASSERT(foot->progress >= foot->progress_before && foot->progress <= 1);
    return holds_body(foot) ? 0 : room / (left / foot->swing.top_rate + 2 * TICK);
}

static double rate_to_stop_within(const Rig *rig, double room)
{
    return sqrt(2 * STUCK_FOOT_BRAKING * rig->def.max_acceleration * room);
}

static double planted_top_rate(const Foot *foot, const Rig *rig)
{
    const double top = foot->room / ((foot->rest + 1) * TICK);
    return foot->stuck ? lesser(top, rate_to_stop_within(rig, foot->room)) : top;
}

void gait_begin_tick(Gait *gait, const GaitContext *context, EventLog *event_log,
                     LegSupport *support)
{
    ASSERT(gait->count == context->rig->leg_count);
    const Rig *rig = context->rig;
    const Body *body = context->body;
    const Scheduler *scheduler = gait_is_phased(rig) ? &phase_scheduler : &alternate_scheduler;
    if (tidies_in_turn(rig) && body->here.rate == 0
        && (has_untidy_foot(gait, context) || !gait_is_planted(gait))) {
        gait_clock_mark_time(&gait->clock, rig);
    } else {
        gait_clock_advance(&gait->clock, rig, context->route, &body->here, body->pace);
    }
    stance_assess(gait, context);
    free_jammed_feet(gait, context);
    scheduler->lift_feet(gait, context, event_log);
    tidy_feet(gait, context, event_log);

    const double stopping = body->pace * body->here.rate * HARD_BRAKING_TIME;
    const double swing_seconds =
        swing_time(rig, rig->stride, lesser(body->pace * body->here.rate, rig->top_speed),
                   swing_top_speed(rig));
    Waiting waiting;
    scheduler->measure_waiting(gait, rig, &waiting);
    support->top_rate = lesser(waiting.room_per_swing / swing_seconds, waiting.top_rate);
    support->clock = gait->clock;
    support->strained = false;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        const double top = foot->planted
            ? planted_top_rate(foot, rig)
            : lesser(advance_swing(foot, waiting.rooms[leg], waiting.hurry_share, body->here.rate),
                     rate_to_stop_within(rig, foot->reach_room));
        support->top_rate = lesser(support->top_rate, top);
        support->strained |= foot->reach_room < stopping || (!foot->planted && holds_body(foot));
        support->feet[leg] = foot->planted ? foot->foothold.point
                                           : swing_leg_target(&foot->swing, foot->progress).foot;
    }
    support->mean = gait_mean(gait, 1);
    support->mean_velocity =
        vec_scale(vec_sub(support->mean, gait_mean(gait, 0)), TICKS_PER_SECOND);
}

void gait_end_tick(Gait *gait, EventLog *event_log)
{
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (!foot->planted && foot->progress >= 1) {
            foot_plant(foot);
            event_log_add_leg(event_log, EVENT_PLANT, leg);
        }
    }
}
