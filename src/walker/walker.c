/*
 * One tick of the walker, and its state machine: update the route, step the gait, move the body,
 * and report what happened.
 */
#include "walker/walker_internal.h"

#include "walker/diagnosis.h"
#include "walker/escape.h"
#include "walker/gait/crowding.h"
#include "walker/gait/lift.h"
#include "walker/moving_ground.h"

/* Below this share of the route's planned speed, the body counts as making no progress. */
#define STUCK_PACE 0.02

/* A jump waits until the body's vertical speed is below this, in leg lengths a second. */
#define TAKE_OFF_VERTICAL_SPEED 0.02

/* Ticks between replans: when blocked in a chase, and when obstacles move nearby. */
enum { CHASE_RETRY_TICKS = 15, MOTION_REPLAN_TICKS = 6 };

double walker_longest_wait(const Walker *walker)
{
    return world_motion_near(walker->world, walker->body.posture.position,
                             MOTION_WATCH_RADIUS * walker->rig.reach)
        / walker->rig.def.tempo;
}

void walker_replan(Walker *walker)
{
    ASSERT(walker->body.pace >= 0 && walker->body.pace <= 1);
    Body *body = &walker->body;
    RouteSample *here = &body->here;
    here->path_state.speed *= body->pace;
    here->path_state.turn_rate *= body->pace;
    here->path_state.pitch_rate *= body->pace;
    here->rate *= body->pace;
    here->path_state.time = walker_time(walker);
    /*
     * Restore the height bounds that the route narrowed. If each replan inherited them, they would
     * never widen again.
     */
    if (walker_is_restarting(walker) && here->rate > 0) {
        here->clearance.lowest = here->clearance.own_lowest;
        here->clearance.highest = here->clearance.own_highest;
    }
    walker->replan_clock = here->clock;
    here->clearance.settled = here->clearance.settled && !walker->motion_nearby;
    body->pace = 1;
    route_restart(&walker->navigator.route, here);
}

static void log_progress(Walker *walker)
{
    const PathState *path_state = &walker->body.here.path_state;
    for (; walker->waypoint < path_state->waypoint; walker->waypoint++) {
        event_log_add_number(&walker->event_log, EVENT_WAYPOINT, walker->waypoint);
        walker->escapes = 0;
        walker->navigator.goal.takes_tight_ways = false;
    }
    static const WalkEventKind kinds[] = {[HEIGHT_MODE_LEVEL] = EVENT_LEVEL,
                                          [HEIGHT_MODE_DUCK] = EVENT_DUCK,
                                          [HEIGHT_MODE_RISE] = EVENT_RISE};
    const HeightMode height_mode = path_state->climbing
        ? HEIGHT_MODE_LEVEL
        : body_height_mode(&walker->body, &walker->navigator.route);
    if (height_mode != walker->height_mode) {
        walker->height_mode = height_mode;
        event_log_add_text(&walker->event_log, kinds[height_mode], NULL);
    }
}

static bool is_at_route_end(const Walker *walker)
{
    return walker->body.here.clock >= route_end(&walker->navigator.route)->clock;
}

/* Why the body cannot go on, or BLOCK_NONE. */
static BlockReason block_reason(const Walker *walker)
{
    const Route *route = &walker->navigator.route;
    if (route_is_blocked(route) && is_at_route_end(walker)) {
        return route->block;
    }
    return walker_is_stuck(walker) ? BLOCK_STUCK : BLOCK_NONE;
}

static bool has_settled(const Walker *walker)
{
    const GaitContext context = walker_gait_context(walker);
    return !has_untidy_foot(&walker->gait, &context)
        && secondary_motion_has_settled(&walker->body.secondary, &walker->rig);
}

