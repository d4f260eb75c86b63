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
#include "walker/planning.h"

/* Below this share of the route's planned speed, the body counts as making no progress. */
#define STUCK_PACE 0.02

/* Jammed legs let the body creep now and then. Up to this many seconds of the route, that is no
 * progress either. */
#define MAX_CREEP 0.02

double walker_longest_wait(const Walker *walker)
{
    return world_motion_near(walker->world, walker->body.posture.position,
                             MOTION_WATCH_RADIUS * walker->rig.reach)
        / walker->rig.def.tempo;
}

static void log_progress(Walker *walker)
{
    const PathState *path_state = &walker->body.here.path_state;
    for (; walker->navigator.goal.kind == GOAL_PATH && walker->waypoint < path_state->waypoint;
         walker->waypoint++) {
        event_log_add_number(&walker->event_log, EVENT_WAYPOINT, walker->waypoint);
        walker->escapes = 0;
        walker->navigator.goal.takes_tight_ways = false;
    }
    static const WalkEventKind kinds[] = {[HEIGHT_MODE_LEVEL] = EVENT_LEVEL,
                                          [HEIGHT_MODE_DUCK] = EVENT_DUCK,
                                          [HEIGHT_MODE_RISE] = EVENT_RISE};
    const HeightMode height_mode = path_state->climbing
        ? HEIGHT_MODE_LEVEL
        : body_height_mode(&walker->body, walker_route(walker));
    if (height_mode != walker->height_mode) {
        walker->height_mode = height_mode;
        event_log_add_text(&walker->event_log, kinds[height_mode], NULL);
    }
}

BlockReason walker_block_reason(const Walker *walker)
{
    const Route *route = walker_route(walker);
    if (route_is_blocked(route) && walker_is_at_route_end(walker)) {
        return route->block;
    }
    /* A driven spider comes to rest before a wall with no block in its route. */
    const Goal *goal = &walker->navigator.goal;
    if (goal->kind == GOAL_DRIVE && !goal->halts && walker->body.here.rate == 0
        && !route_end(route)->path_state.arrived && route_end(route)->rate == 0
        && route->count > 1) {
        return BLOCK_NO_ROOM;
    }
    return walker_is_stuck(walker) ? BLOCK_STUCK : BLOCK_NONE;
}

static bool has_settled(const Walker *walker)
{
    const GaitContext context = walker_gait_context(walker);
    return !has_untidy_foot(&walker->gait, &context)
        && secondary_motion_has_settled(&walker->body.secondary, &walker->rig);
}

static WalkState state_on_path(const Walker *walker)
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
        && route_end(walker_route(walker))->path_state.arrived) {
        return walker->state;
    }
    if (has_path && !path_state->arrived && walker_block_reason(walker) != BLOCK_NONE) {
        return WALK_BLOCKED;
    }
    if ((at_rest && !route_ends_in_action(walker_route(walker)) && !path_state->backwards)
        || (!has_path && here->rate == 0)) {
        return walker->state == WALK_IDLE || !has_path || route_is_waiting(walker_route(walker))
            ? WALK_IDLE
            : walker->state;
    }
    const bool detours = (path_state->track != 0 && path_state->ability == ABILITY_DETOUR)
        || (path_state->backwards && walker->rig.def.when_blocked.count > 0);
    return path_state->climbing ? WALK_CLIMBING : detours ? WALK_DETOURING : WALK_WALKING;
}

/* A driven or wandering spider never arrives, and only a driven one is ever blocked. */
static WalkState state_of(const Walker *walker)
{
    const Goal *goal = &walker->navigator.goal;
    const RouteSample *here = &walker->body.here;
    if (goal->kind == GOAL_DRIVE) {
        return walker_block_reason(walker) != BLOCK_NONE ? WALK_BLOCKED
            : here->path_state.climbing                  ? WALK_CLIMBING
            : here->rate > 0 || walker->was_moving       ? WALK_WALKING
                                                         : WALK_IDLE;
    }
    const WalkState state = state_on_path(walker);
    const bool has_ended = state == WALK_ARRIVED || state == WALK_BLOCKED;
    return has_ended && (goal->kind == GOAL_WANDER || goal->halts || walker->next_goal.is_waiting)
        ? WALK_IDLE
        : state;
}

static void log_block(Walker *walker)
{
    static const char *const reasons[] = {[BLOCK_NO_ROOM] = "no free height ahead",
                                          [BLOCK_NO_FOOTHOLD] = "no foothold ahead",
                                          [BLOCK_NO_TARGET] = "the target is on another level",
                                          [BLOCK_TIGHT] = "no free height ahead",
                                          [BLOCK_TRAFFIC] = "something is about to cross the way",
                                          [BLOCK_STUCK] = "the legs cannot carry it further",
                                          [BLOCK_JUMP] = "it is about to jump",
                                          [BLOCK_DESTROY] = "it is about to break an obstacle"};
    const BlockReason block = walker_block_reason(walker);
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

void walker_enter_state(Walker *walker, WalkState state)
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

static void log_every_foot(Walker *walker, WalkEventKind kind)
{
    for (int leg = 0; leg < walker->gait.count; leg++) {
        event_log_add_leg(&walker->event_log, kind, leg);
    }
}

static void note_progress(Walker *walker, double seconds)
{
    walker->creep = walker->still_ticks > 0 ? walker->creep + seconds : 0;
    const bool creeps =
        walker->still_ticks > 0 && walker->creep < MAX_CREEP && rig_may_jam(&walker->rig);
    const bool is_still = seconds < STUCK_PACE * TICK || creeps;
    walker->still_ticks = is_still && walker->planning.job == NULL ? walker->still_ticks + 1 : 0;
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
    note_progress(walker, body->here.clock - clock);

    log_progress(walker);
    if (walker->state == WALK_IDLE && body->here.rate > 0) {
        walker->state = WALK_WALKING;
    }
}

void walker_begin_tick(Walker *walker)
{
    if (walker->state != WALK_JUMPING) {
        const bool had_motion_nearby = walker->motion_nearby;
        walker->motion_nearby = walker_longest_wait(walker) > 0;
        if (walker->motion_nearby || had_motion_nearby) {
            ride_moving_ground(walker);
        }
        planning_run(walker);
    }
    walker->ticks++;
    if (walker->planning.is_poised) {
        move_validator_reset(&walker->validator, &walker->rig, &walker->body.posture,
                             &walker->gait);
    } else if (walker->state != WALK_JUMPING) {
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
        if (!escape_is_due(walker) && !planning_is_undecided(walker)) {
            walker_enter_state(walker, state_of(walker));
        }
    } else if (walker->jump_ticks == walker->jump.ends[JUMP_FLIGHT]) {
        event_log_add_text(&walker->event_log, EVENT_LAND, NULL);
        log_every_foot(walker, EVENT_PLANT);
    } else if (walker->jump_ticks == walker->jump.ends[JUMP_RECOVER]) {
        walker_place(walker, &walker->jump.to);
        walker->state = WALK_WALKING;
    }
}
