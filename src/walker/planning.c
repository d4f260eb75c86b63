#include "walker/planning.h"

#include "walker/actions.h"
#include "walker/escape.h"
#include "walker/goal_change.h"
#include "walker/nav/driver.h"

/* Ticks between replans: when blocked in a chase, and when obstacles move nearby. */
enum { CHASE_RETRY_TICKS = 15, MOTION_REPLAN_TICKS = 6 };

/* The least ticks between two driven routes: for a new command, and to try the old one afresh. */
enum { COMMAND_TICKS = 2, DRIVE_RETRY_TICKS = 15 };

/* The most ticks between two commands of a stream. */
enum { STREAM_GAP_TICKS = 30 };

void planning_note_command(Walker *walker)
{
    Planning *planning = &walker->planning;
    const int64_t gap = walker->ticks + 1 - planning->command_tick;
    if (planning->command_tick > 0 && gap > 0 && gap <= STREAM_GAP_TICKS) {
        planning->stream_end = walker->ticks + STREAM_GAP_TICKS;
    }
    planning->command_tick = walker->ticks + 1;
}

const BodyNow *planning_now(Walker *walker)
{
    BodyNow *now = &walker->planning.now;
    now->here = walker->body.here;
    now->here.rate *= walker->body.pace;
    now->time = walker_time(walker);
    return now;
}

/* The body's place and actual speed, as the first sample of a new route. */
static RouteSample fresh_start(const Walker *walker)
{
    const double pace = walker->body.pace;
    ASSERT(pace >= 0 && pace <= 1);
    RouteSample here = walker->body.here;
    here.path_state.speed *= pace;
    here.path_state.turn_rate *= pace;
    here.path_state.pitch_rate *= pace;
    here.rate *= pace;
    here.path_state.time = walker_time(walker);
    /*
     * Restore the height bounds that the route narrowed. If each replan inherited them, they would
     * never widen again.
     */
    if (walker_is_restarting(walker) && here.rate > 0) {
        here.clearance.lowest = here.clearance.own_lowest;
        here.clearance.highest = here.clearance.own_highest;
    }
    here.clearance.settled = here.clearance.settled && !walker->motion_nearby;
    return here;
}

static void set_out_from(Walker *walker, const RouteSample *start)
{
    walker->body.here = *start;
    walker->body.pace = 1;
    walker->replan_clock = start->clock;
}

static bool lays_route_at_once(const Walker *walker)
{
    return !walker->planning.is_realtime && walker->navigator.goal.kind != GOAL_DRIVE;
}

void walker_replan(Walker *walker)
{
    const RouteSample start = fresh_start(walker);
    set_out_from(walker, &start);
    route_restart(&walker->navigator.route, &start);
    if (!lays_route_at_once(walker)) {
        navigator_secure_route(&walker->navigator, walker->world, &walker->rig,
                               planning_now(walker));
    }
}

void walker_lay_route(Walker *walker)
{
    route_restart(&walker->navigator.route, &walker->body.here);
    (lays_route_at_once(walker) ? navigator_update : navigator_secure_route)(
        &walker->navigator, walker->world, &walker->rig, planning_now(walker));
}

/* The last sample at which the route joins a track or still backs away, or 0. */
static int last_planned_sample(const Route *route)
{
    for (int i = route->count - 1; i > 0; i--) {
        const PathState *own = &route_sample(route, i)->path_state;
        if (own->retreat > 0
            || (own->track != 0 && own->track != route_sample(route, i - 1)->path_state.track)) {
            return i;
        }
    }
    return 0;
}

void walker_refresh_route(Walker *walker)
{
    Route *route = &walker->navigator.route;
    const int planned = last_planned_sample(route);
    if (!planning_keeps_plans(walker) || (planned == 0 && !route_ends_in_action(route))) {
        walker_replan(walker);
    } else if (!route_ends_in_action(route)) {
        const int stop = route_first_stop(route, &walker->rig, &planning_now(walker)->here);
        route_cut(route, &walker->rig, planned > stop ? planned : stop);
    }
}

