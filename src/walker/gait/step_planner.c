#include "walker/gait/step_planner.h"

#include "walker/gait/swing_planner.h"

/* A swing should take at most this share of a stance, which leaves a moment with all feet down. */
#define SWING_SHARE 0.8

/* A step must bring a foot this share of a stride nearer to its aim. */
#define MIN_STEP_GAIN 0.2

/* The shortest stance that is worth a step, as a share of the usual. */
#define MIN_STANCE_SHARE 0.2

/* The footholds to which each attempt seeks an arc: with the usual arcs, and with random ones. */
enum { MAX_FOOTHOLD_TRIES = 8, MAX_RANDOM_FOOTHOLD_TRIES = 4 };

enum { MAX_PLAIN_RETRY_TICKS = 5 };

/* The postures in which a stance is tested near obstacles. */
enum { STANCE_SAMPLES = 5 };

typedef enum {
    AIM_BETWEEN_NEIGHBOURS,
    AIM_ANYWHERE,
    AIM_DRAWN_IN, /* Under the hip, to unhook a leg from what it is passing. */
    AIM_BELOW     /* Straight down, for a thick leg that is jammed in the air. */
} StepAim;

typedef struct {
    double share; /* Of the usual step. Where the way ahead has no foothold, a shorter may have. */
    StepAim aim;
} StepAttempt;

static const StepAttempt attempts[] = {{1, AIM_BETWEEN_NEIGHBOURS}, {0.65, AIM_BETWEEN_NEIGHBOURS},
                                       {1, AIM_ANYWHERE},           {0.65, AIM_ANYWHERE},
                                       {0.3, AIM_ANYWHERE},         {0, AIM_ANYWHERE},
                                       {0, AIM_DRAWN_IN},           {0, AIM_BELOW}};

typedef struct {
    const GaitContext *context;
    const Foot *foot;
    int leg;
    StepTiming timing;
    Random *random; /* For a random search for an arc, or NULL. */
    Swing swing;
    double miss;
    int last_attempt;
} StepPlan;

double step_swing_time(const Rig *rig, double lag, double drift)
{
    const double usual = swing_time(rig, lag, drift, rig->def.leg_speed);
    const double shortest =
        swing_time(rig, lag, lesser(drift, rig->top_speed), swing_top_speed(rig));
    return drift > 0 ? greater(lesser(usual, SWING_SHARE * rig->stride / drift), shortest) : usual;
}

static bool is_strained(const LegRig *leg, Vec3 hip, Vec3 foot)
{
    const double length = vec_distance(hip, foot);
    return length >= STRETCH_DUE * leg->reach || length < leg->min_foot_distance;
}

static double miss_of(const FootholdSearch *search, Vec3 point)
{
    return vec_length(
        vec_flatten(vec_sub(point, search->aim), search->stance.postures[0].floor_normal));
}

/*
 * Whether a planted foot gains by the swing: it gets nearer to its aim, or relieves a strained or
 * pinched leg.
 */
static bool is_worth_it(const StepPlan *step, const FootholdSearch *search, Vec3 hip_now)
{
    const Rig *rig = search->rig;
    const LegRig *leg = &rig->legs[step->leg];
    const Foothold *from = &step->swing.from;
    const Foothold *to = &step->swing.to;
    const bool differs = vec_distance(from->point, to->point) > MIN_STEP_GAIN * rig->stride
        || fabs(to->swivel - from->swivel) > SWIVEL_STEP / 2;
    return step->miss <= miss_of(search, from->point) - step->timing.min_gain * rig->stride
        || is_strained(leg, search->hip, from->point)
        || (is_strained(leg, hip_now, from->point) && !is_strained(leg, hip_now, to->point))
        || (step->foot->pinched && differs);
}

/* The middle of a stance; and near obstacles its start, its end and a little beyond. */
static Stance predict_stance(const StepPlan *step, double share, Posture postures[STANCE_SAMPLES])
{
    const GaitContext *context = step->context;
    const double start = share * step->timing.flight;
    const double middle = share * step->timing.lead;
    const double half = greater(share, MIN_STANCE_SHARE) * context->rig->stride / 2;
    const double travels[STANCE_SAMPLES] = {middle, middle + 1.6 * half, start, middle + 0.8 * half,
                                            (start + middle) / 2};
    postures[0] = body_predict(context->body, context->route, middle);
    const int count = posture_needs_leg_checks(context->rig, &postures[0]) ? STANCE_SAMPLES : 1;
    for (int i = 1; i < count; i++) {
        postures[i] = body_predict(context->body, context->route, travels[i]);
    }
    return (Stance){postures, count};
}

