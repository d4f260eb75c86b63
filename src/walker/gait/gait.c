#include "walker/gait/gait.h"

#include "base/random.h"
#include "walker/gait/step_planner.h"

/* The body lets a foot fall no further behind its aim than this many strides. */
#define MAX_LAG 2.2

/* A swing hurries so as to end within this share of the time that a waiting neighbour has left. */
#define HURRY_SHARE 0.6

/* A leg counts as due this many seconds before the body would have to stop for it. */
#define DUE_MARGIN_TIME 0.1

/* The body may brake harder than `acceleration` for a leg with fewer seconds of reach left. */
#define HARD_BRAKING_TIME 0.3

/* How hard the body brakes for a foot with nowhere to go, as a share of max_acceleration. */
#define STUCK_FOOT_BRAKING 0.4

/*
 * In strides: the least lag at which a foot may lift early, and the lag that it does so to avoid.
 */
#define MIN_EARLY_LAG 0.35
#define OVERDUE_LAG 1.25

/*
 * Near obstacles, planted legs are tested in this many predicted postures, each this share of a
 * leg's length further on.
 */
enum { LOOKAHEAD_POSTURES = 6 };
#define LOOKAHEAD_SPACING 0.05

/* Below this pace the body counts as held up by its legs. */
#define STALLED_PACE 0.05

/* The furthest that a foot steps to make room for a neighbour, as a share of a leg's length. */
#define GIVE_WAY_DISTANCE 0.35

enum { FAILURES_BEFORE_ASKING = 2 };

enum { NO_SET = -1 };

/* Ticks that a foot stays down after landing, and after finding nowhere to go. */
enum { MIN_STANCE_TICKS = 3, STEP_RETRY_TICKS = 5 };

/* What one set of legs is doing. */
typedef struct {
    bool in_air, is_due;
    double room;     /* The least among its planted feet. */
    double due_room; /* The least among those that are due. */
    double lag;      /* The mean distance of its feet behind their aims. */
} LegSet;

void foot_put(Foot *foot, const Rig *rig, const Posture *posture, int leg, Foothold foothold)
{
    *foot = (Foot){.planted = true, .foothold = foothold, .aim = rig_rest_point(rig, posture, leg)};
    foot->miss = greater(foot_lag(foot, posture) - rig->def.zigzag * rig->stride, 0);
}

static void foot_plant(Foot *foot, Foothold foothold)
{
    ASSERT(!foot->planted);
    foot->planted = true;
    foot->foothold = foothold;
    foot->urgency = 0;
    foot->rest = MIN_STANCE_TICKS;
    foot->stuck = false;
    foot->pinched = false;
}

double foot_lag(const Foot *foot, const Posture *posture)
{
    return vec_length(vec_flatten(vec_sub(foot->aim, foot->foothold.point), posture->floor_normal));
}

LegTarget foot_leg_target(const Foot *foot, double share)
{
    ASSERT(share >= 0 && share <= 1);
    ASSERT(foot->progress >= 0 && foot->progress <= 1);
    LegTarget target = foot->planted
        ? foothold_leg_target(&foot->foothold)
        : swing_leg_target(&foot->swing,
                           share < 1 ? lerp(foot->progress_before, foot->progress, share)
                                     : foot->progress);
    target.swivel += lerp(foot->knee_yield_before, foot->knee_yield, share);
    return target;
}

Foothold foot_place(const Foot *foot, Vec3 up)
{
    const LegTarget target = foot_leg_target(foot, 1);
    return (Foothold){target.foot, foot->planted ? foot->foothold.normal : up,
                      foot->planted ? foot->foothold.obstacle : HIT_TERRAIN, target.swivel};
}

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

/*
 * How many times the hip can move by `hip_move` before `limb`, from foot to hip, is `max_length`
 * long.
 */
static double moves_until(Vec3 limb, Vec3 hip_move, double max_length)
{
    const double hip_move2 = vec_length2(hip_move);
    if (hip_move2 < 1e-18) {
        return HUGE_VAL;
    }
    const double along = vec_dot(limb, hip_move);
    const double spare =
        square(along) + hip_move2 * greater(square(max_length) - vec_length2(limb), 0);
    return (sqrt(spare) - along) / hip_move2;
}

/* The same, until `limb` is only `min_length` long. */
static double moves_until_cramped(Vec3 limb, Vec3 hip_move, double min_length)
{
    const double closing = -vec_dot(limb, hip_move);
    const double spare = square(closing)
        - vec_length2(hip_move) * greater(vec_length2(limb) - square(min_length), 0);
    return closing > 1e-9 && spare > 0 ? (closing - sqrt(spare)) / vec_length2(hip_move) : HUGE_VAL;
}

/* The same, until the hip of a squeezed leg has passed its foot, and would trap it behind a wall.
 */
