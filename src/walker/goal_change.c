#include "walker/goal_change.h"

#include "walker/nav/roaming.h"
#include "walker/planning.h"

#include <stdlib.h>
#include <string.h>

/* A target may move by these shares of its distance, and keep the route that was laid for it, or
 * the plan. */
#define ROUTE_TOLERANCE 0.05
#define PLAN_TOLERANCE 0.35

void goal_set(Walker *walker, const GoalDef *def, PathState *path_state)
{
    Goal *goal = &walker->navigator.goal;
    goal->kind = def->kind;
    goal->path = def->path;
    goal->target_speed = def->target_speed * walker->rig.def.tempo;
    goal->driving.command = def->drive;
    if (def->kind == GOAL_WANDER) {
        roaming_begin(goal, &walker->rig, def->wander, path_state->origin);
    }
    path_state->time = walker_time(walker);
    goal_begin(goal, path_state);
    walker->waypoint = path_state->waypoint;
    walker->planning.is_stale |= def->kind == GOAL_DRIVE;
}

void goal_note_routed(Walker *walker)
{
    const Path *path = &walker->navigator.goal.path;
    if (path->count > 0) {
        walker->next_goal.routed_target = path->targets[0].point;
    }
}

/* How far a point is from the body, seen from above. */
static double range_to(const Walker *walker, Vec3 point)
{
    const PathState *here = &walker->body.here.path_state;
    return vec_length(
        vec_flatten(world_offset(walker->world, here->origin, here->forward, point), here->up));
}

bool goal_is_repeated(const Walker *walker, const GoalDef *def)
{
    const Goal *goal = &walker->navigator.goal;
    if (!planning_is_in_stream(walker) || walker->next_goal.is_waiting || goal->kind != GOAL_PATH
        || def->kind != GOAL_PATH || goal->path.count != 1 || def->path.count != 1) {
        return false;
    }
    const Place old = goal->path.targets[0];
    const Place given = def->path.targets[0];
    const bool was_carried_off = walker->body.here.path_state.arrived
        && range_to(walker, old.point)
            > walker->rig.def.stop_distance + ROUTE_TOLERANCE * walker->rig.reach;
    return old.has_height == given.has_height && vec_distance2(old.point, given.point) == 0
        && !was_carried_off;
}

void goal_offer(Walker *walker, const GoalDef *def)
{
    NextGoal *next = &walker->next_goal;
    const size_t size = (size_t)def->path.count * sizeof(Place);
    if (def->path.count > next->targets.capacity) {
        Place *items = realloc(next->targets.items, size);
        if (items == NULL) {
            walker->navigator.search.out_of_memory = true;
            return;
        }
        next->targets = (Targets){items, def->path.count};
    }
    walker->state = walker->state == WALK_ARRIVED ? WALK_IDLE : walker->state;
    next->is_waiting = true;
    next->def = *def;
    next->def.path.targets = size > 0 ? memcpy(next->targets.items, def->path.targets, size) : NULL;
}

void goal_adopt(Walker *walker)
{
    NextGoal *next = &walker->next_goal;
    const Targets unused = next->adopted;
    next->adopted = next->targets;
    next->targets = unused;
    next->is_waiting = false;
    goal_set(walker, &next->def, &walker->body.here.path_state);
}

/* How far the first target of the goal that waits is from `old`, over its distance from the body.
 */
static double target_shift(const Walker *walker, Vec3 old)
{
    const GoalDef *def = &walker->next_goal.def;
    const Goal *goal = &walker->navigator.goal;
    if (goal->kind != GOAL_PATH || goal->path.count == 0 || def->path.count == 0
        || def->target_speed > 0) {
        return HUGE_VAL;
    }
    const Vec3 target = def->path.targets[0].point;
    return vec_distance(target, old) / greater(range_to(walker, target), walker->rig.reach);
}

bool goal_makes_job_pointless(const Walker *walker)
{
    return walker->next_goal.is_waiting && !walker->planning.is_poised
        && (walker->next_goal.def.kind == GOAL_DRIVE
            || (planning_is_undecided(walker)
                && target_shift(walker, walker->navigator.planned_target) > PLAN_TOLERANCE));
}

/* A track that was laid to the old target leads on from its end to the new one. */
static void extend_track_to_target(Walker *walker)
{
    Goal *goal = &walker->navigator.goal;
    if (goal->track.count > 0) {
        const Vec3 end = goal->track.points[goal->track.count - 1].point;
        const Vec3 up = world_up(walker->world, end);
        goal->track.beyond = vec_length(vec_flatten(
            world_offset(walker->world, end, vec_perpendicular(up), goal->path.targets[0].point),
            up));
    }
}

static void retarget(Walker *walker)
{
    Navigator *navigator = &walker->navigator;
    NextGoal *next = &walker->next_goal;
    const PathState *end = &route_end(&navigator->route)->path_state;
    const double shift = target_shift(walker, next->routed_target);
    const bool keeps_plan = target_shift(walker, navigator->planned_target) <= PLAN_TOLERANCE;
    const bool keeps_route = shift <= ROUTE_TOLERANCE && !end->arrived && end->waypoint == 0
        && !route_is_blocked(&navigator->route);
    navigator->goal.is_shifting = shift > 0 && shift <= PLAN_TOLERANCE;
    goal_adopt(walker);
    if (keeps_route || keeps_plan) {
        route_begin_path(&navigator->route);
        extend_track_to_target(walker);
    }
    if (keeps_route) {
        return;
    }
    goal_note_routed(walker);
    if (keeps_plan) {
        walker_refresh_route(walker);
    } else {
        walker_forget_plans(walker);
        walker_replan(walker);
    }
}

static void roam(Walker *walker)
{
    Goal *goal = &walker->navigator.goal;
    PathState *path_state = &walker->body.here.path_state;
    const bool has_ended = goal->path.count == 0
        || (path_state->arrived && walker->body.here.rate == 0)
        || walker_block_reason(walker) != BLOCK_NONE;
    goal->roaming.rest -= has_ended ? TICK : 0;
    if (has_ended && goal->roaming.rest <= 0) {
        roaming_choose_path(goal, &walker->rig, path_state);
        goal_begin(goal, path_state);
        walker_forget_plans(walker);
        walker_replan(walker);
    }
}

/* Progress along a path is made at the route's samples, so the body must get to one between
 * replans. */
static bool is_too_soon_to_replan(const Walker *walker)
{
    return walker_is_restarting(walker) && walker->navigator.route.count > 1
        && walker->still_ticks == 0;
}

void goal_catch_up(Walker *walker)
{
    const Goal *goal = &walker->navigator.goal;
    const NextGoal *next = &walker->next_goal;
    if (next->is_waiting && goal->kind == GOAL_DRIVE && next->def.kind == GOAL_DRIVE) {
        goal_adopt(walker);
    } else if (next->is_waiting
               && !(is_too_soon_to_replan(walker)
                    && target_shift(walker, next->routed_target) <= PLAN_TOLERANCE)) {
        retarget(walker);
    }
    if (goal->kind != GOAL_DRIVE && walker->planning.is_stale && !is_too_soon_to_replan(walker)) {
        walker->planning.is_stale = false;
        (goal->halts ? walker_replan : walker_refresh_route)(walker);
    }
    if (goal->kind == GOAL_WANDER) {
        roam(walker);
    }
}
