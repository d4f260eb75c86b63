#include "walker/gait/gait.h"

#include "walker/gait/step_planner.h"

/* The body lets a foot fall no further behind its target than this many strides. */
#define MOST_LAG 2.2

/* A swing hurries so as to end within this share of the time that a waiting neighbour has left. */
#define HURRY 0.6

/* A leg counts as due this many seconds before the body would have to stop for it. */
#define LAST_MOMENT 0.1

/* The body may brake harder than `acceleration` for a leg with fewer seconds of reach left. */
#define BRAKING_TIME 0.3

/* The deceleration with which the body stops for a foot that has nowhere to go. */
#define GENTLE_BRAKE 8.0

/* In strides: the least lag at which a foot goes early, and the lag that it goes early to avoid. */
#define EARLIEST 0.35
#define OVERDUE 1.25

/* Near obstacles, planted legs are looked at in postures ahead, this share of the reach apart. */
enum { OUTLOOK_COUNT = 6 };
#define OUTLOOK_SPACING 0.05

enum { NO_SET = -1 };

/* Ticks that a foot stays down after landing, and after finding nowhere to go. */
enum { SHORTEST_STANCE = 3, RETRY_TICKS = 5 };

/* What one set of legs is doing. */
typedef struct {
    bool in_air, is_due;
    double room;     /* The least among its planted feet. */
    double due_room; /* The least among those that are due. */
    double lag;      /* The mean, of how far they are behind their targets. */
} LegSet;

void foot_put(Foot *foot, const Rig *rig, const Posture *posture, int leg, Foothold hold)
{
    *foot = (Foot){.planted = true, .hold = hold, .aim = rig_aim(rig, posture, leg)};
    foot->miss = greater(foot_lag(foot, posture) - rig->def.zigzag * rig->stride, 0);
}

static void foot_plant(Foot *foot, Foothold hold)
{
    ASSERT(!foot->planted);
    foot->planted = true;
    foot->hold = hold;
    foot->urgency = 0;
    foot->rest = SHORTEST_STANCE;
    foot->stuck = false;
    foot->pinched = false;
}

double foot_lag(const Foot *foot, const Posture *posture)
{
    return vec_length(vec_flatten(vec_sub(foot->aim, foot->hold.point), posture->floor_normal));
}

LegTarget foot_leg_target(const Foot *foot, double share)
{
    ASSERT(share >= 0 && share <= 1);
    ASSERT(foot->progress >= 0 && foot->progress <= 1);
    LegTarget reach = foot->planted
        ? foothold_leg_target(&foot->hold)
        : swing_leg_target(&foot->swing,
                           share < 1 ? lerp(foot->progress_before, foot->progress, share)
                                     : foot->progress);
    reach.swivel += lerp(foot->give_before, foot->give, share);
    return reach;
}

Foothold foot_place(const Foot *foot, Vec3 up)
{
    const LegTarget reach = foot_leg_target(foot, 1);
    return (Foothold){reach.foot, foot->planted ? foot->hold.normal : up,
                      foot->planted ? foot->hold.obstacle : HIT_TERRAIN, reach.swivel};
}