static double moves_until_passed(const Rig *rig, const Posture *posture, int leg, Vec3 limb,
                                 Vec3 hip_move)
{
    const Vec3 pointing = vec_scale(posture->basis.z, rig_squeezed_direction(rig, posture, leg));
    const double closing = vec_dot(hip_move, pointing);
    return closing > 0 ? greater(-vec_dot(limb, pointing), 0) / closing : HUGE_VAL;
}

/* Predicted postures, in which planted legs are tested against obstacles. */
typedef struct {
    Posture postures[LOOKAHEAD_POSTURES];
    double spacing; /* In travel. */
} PostureLookahead;

/* The travel that the body can make before this planted leg's bones would meet something. */
static double bones_room(const Foot *foot, int leg, const GaitContext *context,
                         const PostureLookahead *lookahead)
{
    if (lookahead == NULL) {
        return HUGE_VAL;
    }
    /* A leg that waits until it touches has no room left to step in. */
    const LegTarget target = foot_leg_target(foot, 1);
    const BoneMargin bone_margin = leg_is_clear(context->world, context->rig,
                                                &context->body->posture, leg, target, WITH_MARGIN)
        ? WITH_MARGIN
        : WITHOUT_MARGIN;
    for (int i = 0; i < LOOKAHEAD_POSTURES; i++) {
        if (!leg_is_clear(context->world, context->rig, &lookahead->postures[i], leg, target,
                          bone_margin)) {
            return (i + 0.3) * lookahead->spacing;
        }
    }
    return HUGE_VAL;
}

/* Sets a planted foot's urgency and room. `ahead` is the posture after `lead` more travel. */
static void assess_stance(Foot *foot, int leg, const GaitContext *context, const Posture *ahead,
                          double lead, const PostureLookahead *lookahead)
{
    ASSERT(foot->planted);
    const Rig *rig = context->rig;
    const LegRig *own = &rig->legs[leg];
    const Body *body = context->body;
    const Vec3 hip = rig_hip(rig, &body->posture, leg);
    const Vec3 limb = vec_sub(hip, foot->foothold.point);
    const Vec3 hip_move = vec_sub(rig_hip(rig, ahead, leg), hip);
    const double lag = foot_lag(foot, &body->posture);
    const double length = vec_length(limb);

    const double allowed_miss = foot->stuck ? rig->search_radius + rig->stride : foot->miss;
    const double moves = lesser(lesser(moves_until(limb, hip_move, STRETCH_WAIT * own->reach),
                                       moves_until_cramped(limb, hip_move, leg_min_length(own))),
                                moves_until_passed(rig, ahead, leg, limb, hip_move));
    const double free_room = bones_room(foot, leg, context, lookahead);
    foot->reach_room = lesser(lead > 0 ? lead * moves : HUGE_VAL, free_room);
    foot->room = lesser(foot->reach_room, greater(MAX_LAG * rig->stride + allowed_miss - lag, 0));
    foot->pinched |= free_room < rig->stride / 3 || foot->must_give_way;
    if (context->motion_nearby
        && foothold_is_threatened(context->world, rig, &foot->foothold, FOOT_ALARM_TIME)) {
        foot->pinched = true;
        foot->room = 0;
    }

    foot->lag =
        vec_dot(vec_sub(foot->aim, foot->foothold.point), path_direction(&body->here.path_state))
                >= 0
            || body->here.path_state.speed < body->here.rate / 2
        ? lag
        : 0;
    foot->urgency = lag / rig->def.step_gap;
    if (vec_dot(limb, hip_move) >= 0 || body->held) {
        foot->urgency = greater(foot->urgency, length / (STRETCH_DUE * own->reach));
    }
    const bool cramped = vec_length2(vec_add(limb, hip_move)) < square(own->min_foot_distance)
        || (body->held && length < own->min_foot_distance);
    if (cramped || foot->pinched || foot->room < DUE_MARGIN_TIME * body->pace * body->here.rate) {
        foot->urgency = greater(foot->urgency, 1);
    }
    ASSERT(foot->room >= 0);
    ASSERT(foot->urgency >= 0);
}

/*
 * A foot aims half a stride ahead of its rest point, so that its stance is centred on that point.
 */
static void aim_feet(Gait *gait, const GaitContext *context)
{
    const Rig *rig = context->rig;
    const double lead =
        lesser(rig->stride / 2, route_end(context->route)->travel - context->body->here.travel);
    const Posture ahead = body_predict(context->body, context->route, lead);
    PostureLookahead lookahead;
    lookahead.spacing = LOOKAHEAD_SPACING * rig->reach;
    const bool near_obstacles = posture_needs_leg_checks(rig, &ahead) && lead > 0;
    for (int i = 0; near_obstacles && i < LOOKAHEAD_POSTURES; i++) {
        lookahead.postures[i] =
            body_predict(context->body, context->route, (i + 1) * lookahead.spacing);
    }
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        foot->aim = rig_rest_point(rig, &ahead, leg);
        foot->knee_yield_before = foot->knee_yield;
        if (foot->planted) {
            foot->rest -= foot->rest > 0;
            assess_stance(foot, leg, context, &ahead, lead, near_obstacles ? &lookahead : NULL);
        }
    }
}

