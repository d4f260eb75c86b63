#include "walker/gait/stance.h"

#include "walker/rig/gait_pattern.h"

/* The body lets a foot fall no further behind its aim than this many strides. */
#define MAX_LAG 2.2

/* A foot that lifts by the clock is due before its turn once it lags by this many strides. */
#define OUT_OF_TURN_LAG 1.5

/* A leg counts as due this many seconds before the body would have to stop for it. */
#define DUE_MARGIN_TIME 0.1

/* A soft swing leaves its foot where it was for about this many seconds. */
#define SOFT_START_TIME 0.04

/*
 * Near obstacles, planted legs are tested in this many predicted postures, each this share of a
 * leg's length further on.
 */
enum { LOOKAHEAD_POSTURES = 6, SWING_LOOKAHEAD_POSTURES = 2 };
#define LOOKAHEAD_SPACING 0.05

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
    Posture postures[1 + LOOKAHEAD_POSTURES]; /* The first is the present one. */
    PostureLanes lanes;
    double spacing; /* In travel. */
} PostureLookahead;

static void look_ahead(const GaitContext *context, PostureLookahead *lookahead)
{
    lookahead->spacing = LOOKAHEAD_SPACING * context->rig->reach;
    lookahead->postures[0] = context->body->posture;
    for (int i = 1; i <= LOOKAHEAD_POSTURES; i++) {
        lookahead->postures[i] =
            body_predict(context->body, context->route, i * lookahead->spacing);
    }
    posture_lanes_fill(&lookahead->lanes, lookahead->postures, 1 + LOOKAHEAD_POSTURES);
}

/* The travel that the body can make before this planted leg's bones would meet something. */
static double bones_room(const Foot *foot, int leg, const GaitContext *context,
                         const PostureLookahead *lookahead)
{
    if (lookahead == NULL) {
        return HUGE_VAL;
    }
    const World *world = context->world;
    const Rig *rig = context->rig;
    const LegTarget target = foot_leg_target(foot, 1);
    LegShape shapes[1 + LOOKAHEAD_POSTURES];
    const int reached =
        leg_shapes_to_test(rig, &lookahead->lanes, leg, target, WITH_MARGIN, shapes);
    if (reached > LOOKAHEAD_POSTURES
        && shapes_are_far_from_world(world, rig, leg, shapes, reached, WITH_MARGIN)) {
        return HUGE_VAL;
    }
    /* A leg that waits until it touches has no room left to step in. */
    const bool has_margin = reached > 0
        && bones_are_clear(world, rig, &lookahead->postures[0].slope_bound, leg, shapes[0].joints,
                           WITH_MARGIN);
    for (int i = 0; i < LOOKAHEAD_POSTURES; i++) {
        const Posture *posture = &lookahead->postures[i + 1];
        const bool is_clear = has_margin
            ? i + 1 < reached
                && bones_are_clear(world, rig, &posture->slope_bound, leg, shapes[i + 1].joints,
                                   WITH_MARGIN)
            : leg_is_clear(world, rig, posture, leg, target, WITHOUT_MARGIN);
        if (!is_clear) {
            return (i + 0.3) * lookahead->spacing;
        }
    }
    return HUGE_VAL;
}

/* Sets a planted foot's urgency and room. `ahead` is the posture after `lead` more travel. */
static void assess_foot(Foot *foot, int leg, const GaitContext *context, const Posture *ahead,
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
    const double moves = lesser(
        lesser(moves_until(limb, hip_move, STRETCH_WAIT * own->reach),
               moves_until_cramped(limb, hip_move, leg_min_length(own))),
        foot_is_shut_in(foot) ? HUGE_VAL : moves_until_passed(rig, ahead, leg, limb, hip_move));
    const double free_room = lesser(bones_room(foot, leg, context, lookahead), foot->crowding_room);
    const double soft_start =
        SOFT_START_TIME * rig->def.step_softness * body->pace * body->here.rate;
    foot->reach_room =
        lesser(lead > 0 ? greater(lead * moves - soft_start, 0) : HUGE_VAL, free_room);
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
    foot->urgency = lag / (gait_is_phased(rig) ? OUT_OF_TURN_LAG * rig->stride : rig->def.step_gap);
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
 * Sets a swinging foot's room: how far the body can go before the leg could no longer land, or
 * could neither swing on nor hold still.
 */
static void assess_swing(Foot *foot, int leg, const GaitContext *context, const Posture *ahead,
                         double lead, const PostureLookahead *lookahead)
{
    const Rig *rig = context->rig;
    const Body *body = context->body;
    foot->reach_room = HUGE_VAL;
    if (!rig_may_jam(rig) || lead <= 0) {
        return;
    }
    const LegRig *own = &rig->legs[leg];
    const Vec3 hip = rig_hip(rig, &body->posture, leg);
    const Vec3 hip_move = vec_sub(rig_hip(rig, ahead, leg), hip);
    const Vec3 limb = vec_sub(hip, foot->foothold.point);
    const double rate = body->pace * body->here.rate;
    const double landing_room = lead
        * lesser(moves_until(limb, hip_move, STRETCH_WAIT * own->reach),
                 moves_until_cramped(limb, hip_move, leg_min_length(own)));
    if (landing_room * foot->rate < rate * (1 - foot->progress) || foot->jammed_ticks > 0) {
        foot->reach_room = landing_room;
    }
    const double spacing = LOOKAHEAD_SPACING * rig->reach;
    const double pace = foot->jammed_ticks > 0 ? 0 : foot->rate;
    for (int i = 0; i < SWING_LOOKAHEAD_POSTURES && rate > 0; i++) {
        const double travel = (i + 1) * spacing;
        const LegTarget target =
            swing_leg_target(&foot->swing, foot->progress + pace * travel / rate);
        if (vec_distance2(vec_along(hip, hip_move, travel / lead), target.foot)
                > square(STRETCH_MAX * own->reach)
            || (lookahead != NULL
                && !leg_is_clear(context->world, rig, &lookahead->postures[i + 1], leg, target,
                                 WITHOUT_MARGIN))) {
            foot->reach_room = lesser(foot->reach_room, (i + 0.3) * spacing);
            break;
        }
    }
}

/*
 * A foot aims half a stride ahead of its rest point, so that its stance is centred on that point.
 */
void stance_assess(Gait *gait, const GaitContext *context)
{
    const Rig *rig = context->rig;
    const double lead =
        lesser(rig->stride / 2, route_end(context->route)->travel - context->body->here.travel);
    const Posture ahead = body_predict(context->body, context->route, lead);
    PostureLookahead lookahead;
    const bool near_obstacles = posture_needs_leg_checks(rig, &ahead) && lead > 0;
    if (near_obstacles) {
        look_ahead(context, &lookahead);
    }
    for (int leg = 0; leg < gait->count; leg++) {
        Foot *foot = &gait->feet[leg];
        foot->aim = rig_rest_point(rig, &ahead, leg);
        foot->knee_yield_before = foot->knee_yield;
        if (foot->planted) {
            foot->rest -= foot->rest > 0;
            assess_foot(foot, leg, context, &ahead, lead, near_obstacles ? &lookahead : NULL);
        } else {
            assess_swing(foot, leg, context, &ahead, lead, near_obstacles ? &lookahead : NULL);
        }
    }
}