/* Turns a thick leg's knee, if it must, so that it lands clear of the other legs. */
static bool fits_between_legs(const SwingRequest *request, const FootholdSearch *search,
                              bool may_trail, Foothold *foothold)
{
    const Rig *rig = request->rig;
    const int turns =
        rig->legs[request->leg].chain == NULL ? 4 * (int)(MAX_SWIVEL / SWIVEL_STEP + 0.5) : 0;
    const Posture *middle = &search->stance.postures[0];
    const double direction = may_trail ? 0 : rig_squeezed_direction(rig, middle, request->leg);
    if (direction * vec_dot(vec_sub(foothold->point, search->hip), middle->basis.z) < 0) {
        return false;
    }
    for (int i = 0; i <= turns; i++) {
        const int steps = i % 2 == 1 ? (i + 1) / 2 : -i / 2;
        const LegTarget target = {foothold->point, foothold->swivel + steps * SWIVEL_STEP};
        LegShape shape;
        if (fabs(target.swivel) <= MAX_SWIVEL + 1e-9 && direction * target.swivel >= 0
            && leg_predict(rig, request->after, request->leg, target, WITHOUT_MARGIN, &shape)
            && leg_separation_allows_landing(request->separation, shape.joints)
            && (i == 0
                || leg_stays_clear(request->world, rig, &search->stance, request->leg, target))) {
            foothold->swivel = target.swivel;
            return true;
        }
    }
    return false;
}

static bool plan_attempt(StepPlan *step, StepAttempt attempt)
{
    const double share = attempt.share;
    const GaitContext *context = step->context;
    const Rig *rig = context->rig;
    const Posture *now = &context->body->posture;
    const Posture landing = step->timing.flight > 0
        ? body_predict(context->body, context->route, share * step->timing.flight)
        : *now;
    LegSeparation separation;
    leg_separation_begin(&separation, context, &landing, step->leg);
    const SwingRequest request = {context->world, rig, step->leg, now, &landing, &separation};
    const Vec3 hip_now = rig_hip(rig, now, step->leg);

    Posture postures[STANCE_SAMPLES];
    const Stance stance = predict_stance(step, share, postures);
    Vec3 aim = rig_rest_point(rig, &postures[0], step->leg);
    if (step->foot->must_give_way) {
        aim = vec_add(step->swing.from.point, step->foot->give_way);
    }
    if (attempt.aim == AIM_BETWEEN_NEIGHBOURS) {
        leg_separation_keep_lane(&separation, context, &landing, &aim);
    } else if (attempt.aim == AIM_DRAWN_IN) {
        const Vec3 foot = step->swing.from.point;
        aim = vec_along(foot, now->basis.x, vec_dot(vec_sub(hip_now, foot), now->basis.x));
    } else if (attempt.aim == AIM_BELOW) {
        aim = vec_add(aim, vec_flatten(vec_sub(step->swing.from.point, aim), now->floor_normal));
    }
    FootholdSearch search = foothold_search(context->world, rig, stance, step->leg, aim);
    Swing *swing = &step->swing;
    search.lean = fabs(swing->from.swivel) > SWIVEL_STEP / 2 ? swing->from.swivel : search.lean;
    const int max_tries = step->random != NULL ? MAX_RANDOM_FOOTHOLD_TRIES : MAX_FOOTHOLD_TRIES;
    for (int tries = 0;
         tries < max_tries && !rig_is_out_of_work(rig) && foothold_next(&search, &swing->to);) {
        swing->to.swivel = attempt.aim == AIM_BELOW
            ? clamp(swing->from.swivel, -MAX_SWIVEL, MAX_SWIVEL)
            : swing->to.swivel;
        /* The body may have to wait, so the foothold must be in reach from where it is now. */
        if (vec_distance(hip_now, swing->to.point) > STRETCH_WAIT * rig->legs[step->leg].reach
            || !leg_separation_allows_foot(&separation, swing->to.point)
            || (rig->is_thick && attempt.aim != AIM_BELOW
                && !fits_between_legs(&request, &search, foot_is_shut_in(step->foot),
                                      &swing->to))) {
            continue;
        }
        tries++;
        step->miss = miss_of(&search, swing->to.point);
        if ((!step->foot->planted || is_worth_it(step, &search, hip_now))
            && (step->random != NULL ? swing_random_search(&request, step->random, swing)
                                     : swing_plan(&request, swing))) {
            return true;
        }
    }
    return false;
}