static bool is_due(const Foot *foot)
{
    return foot->planted && foot->urgency >= 1 && foot->rest == 0;
}

static void summarise_sets(const Gait *gait, const Rig *rig, LegSet sets[2])
{
    sets[0] = sets[1] = (LegSet){.room = HUGE_VAL, .due_room = HUGE_VAL};
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        LegSet *set = &sets[rig->legs[leg].set];
        set->in_air |= !foot->planted;
        if (foot->planted) {
            set->room = lesser(set->room, foot->room);
            set->is_due |= is_due(foot);
            set->due_room = is_due(foot) ? lesser(set->due_room, foot->room) : set->due_room;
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
    ASSERT(!(sets[0].in_air && sets[1].in_air));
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
        const Vec3 away = vec(random_between(&random, -0.5, 0.5), 0,
                              (i == 0 ? 1 : -1) * random_between(&random, 0.3, 1));
        other->give_way =
            basis_to_world(&posture->basis, vec_scale(away, GIVE_WAY_DISTANCE * rig->reach));
        other->must_give_way = true;
    }
}

static bool lift(Gait *gait, int leg, const GaitContext *context, const LegSet *other,
                 EventLog *event_log)
{
    Foot *foot = &gait->feet[leg];
    ASSERT(foot->planted && foot->rest == 0);
    ASSERT(!other->in_air);
    if (!step_take(foot, leg, context, other->lag)) {
        foot->stuck = foot->urgency >= 1;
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
        if (context->rig->legs[leg].set == turn && is_due(foot)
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

static void free_jammed_feet(Gait *gait, const GaitContext *context)
{
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (!foot->planted && foot->jammed_ticks > 0
            && foot->jammed_ticks % STEP_RETRY_TICKS == 0) {
            step_take(foot, leg, context, (double)NAN);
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
static double advance_swing(Foot *foot, double room, double wanted_rate)
{
    ASSERT(!foot->planted);
    const double left = 1 - foot->progress;
    const double needed = room > 0 ? left * wanted_rate / (HURRY_SHARE * room) : HUGE_VAL;
    foot->rate = clamp(needed, foot->rate, foot->swing.top_rate);
    foot->progress_before = foot->progress;
    foot->progress = lesser(foot->progress + foot->rate * TICK, 1);
    ASSERT(foot->progress >= foot->progress_before && foot->progress <= 1);
    return holds_body(foot) ? 0 : room / (left / foot->swing.top_rate + 2 * TICK);
}

static double planted_top_rate(const Foot *foot, const Rig *rig)
{
    const double top = foot->room / ((foot->rest + 1) * TICK);
    return foot->stuck
        ? lesser(top, sqrt(2 * STUCK_FOOT_BRAKING * rig->def.max_acceleration * foot->room))
        : top;
}

/* For assertions: whether a foot is in the air together with the one opposite it or behind it. */
static bool neighbours_are_airborne(const Gait *gait, const Rig *rig)
{
    for (int leg = 0; leg < gait->count; leg++) {
        const int others[] = {rig->legs[leg].behind, rig->legs[leg].opposite};
        for (size_t i = 0; i < COUNT_OF(others) && !gait->feet[leg].planted; i++) {
            if (others[i] != NO_LEG && !gait->feet[others[i]].planted) {
                return true;
            }
        }
    }
    return false;
}

void gait_begin_tick(Gait *gait, const GaitContext *context, EventLog *event_log,
                     LegSupport *support)
{
    ASSERT(gait->count == context->rig->leg_count);
    const Rig *rig = context->rig;
    const Body *body = context->body;
    aim_feet(gait, context);
    free_jammed_feet(gait, context);
    lift_feet(gait, context, event_log);
    ASSERT(!neighbours_are_airborne(gait, rig));

    const double stopping = body->pace * body->here.rate * HARD_BRAKING_TIME;
    const double swing_seconds =
        swing_time(rig, rig->stride, lesser(body->pace * body->here.rate, rig->top_speed),
                   swing_top_speed(rig));
    LegSet sets[2];
    summarise_sets(gait, context->rig, sets);
    /* One set must be able to wait while the other steps. */
    support->top_rate = greater(sets[0].room, sets[1].room) / swing_seconds;
    support->strained = false;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        const double top = foot->planted
            ? planted_top_rate(foot, rig)
            : advance_swing(foot, sets[1 - context->rig->legs[leg].set].room, body->here.rate);
        support->top_rate = lesser(support->top_rate, top);
        support->strained |= foot->planted ? foot->reach_room < stopping : holds_body(foot);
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
            foot_plant(foot, foot->foothold);
            event_log_add_leg(event_log, EVENT_PLANT, leg);
        }
    }
}