Vec3 gait_mean(const Gait *gait, double share)
{
    ASSERT(gait->count >= 2 && gait->count <= MAX_LEGS);
    Vec3 sum = {0};
    for (const Foot *foot = gait->feet; foot < gait->feet + gait->count; foot++) {
        const double progress = lerp(foot->progress_before, foot->progress, share);
        sum = vec_add(sum,
                      foot->planted ? foot->hold.point
                                    : vec_lerp(foot->swing.from.point, foot->hold.point, progress));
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

/* How many times `way` a hip can move before `limb`, from the foot to it, is `most` long. */
static double moves_until(Vec3 limb, Vec3 way, double most)
{
    const double way2 = vec_length2(way);
    if (way2 < 1e-18) {
        return HUGE_VAL;
    }
    const double along = vec_dot(limb, way);
    const double spare = square(along) + way2 * greater(square(most) - vec_length2(limb), 0);
    return (sqrt(spare) - along) / way2;
}

/* The same until `limb` is only `least` long. */
static double moves_until_cramped(Vec3 limb, Vec3 way, double least)
{
    const double closing = -vec_dot(limb, way);
    const double spare =
        square(closing) - vec_length2(way) * greater(vec_length2(limb) - square(least), 0);
    return closing > 1e-9 && spare > 0 ? (closing - sqrt(spare)) / vec_length2(way) : HUGE_VAL;
}

/* The postures ahead of the body, for looking at planted legs near obstacles. */
typedef struct {
    Posture postures[OUTLOOK_COUNT];
    double spacing; /* In travel. */
} Outlook;

/* The travel that the body can make before this planted leg's bones would meet something. */
static double bones_room(const Foot *foot, int leg, const GaitContext *around,
                         const Outlook *outlook)
{
    if (outlook == NULL) {
        return HUGE_VAL;
    }
    /* A leg that waits until it touches has no room left to step in. */
    const LegTarget reach = foot_leg_target(foot, 1);
    const BoneMargin bone_margin =
        leg_is_clear(around->world, around->rig, &around->body->posture, leg, reach, WITH_MARGIN)
        ? WITH_MARGIN
        : WITHOUT_MARGIN;
    for (int i = 0; i < OUTLOOK_COUNT; i++) {
        if (!leg_is_clear(around->world, around->rig, &outlook->postures[i], leg, reach,
                          bone_margin)) {
            return (i + 0.3) * outlook->spacing;
        }
    }
    return HUGE_VAL;
}

/* Sets a planted foot's urgency and room. `ahead` is the posture after `lead` more travel. */
static void assess(Foot *foot, int leg, const GaitContext *around, const Posture *ahead,
                   double lead, const Outlook *outlook)
{
    ASSERT(foot->planted);
    const Rig *rig = around->rig;
    const Body *body = around->body;
    const Vec3 hip = rig_hip(rig, &body->posture, leg);
    const Vec3 limb = vec_sub(hip, foot->hold.point);
    const Vec3 way = vec_sub(rig_hip(rig, ahead, leg), hip);
    const double lag = foot_lag(foot, &body->posture);
    const double length = vec_length(limb);

    const double excuse = foot->stuck ? rig->spread + rig->stride : foot->miss;
    const double moves = lesser(moves_until(limb, way, STRETCH_WAIT * rig->reach),
                                moves_until_cramped(limb, way, rig_least_length(rig)));
    const double free_room = bones_room(foot, leg, around, outlook);
    foot->reach_room = lesser(lead > 0 ? lead * moves : HUGE_VAL, free_room);
    foot->room = lesser(foot->reach_room, greater(MOST_LAG * rig->stride + excuse - lag, 0));
    foot->pinched |= free_room < rig->stride / 3;
    if (around->motion_nearby
        && foothold_is_threatened(around->world, rig, &foot->hold, ALARM_TIME)) {
        foot->pinched = true;
        foot->room = 0;
    }

    foot->lag =
        vec_dot(vec_sub(foot->aim, foot->hold.point), path_direction(&body->here.path_state)) >= 0
            || body->here.path_state.speed < body->here.rate / 2
        ? lag
        : 0;
    foot->urgency = lag / rig->def.step_gap;
    if (vec_dot(limb, way) >= 0 || body->held) {
        foot->urgency = greater(foot->urgency, length / (STRETCH_DUE * rig->reach));
    }
    const bool cramped = vec_length2(vec_add(limb, way)) < square(rig->min_foot_distance)
        || (body->held && length < rig->min_foot_distance);
    if (cramped || foot->pinched || foot->room < LAST_MOMENT * body->pace * body->here.rate) {
        foot->urgency = greater(foot->urgency, 1);
    }
    ASSERT(foot->room >= 0);
    ASSERT(foot->urgency >= 0);
}

/* A target leads its rest point by half a stride, so a foot that steps to it strides about that. */
static void aim_feet(Gait *gait, const GaitContext *around)
{
    const Rig *rig = around->rig;
    const double lead =
        lesser(rig->stride / 2, route_end(around->route)->travel - around->body->here.travel);
    const Posture ahead = body_foresee(around->body, around->route, lead);
    Outlook outlook;
    outlook.spacing = OUTLOOK_SPACING * rig->reach;
    const bool wary = posture_needs_leg_checks(&ahead) && lead > 0;
    for (int i = 0; wary && i < OUTLOOK_COUNT; i++) {
        outlook.postures[i] = body_foresee(around->body, around->route, (i + 1) * outlook.spacing);
    }
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        foot->aim = rig_aim(rig, &ahead, leg);
        foot->give_before = foot->give;
        if (foot->planted) {
            foot->rest -= foot->rest > 0;
            assess(foot, leg, around, &ahead, lead, wary ? &outlook : NULL);
        }
    }
}

static bool is_due(const Foot *foot)
{
    return foot->planted && foot->urgency >= 1 && foot->rest == 0;
}

static void review_sets(const Gait *gait, LegSet sets[2])
{
    sets[0] = sets[1] = (LegSet){.room = HUGE_VAL, .due_room = HUGE_VAL};
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        LegSet *set = &sets[leg_set(leg)];
        set->in_air |= !foot->planted;
        if (foot->planted) {
            set->room = lesser(set->room, foot->room);
            set->is_due |= is_due(foot);
            set->due_room = is_due(foot) ? lesser(set->due_room, foot->room) : set->due_room;
            set->lag += 2 * foot->lag / gait->count;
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

/* A foot that would be overdue by its set's next turn goes early, or the beat would break up. */
static bool cannot_wait(const Foot *foot, const Rig *rig, double flight)
{
    return foot->planted && foot->rest == 0 && foot->lag >= EARLIEST * rig->stride
        && foot->lag + 2 * flight > OVERDUE * rig->stride;
}

static bool lift(Gait *gait, int leg, const GaitContext *around, const LegSet *other,
                 EventLog *event_log)
{
    Foot *foot = &gait->feet[leg];
    ASSERT(foot->planted && foot->rest == 0);
    ASSERT(!other->in_air);
    if (!step_take(foot, leg, around, other->lag)) {
        foot->stuck = foot->urgency >= 1;
        foot->pinched = false;
        foot->rest = foot->stuck ? RETRY_TICKS : 0;
        return false;
    }
    event_log_add_leg(event_log, EVENT_LIFT, leg);
    return true;
}

static void lift_feet(Gait *gait, const GaitContext *around, EventLog *event_log)
{
    LegSet sets[2];
    review_sets(gait, sets);
    const int turn = whose_turn(sets);
    if (turn == NO_SET) {
        return;
    }
    double slowest_rate = HUGE_VAL;
    for (int leg = 0; leg < gait->count; leg++) {
        const Foot *foot = &gait->feet[leg];
        if (leg_set(leg) == turn && is_due(foot)
            && lift(gait, leg, around, &sets[1 - turn], event_log)) {
            slowest_rate = lesser(slowest_rate, foot->rate);
        }
    }
    const double flight = around->body->pace * around->body->here.rate / slowest_rate;
    for (int leg = 0; leg < gait->count && flight > 0; leg++) {
        if (leg_set(leg) == turn && cannot_wait(&gait->feet[leg], around->rig, flight)) {
            lift(gait, leg, around, &sets[1 - turn], event_log);
        }
    }
}

static void free_jammed_feet(Gait *gait, const GaitContext *around)
{
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        if (!foot->planted && foot->jammed > 0 && foot->jammed % RETRY_TICKS == 0) {
            step_take(foot, leg, around, (double)NAN);
        }
    }
}

static bool holds_body(const Foot *foot)
{
    return foot->jammed > 0 || foot->on_random_swing;
}

/* Moves a foot in the air, faster if others wait. Gives the most travel in a second then. */
static double swing_on(Foot *foot, double room, double wanted_rate)
{
    ASSERT(!foot->planted);
    const double left = 1 - foot->progress;
    const double needed = room > 0 ? left * wanted_rate / (HURRY * room) : HUGE_VAL;
    foot->rate = clamp(needed, foot->rate, foot->swing.top_rate);
    foot->progress_before = foot->progress;
    foot->progress = lesser(foot->progress + foot->rate * TICK, 1);
    ASSERT(foot->progress >= foot->progress_before && foot->progress <= 1);
    return holds_body(foot) ? 0 : room / (left / foot->swing.top_rate + 2 * TICK);
}

static double planted_top_rate(const Foot *foot)
{
    const double top = foot->room / ((foot->rest + 1) * TICK);
    return foot->stuck ? lesser(top, sqrt(2 * GENTLE_BRAKE * foot->room)) : top;
}

/* For assertions: whether a foot is in the air together with the one opposite it or behind it. */
static bool neighbours_are_airborne(const Gait *gait)
{
    for (int leg = 0; leg < gait->count; leg++) {
        const bool behind = leg + 2 < gait->count && !gait->feet[leg + 2].planted;
        if (!gait->feet[leg].planted && (behind || !gait->feet[leg ^ 1].planted)) {
            return true;
        }
    }
    return false;
}

void gait_begin_tick(Gait *gait, const GaitContext *around, EventLog *event_log,
                     LegSupport *support)
{
    ASSERT(gait->count == around->rig->leg_count);
    const Rig *rig = around->rig;
    const Body *body = around->body;
    aim_feet(gait, around);
    free_jammed_feet(gait, around);
    lift_feet(gait, around, event_log);
    ASSERT(!neighbours_are_airborne(gait));

    const double stopping = body->pace * body->here.rate * BRAKING_TIME;
    const double swing_seconds =
        swing_time(rig, rig->stride, lesser(body->pace * body->here.rate, rig->top_speed),
                   swing_top_speed(rig));
    LegSet sets[2];
    review_sets(gait, sets);
    /* One set must be able to wait while the other steps. */
    support->top_rate = greater(sets[0].room, sets[1].room) / swing_seconds;
    support->strained = false;
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        const double top = foot->planted
            ? planted_top_rate(foot)
            : swing_on(foot, sets[1 - leg_set(leg)].room, body->here.rate);
        support->top_rate = lesser(support->top_rate, top);
        support->strained |= foot->planted ? foot->reach_room < stopping : holds_body(foot);
        support->feet[leg] =
            foot->planted ? foot->hold.point : swing_leg_target(&foot->swing, foot->progress).foot;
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
            foot_plant(foot, foot->hold);
            event_log_add_leg(event_log, EVENT_PLANT, leg);
        }
    }
}
