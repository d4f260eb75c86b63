#include "walker/gait/lift.h"

#include "base/random.h"

/* Below this pace the body counts as held up by its legs. */
#define STALLED_PACE 0.05

/* The furthest that a foot steps to make room for a neighbour, as a share of a leg's length. */
#define GIVE_WAY_DISTANCE 0.35

enum { FAILURES_BEFORE_ASKING = 2 };

/* A foot further than this many strides from its rest point is untidy. */
#define TIDY_DISTANCE 0.08

/* The seconds that a tidying step takes. */
#define TIDY_TIME 0.2

bool must_wait_for_landing(const Gait *gait, const Rig *rig, int leg)
{
    for (int other = 0; other < gait->count; other++) {
        if (!gait->feet[other].planted && legs_take_turns(rig, leg, other)) {
            return true;
        }
    }
    return false;
}

/*
 * A thick leg that holds the body up may be shut in by its neighbours. They step away from it, and
 * if they cannot, they ask the same of theirs. Each time they try another place.
 */
static void ask_for_room(Gait *gait, int leg, const GaitContext *context)
{
    const Rig *rig = context->rig;
    const Posture *posture = &context->body->posture;
    Foot *foot = &gait->feet[leg];
    if (!rig->is_thick || context->body->pace > STALLED_PACE
        || ++foot->failures % FAILURES_BEFORE_ASKING != 0) {
        return;
    }
    Random random = {.seed = (uint64_t)leg << 32 | foot->random_searches, 1};
    const int others[] = {rig->legs[leg].ahead, rig->legs[leg].behind};
    for (int i = 0; i < 2; i++) {
        if (others[i] == NO_LEG || !gait->feet[others[i]].planted) {
            continue;
        }
        Foot *other = &gait->feet[others[i]];
        /* One draw to a statement, as compilers evaluate arguments in different orders. */
        const double along = random_between(&random, 0.3, 1);
        const double across = random_between(&random, -0.5, 0.5);
        const Vec3 away = vec(across, 0, i == 0 ? along : -along);
        other->give_way =
            basis_to_world(&posture->basis, vec_scale(away, GIVE_WAY_DISTANCE * rig->reach));
        other->must_give_way = true;
    }
}

bool lift_foot(Gait *gait, int leg, const GaitContext *context, StepTiming timing,
               EventLog *event_log)
{
    Foot *foot = &gait->feet[leg];
    ASSERT(foot->planted && foot->rest == 0);
    ASSERT(!must_wait_for_landing(gait, context->rig, leg));
    const bool had_no_time = rig_is_out_of_work(context->rig);
    if (!step_take(foot, leg, context, timing)) {
        foot->stuck = foot->urgency >= 1;
        if (rig_is_out_of_work(context->rig) && (foot->next_attempt > 0 || had_no_time)) {
            return false;
        }
        foot->pinched = foot->must_give_way = false;
        foot->rest = foot->stuck ? STEP_RETRY_TICKS : 0;
        if (foot->stuck) {
            ask_for_room(gait, leg, context);
        }
        return false;
    }
    event_log_add_leg(event_log, EVENT_LIFT, leg);
    return true;
}

static bool is_untidy(const Foot *foot, const GaitContext *context)
{
    const Body *body = context->body;
    return context->rig->def.tidy_feet && body->here.path_state.arrived && body->here.rate == 0
        && foot->planted && !foot->is_tidy
        && foot_lag(foot, &body->posture) > TIDY_DISTANCE * context->rig->stride;
}

bool has_untidy_foot(const Gait *gait, const GaitContext *context)
{
    for (int leg = 0; leg < gait->count; leg++) {
        if (is_untidy(&gait->feet[leg], context)) {
            return true;
        }
    }
    return false;
}

static bool may_tidy_now(const Gait *gait, const Rig *rig, int leg)
{
    const double duty = gait->clock.cycle.duty;
    const double phase = gait_clock_leg_phase(&gait->clock, rig, leg);
    return gait->feet[leg].rest == 0 && !must_wait_for_landing(gait, rig, leg)
        && (!tidies_in_turn(rig) || phase - floor(phase) < 1 - duty);
}

void tidy_feet(Gait *gait, const GaitContext *context, EventLog *event_log)
{
    const StepTiming timing = {.time = TIDY_TIME, .min_gain = TIDY_DISTANCE / 2, .is_exact = true};
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (is_untidy(foot, context) && may_tidy_now(gait, context->rig, leg)) {
            lift_foot(gait, leg, context, timing, event_log);
            foot->is_tidy = true;
        }
        foot->is_tidy &= context->body->here.path_state.arrived;
    }
}