void walker_forget_plans(Walker *walker)
{
    Navigator *navigator = &walker->navigator;
    navigator->goal.blocked_spots.count = 0;
    navigator->goal.takes_tight_ways = false;
    navigator->next_try = 0;
    walker->body.here.path_state.track = 0;
    walker->body.here.path_state.retreat = 0;
    walker->still_ticks = 0;
    walker->escapes = 0;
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

static void follow_path(Walker *walker)
{
    Navigator *navigator = &walker->navigator;
    const bool chases = walker->state == WALK_BLOCKED && navigator->goal.target_speed > 0;
    if (escape_is_due(walker)) {
        if (!escape_begin(walker)) {
            walker_enter_state(walker, WALK_BLOCKED);
        }
    } else if (escapes_have_failed(walker)) {
        escapes_give_up(walker);
    } else if ((chases && walker->ticks % CHASE_RETRY_TICKS == 0)
               || (walker->motion_nearby && walker->ticks % MOTION_REPLAN_TICKS == 0
                   && !route_ends_in_action(&navigator->route) && !is_about_to_arrive(walker))) {
        walker_refresh_route(walker);
    }
    const BodyNow *now = planning_now(walker);
    navigator_update(navigator, walker->world, &walker->rig, now);
    if (walker->motion_nearby && walker->ticks % MOTION_REPLAN_TICKS == 0 && !is_riding(walker)
        && navigator_dodge(navigator, walker->world, &walker->rig, now)) {
        event_log_add_text(&walker->event_log, EVENT_DODGE, NULL);
    }
}

static bool needs_new_driven_route(Walker *walker, const BodyNow *now)
{
    Navigator *navigator = &walker->navigator;
    Route *route = &navigator->route;
    const int64_t age = walker->ticks - walker->planning.drive_tick;
    const bool was_blocked = route_is_blocked(route);
    if ((walker->planning.is_stale && age >= COMMAND_TICKS)
        || (walker->motion_nearby && age >= MOTION_REPLAN_TICKS)
        || ((was_blocked || navigator->goal.driving.aid != DRIVE_AID_NONE)
            && age >= DRIVE_RETRY_TICKS)) {
        return true;
    }
    navigator->search.out_of_memory |= !route_extend(route, walker->world, &walker->rig,
                                                     &navigator->goal, &now->here, now->time, 0);
    return !was_blocked && route_is_blocked(route);
}

static void drive(Walker *walker)
{
    Navigator *navigator = &walker->navigator;
    const BodyNow *now = planning_now(walker);
    driver_note_height(navigator, &now->here);
    if (!needs_new_driven_route(walker, now)) {
        return;
    }
    const RouteSample start = fresh_start(walker);
    navigator->goal.driving.start_time = start.path_state.time;
    navigator->goal.driving.start_rate =
        start.rate > 0 ? greater(walker->body.top_rate, start.rate) : HUGE_VAL;
    walker->planning.is_stale = false;
    walker->planning.drive_tick = walker->ticks;
    if (driver_lay_route(navigator, walker->world, &walker->rig, &start, now)) {
        set_out_from(walker, &start);
    }
}

static void plan_route(void *context)
{
    Walker *walker = context;
    goal_catch_up(walker);
    if (walker->navigator.goal.kind == GOAL_DRIVE) {
        drive(walker);
    } else {
        follow_path(walker);
    }
}

static void plan_jump(void *context)
{
    action_take_off(context);
}

/* Whether the tick's planning is sure to be brief, or keeps to the budget by itself. */
static bool needs_no_job(Walker *walker)
{
    return !walker->planning.is_realtime || walker_goal_kind(walker) == GOAL_DRIVE
        || (!walker->next_goal.is_waiting && !walker->planning.is_stale && !walker->motion_nearby
            && walker->still_ticks == 0 && walker->navigator.goal.kind == GOAL_PATH
            && navigator_is_up_to_date(&walker->navigator, &walker->rig, planning_now(walker)));
}

void planning_cancel(Walker *walker)
{
    fiber_destroy(walker->planning.job);
    walker->planning.job = NULL;
    walker->planning.is_poised = false;
    navigator_end_planning(&walker->navigator);
}

static void resume_job(Walker *walker)
{
    Planning *planning = &walker->planning;
    Navigator *navigator = &walker->navigator;
    planning_now(walker);
    planning->budget.fiber = planning->job;
    const bool is_done = fiber_resume(planning->job);
    planning->budget.fiber = NULL;
    if (is_done) {
        planning_cancel(walker);
    } else {
        planning->visible =
            route_window(&navigator->route, walker->body.here.clock, navigator->commitment);
        planning->visible.block =
            navigator->commitment < HUGE_VAL ? BLOCK_NONE : navigator->route.block;
    }
}

static void do_work(Walker *walker, void (*work)(void *), bool as_job)
{
    walker->planning.job = as_job ? fiber_create(work, walker) : NULL;
    if (walker->planning.job != NULL) {
        resume_job(walker);
    } else {
        walker->navigator.search.out_of_memory |= as_job;
        work(walker);
        planning_cancel(walker);
    }
}

void planning_run(Walker *walker)
{
    Planning *planning = &walker->planning;
    planning->budget.left = PLANNING_WORK_PER_TICK;
    if (planning->job != NULL && goal_makes_job_pointless(walker)) {
        planning_cancel(walker);
        walker_forget_plans(walker);
        walker_replan(walker);
    }
    if (planning->job != NULL) {
        resume_job(walker);
    } else {
        do_work(walker, plan_route, !needs_no_job(walker));
        if (planning->job == NULL && action_is_ready_to_jump(walker)) {
            planning->is_poised = true;
            do_work(walker, plan_jump, planning->is_realtime);
        }
    }
    action_wait_for_jump(walker);
    action_strike(walker);
    planning->budget.left = STEP_WORK_PER_TICK;
}