static WalkState state_of(const Walker *walker)
{
    const RouteSample *here = &walker->body.here;
    const PathState *path_state = &here->path_state;
    const bool has_path = walker->navigator.goal.path.count > 0;
    const bool at_rest = here->rate == 0 && !walker->was_moving && gait_is_planted(&walker->gait);
    if (path_state->arrived && (walker->state == WALK_ARRIVED || at_rest)) {
        return walker->state == WALK_ARRIVED || has_settled(walker) ? WALK_ARRIVED : walker->state;
    }
    /* The pause before the feet are tidied is a part of the stop. */
    if (at_rest && walker->rig.def.tidy_feet
        && route_end(&walker->navigator.route)->path_state.arrived) {
        return walker->state;
    }
    if (has_path && !path_state->arrived && block_reason(walker) != BLOCK_NONE) {
        return WALK_BLOCKED;
    }
    if ((at_rest && walker->navigator.route.block != BLOCK_JUMP && !path_state->backwards)
        || (!has_path && here->rate == 0)) {
        return walker->state == WALK_IDLE || !has_path || route_is_waiting(&walker->navigator.route)
            ? WALK_IDLE
            : walker->state;
    }
    const bool detours = (path_state->track != 0 && path_state->ability == ABILITY_DETOUR)
        || (path_state->backwards && walker->rig.def.when_blocked.count > 0);
    return path_state->climbing ? WALK_CLIMBING : detours ? WALK_DETOURING : WALK_WALKING;
}

static void log_block(Walker *walker)
{
    static const char *const reasons[] = {[BLOCK_NO_ROOM] = "no free height ahead",
                                          [BLOCK_NO_FOOTHOLD] = "no foothold ahead",
                                          [BLOCK_NO_TARGET] = "the target is on another level",
                                          [BLOCK_TIGHT] = "no free height ahead",
                                          [BLOCK_TRAFFIC] = "something is about to cross the way",
                                          [BLOCK_STUCK] = "the legs cannot carry it further"};
    const BlockReason block = block_reason(walker);
    const GaitContext context = walker_gait_context(walker);
    Buffer text = {0};
    buffer_add(&text, "%s", reasons[block]);
    if (block == BLOCK_STUCK) {
        explain_stuck_leg(&text, &context);
    } else if (block == BLOCK_NO_FOOTHOLD) {
        explain_missing_foothold(&text, walker->world, &walker->rig, walker->body.posture,
                                 path_direction(&walker->body.here.path_state));
    }
    event_log_add_composed(&walker->event_log, EVENT_BLOCKED, &text);
}

static void enter_state(Walker *walker, WalkState state)
{
    EventLog *event_log = &walker->event_log;
    if (state == walker->state) {
        return;
    }
    if (walker->state == WALK_BLOCKED) {
        event_log_add_text(event_log, EVENT_RESUMED, NULL);
    }
    walker->state = state;
    if (state == WALK_BLOCKED) {
        log_block(walker);
    } else if (state == WALK_ARRIVED) {
        event_log_add_number(event_log, EVENT_ARRIVED, walker->waypoint);
    } else if (state != WALK_IDLE && state != WALK_WALKING) {
        event_log_add_text(event_log,
                           state == WALK_DETOURING      ? EVENT_DETOUR
                               : state == WALK_CLIMBING ? EVENT_CLIMB
                                                        : EVENT_JUMP,
                           NULL);
    }
}

/* The feet are seldom exactly where the plan assumed, so the jump is planned again from them. */
static void take_off(Walker *walker)
{
    ASSERT(gait_is_planted(&walker->gait));
    Standing from = {.body = walker->body};
    for (int leg = 0; leg < walker->gait.count; leg++) {
        from.footholds[leg] = foot_place(&walker->gait.feet[leg], from.body.posture.up);
    }
    if (jump_find(walker->world, &walker->rig, &from, &walker->navigator.jump_goal,
                  &walker->jump)) {
        walker->jump_ticks = 0;
        enter_state(walker, WALK_JUMPING);
    } else {
        walker->navigator.route.block = BLOCK_STUCK;
        walker->still_ticks = INT32_MAX;
    }
}

static void log_every_foot(Walker *walker, WalkEventKind kind)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        event_log_add_leg(&walker->event_log, kind, leg);
    }
}

/* Replanning is held off just before arrival, or the spider would never reach the last sample. */
static bool is_about_to_arrive(const Walker *walker)
{
    const Route *route = &walker->navigator.route;
    return route->count > 1 && route_sample(route, 1)->path_state.arrived
        && !walker->body.here.path_state.arrived;
}