/* Attempts are numbered: first those with the usual arcs, and then those with random ones. */
static bool plan(StepPlan *step)
{
    const int first = step->random != NULL ? COUNT_OF(attempts) : 0;
    for (int i = 0; i < (int)COUNT_OF(attempts) && !rig_is_out_of_work(step->context->rig); i++) {
        if (first + i < step->foot->next_attempt) {
            continue;
        }
        step->last_attempt = first + i;
        if ((attempts[i].aim != AIM_DRAWN_IN || step->foot->pinched)
            && (attempts[i].aim != AIM_BELOW
                || (step->context->rig->is_thick && !step->foot->planted))
            && plan_attempt(step, attempts[i])) {
            return true;
        }
    }
    return false;
}

/* A search that has run out of work goes on in the next tick, past an attempt that took all of one.
 */
static int attempt_to_resume(const StepPlan *step)
{
    const int next = step->last_attempt + (step->last_attempt == step->foot->next_attempt);
    return rig_is_out_of_work(step->context->rig) && next < 2 * (int)COUNT_OF(attempts) ? next : 0;
}

StepTiming step_usual_timing(const Foot *foot, const GaitContext *context)
{
    const Rig *rig = context->rig;
    const Body *body = context->body;
    const double drift = body->pace * body->here.rate;
    const double time = step_swing_time(rig, foot_lag(foot, &body->posture), drift);
    const double flight = drift * time;
    /* A stance outlasts a neighbour's swing, and is centred on the rest point. */
    const double stance = greater(rig->stride, flight + 2 * TICK * drift);
    return (StepTiming){time, flight, flight + stance / 2, MIN_STEP_GAIN, .is_exact = false};
}

bool step_take(Foot *foot, int leg, const GaitContext *context, StepTiming timing)
{
    ASSERT(foot == &context->gait->feet[leg]);
    const Rig *rig = context->rig;
    const Body *body = context->body;
    if (rig_is_out_of_work(rig)) {
        return false;
    }
    StepPlan step = {context, foot, leg, timing, .swing.from = foot_place(foot, body->posture.up)};
    Random random = {0};
    /* A swing that stays jammed would only be given the same arc again. */
    if ((rig->is_thick && foot->jammed_ticks > MAX_PLAIN_RETRY_TICKS)
            ? !plan_attempt(&step, (StepAttempt){0, AIM_BELOW})
            : !plan(&step)) {
        random.seed = (uint64_t)leg << 32 | foot->random_searches++;
        step.random = &random;
        step.timing.flight = square(body->pace * body->here.rate) / (2 * rig->def.max_acceleration);
        const bool must_go = !foot->planted || foot->urgency >= 1;
        if (!must_go || !(posture_needs_leg_checks(rig, &body->posture) || rig->is_thick)
            || !plan(&step)) {
            foot->next_attempt = must_go ? attempt_to_resume(&step) : 0;
            return false;
        }
    }
    const Vec3 limb = vec_sub(step.swing.to.point, rig_hip(rig, &body->posture, leg));
    const bool is_on_wrong_side =
        rig_squeezed_direction(rig, &body->posture, leg) * vec_dot(limb, body->posture.basis.z) < 0;
    *foot = (Foot){.trails = foot_is_shut_in(foot) && is_on_wrong_side,
                   .foothold = step.swing.to,
                   .swing = step.swing,
                   .rate = clamp(1 / timing.time, timing.is_exact ? 0 : step.swing.usual_rate,
                                 step.swing.top_rate),
                   .carried = foot->carried,
                   .aim = foot->aim,
                   .reach_room = HUGE_VAL,
                   .miss = step.miss,
                   .random_searches = foot->random_searches,
                   .on_random_swing = step.random != NULL};
    return true;
}