static bool is_riding(const Walker *walker)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        if (world_moves(walker->world, walker->gait.feet[leg].foothold.obstacle)) {
            return true;
        }
    }
    return false;
}

static void update_route(Walker *walker)
{
    Body *body = &walker->body;
    Navigator *navigator = &walker->navigator;
    const bool chases = walker->state == WALK_BLOCKED && navigator->goal.target_speed > 0;
    if (escape_is_due(walker)) {
        if (!escape_begin(walker)) {
            enter_state(walker, WALK_BLOCKED);
        }
    } else if (escapes_have_failed(walker)) {
        escapes_give_up(walker);
    } else if ((chases && walker->ticks % CHASE_RETRY_TICKS == 0)
               || (walker->motion_nearby && walker->ticks % MOTION_REPLAN_TICKS == 0
                   && navigator->route.block != BLOCK_JUMP && !is_about_to_arrive(walker))) {
        walker_replan(walker);
    }
    RouteSample now = body->here;
    now.rate *= body->pace;
    navigator_update(navigator, walker->world, &walker->rig, &now, walker_time(walker));
    if (walker->motion_nearby && walker->ticks % MOTION_REPLAN_TICKS == 0 && !is_riding(walker)
        && navigator_dodge(navigator, walker->world, &walker->rig, &now, walker_time(walker))) {
        event_log_add_text(&walker->event_log, EVENT_DODGE, NULL);
    }
}

static void walk(Walker *walker)
{
    Body *body = &walker->body;
    const double clock = body->here.clock;
    const double travel = body->here.travel;
    walker->was_moving = body->here.rate > 0;

    const GaitContext context = walker_gait_context(walker);
    LegSupport support;
    gait_begin_tick(&walker->gait, &context, &walker->event_log, &support);
    move_validator_apply(&walker->validator, &context, &support, body, &walker->gait);
    crowding_update(&walker->gait, &walker->rig, walker->validator.shapes,
                    body->here.travel - travel);
    walker->still_ticks =
        body->here.clock - clock < STUCK_PACE * TICK ? walker->still_ticks + 1 : 0;

    log_progress(walker);
    if (walker->state == WALK_IDLE && body->here.rate > 0) {
        walker->state = WALK_WALKING;
    }
}

static bool is_ready_to_jump(const Walker *walker)
{
    const Body *body = &walker->body;
    return walker->navigator.route.block == BLOCK_JUMP && is_at_route_end(walker)
        && gait_is_planted(&walker->gait) && walker->still_ticks > 1
        && fabs(body->vertical_speed) < TAKE_OFF_VERTICAL_SPEED * walker->rig.reach;
}

void walker_begin_tick(Walker *walker)
{
    if (walker->state != WALK_JUMPING) {
        const bool had_motion_nearby = walker->motion_nearby;
        walker->motion_nearby = walker_longest_wait(walker) > 0;
        if (walker->motion_nearby || had_motion_nearby) {
            ride_moving_ground(walker);
        }
        update_route(walker);
        if (is_ready_to_jump(walker)) {
            take_off(walker);
        }
    }
    walker->ticks++;
    if (walker->state != WALK_JUMPING) {
        walk(walker);
    } else if (walker->jump_ticks++ == walker->jump.ends[JUMP_PUSH]) {
        log_every_foot(walker, EVENT_LIFT);
    }
}

void walker_end_tick(Walker *walker)
{
    ASSERT(walker->ticks > 0);
    ASSERT(walker->state != WALK_JUMPING || walker->jump_ticks <= walker->jump.ends[JUMP_RECOVER]);
    if (walker->state != WALK_JUMPING) {
        gait_end_tick(&walker->gait, &walker->event_log);
        if (!escape_is_due(walker)) {
            enter_state(walker, state_of(walker));
        }
    } else if (walker->jump_ticks == walker->jump.ends[JUMP_FLIGHT]) {
        event_log_add_text(&walker->event_log, EVENT_LAND, NULL);
        log_every_foot(walker, EVENT_PLANT);
    } else if (walker->jump_ticks == walker->jump.ends[JUMP_RECOVER]) {
        walker_place(walker, &walker->jump.to);
        walker->state = WALK_WALKING;
    }
}
