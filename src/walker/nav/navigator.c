#include "walker/nav/navigator.h"

#include "walker/nav/time_to_collision.h"
#include "walker/planners/dodge.h"

/* With abilities, the route runs this many leg lengths ahead, so as to turn in good time. */
#define PLANNING_LOOKAHEAD 8.0

/* The same in a chase, where the target moves and a long plan would go stale. */
#define CHASE_LOOKAHEAD 2.5

/* From a block within this many leg lengths, the spider may back away to get room. */
#define RETREAT_RANGE 1.6

/* The distances that it tries backing away by, in leg lengths. */
static const double retreats[] = {0.5, 1.2, 3, 6};

/* The cosine of the least bearing to its target at which the spider is still turning. */
#define TURNING_COSINE 0.8

/* After every ability has failed, none is tried again for this many seconds. */
#define PLAN_RETRY_TIME 2.0

/* While it plans, the spider walks on for at most this many seconds, and this share of the way to
 * the block. */
#define WALK_ON_TIME 2.0
#define WALK_ON_SHARE 0.4

/* The most obstacles that are planned for in one tick. Any more wait for the next. */
enum { MAX_PLANS_PER_TICK = 4 };

static int (*const planners[ABILITY_COUNT])(const PlanRequest *) = {
    [ABILITY_DETOUR] = detour_plan,
    [ABILITY_CLIMB] = climb_plan,
    [ABILITY_JUMP] = jump_plan,
    [ABILITY_DESTROY] = destroy_plan};

typedef struct {
    Navigator *navigator;
    const World *world;
    const Rig *rig;
    const BodyNow *now;
    BodyNow *seen; /* A copy of that, which stays as it is while planning is paused. */
    bool thorough; /* The quick plans have failed. */
} NavContext;

/* In leg lengths. */
static double planning_lookahead(const Goal *goal, const Rig *rig)
{
    return rig->def.when_blocked.count == 0        ? 0
        : goal_is_chase(goal) || goal->is_shifting ? CHASE_LOOKAHEAD
                                                   : PLANNING_LOOKAHEAD;
}

static void extend(const NavContext *context, double min_lookahead)
{
    const Rig *rig = context->rig;
    Navigator *navigator = context->navigator;
    /* A second block, further on, must not count against a way past the first. */
    const double lookahead = context->thorough ? 0 : planning_lookahead(&navigator->goal, rig);
    navigator->search.out_of_memory |= !route_extend(
        &navigator->route, context->world, rig, &navigator->goal, &context->seen->here,
        context->seen->time, greater(lookahead, min_lookahead) * rig->reach);
}

/* Promises the body a part of the route to walk on, while a plan for the rest takes its time. */
static void commit(const NavContext *context)
{
    Navigator *navigator = context->navigator;
    const Route *route = &navigator->route;
    if (context->rig->budget == NULL || navigator->commitment < HUGE_VAL) {
        return;
    }
    *context->seen = *context->now;
    const RouteSample *here = &context->seen->here;
    const bool must_hurry = world_motion_near(context->world, here->path_state.origin,
                                              MOTION_WATCH_RADIUS * context->rig->reach)
        > 0;
    const double travel = lerp(here->travel, route_end(route)->travel, WALK_ON_SHARE);
    int last = route_first_stop(route, context->rig, here);
    while (!must_hurry && last + 1 < route->count && route_sample(route, last + 1)->travel < travel
           && route_sample(route, last + 1)->clock < here->clock + WALK_ON_TIME) {
        last++;
    }
    navigator->commitment = route_sample(route, last)->clock;
}

/* A trial that may be undone keeps its commitment until it ends. */
static void release(Navigator *navigator)
{
    navigator->commitment = navigator->trials > 0 ? navigator->commitment : HUGE_VAL;
}

/* The first sample that the body has not yet set out from or towards, nor been promised to pass. */
static int first_free_sample(const NavContext *context)
{
    const Route *route = &context->navigator->route;
    const double commitment = context->navigator->commitment;
    int first = route->count > 1 && route_sample(route, 0)->clock < context->seen->here.clock;
    while (commitment < HUGE_VAL && first + 1 < route->count
           && route_sample(route, first)->clock < commitment) {
        first++;
    }
    return first;
}

/* A new plan is for the target that is blocked, and leaves alone what earlier ones have settled. */
static int earliest_branch(const NavContext *context)
{
    const Route *route = &context->navigator->route;
    const PathState *end = &route_end(route)->path_state;
    const bool is_chase = goal_is_chase(&context->navigator->goal);
    int branch = route->count - 1;
    for (; branch > first_free_sample(context); branch--) {
        const PathState *path_state = &route_sample(route, branch - 1)->path_state;
        if ((path_state->waypoint != end->waypoint && !is_chase) || path_state->track != end->track
            || path_state->retreat > 0 || path_state->backwards) {
            break;
        }
    }
    return branch;
}

/* The request's target is the one that `seen_from` heads for. */
static PlanRequest request_of(const NavContext *context, int earliest, PathState seen_from)
{
    Navigator *navigator = context->navigator;
    bool still = true;
    return (PlanRequest){context->world,
                         context->rig,
                         &navigator->route,
                         earliest,
                         goal_target(&navigator->goal, &seen_from, &still),
                         &navigator->goal,
                         &navigator->search,
                         context->thorough,
                         &navigator->retry.thorough_cells};
}

static bool try_abilities(const NavContext *context)
{
    Navigator *navigator = context->navigator;
    Route *route = &navigator->route;
    const PathState end = route_end(route)->path_state;
    if (end.retreat > 0 || end.backwards) {
        return false;
    }
    const PlanRequest request = request_of(context, earliest_branch(context), end);
    navigator->planned_target = request.target.point;
    const Abilities *abilities = &context->rig->def.when_blocked;
    for (const Ability *ability = abilities->items; ability < abilities->items + abilities->count;
         ability++) {
        const bool only_detours = context->thorough || route->block == BLOCK_TIGHT;
        if (only_detours && (*ability != ABILITY_DETOUR || navigator->retry.is_hopeless)) {
            continue;
        }
        const int branch = planners[*ability](&request);
        if (branch < 0) {
            navigator->retry.is_hopeless = context->thorough && branch == NO_WAY;
            continue;
        }
        ASSERT(branch >= request.earliest && branch < route->count);
        const int breakable = *ability == ABILITY_DESTROY
            ? breakable_ahead(context->world, context->rig, route_end(route))
            : HIT_TERRAIN;
        PathState *path_state = route_cut(route, context->rig, branch);
        if (*ability == ABILITY_JUMP) {
            navigator->jump_goal = (JumpGoal){end.origin, request.target.point, false};
            route->block = BLOCK_JUMP;
        } else if (*ability == ABILITY_DESTROY) {
            navigator->breakable = breakable;
            route->block = BLOCK_DESTROY;
        } else {
            planner_join_track(&navigator->goal, path_state);
        }
        return true;
    }
    return false;
}

static bool is_blocked_in_a_turn(const NavContext *context)
{
    const Navigator *navigator = context->navigator;
    PathState end = route_end(&navigator->route)->path_state;
    bool still = true;
    const Vec3 offset = vec_sub(goal_target(&navigator->goal, &end, &still).point, end.origin);
    return vec_dot(basis_facing(end.up, offset).z, end.forward) < TURNING_COSINE;
}

/* A way that is open after backing off is one that the spider had no room to turn into. */
static bool try_after_retreat(const NavContext *context)
{
    Route *route = &context->navigator->route;
    if (route_end(route)->travel - context->seen->here.travel > RETREAT_RANGE * context->rig->reach
        || context->seen->here.path_state.climbing || route->block == BLOCK_TRAFFIC) {
        return false;
    }
    if (context->rig->def.when_blocked.count == 0 && !is_blocked_in_a_turn(context)) {
        return false;
    }
    const int first = first_free_sample(context);
    for (size_t i = 0; i < COUNT_OF(retreats); i++) {
        PathState *path_state = route_cut(route, context->rig, first);
        path_state->retreat = retreats[i] * context->rig->reach;
        path_state->track = 0;
        extend(context, 2 * retreats[i] + 3 * RETREAT_RANGE);
        if (!route_is_blocked(route) || try_abilities(context)) {
            return true;
        }
    }
    route_cut(route, context->rig, first)->retreat = 0;
    extend(context, 0);
    return false;
}

/* A block may clear by itself if something near it moves, or the target does. */
static bool block_is_lasting(const NavContext *context)
{
    const Navigator *navigator = context->navigator;
    PathState end = route_end(&navigator->route)->path_state;
    bool still = true;
    goal_target(&navigator->goal, &end, &still);
    return still && navigator->goal.kind == GOAL_PATH && navigator->route.block != BLOCK_TRAFFIC
        && world_motion_near(context->world, end.origin, MOTION_WATCH_RADIUS * context->rig->reach)
        == 0;
}

bool navigator_begin_trial(Navigator *navigator)
{
    ASSERT(navigator->trials < SPARE_ROUTES);
    const bool is_saved =
        route_copy(&navigator->spare_routes[navigator->trials], &navigator->route);
    navigator->search.out_of_memory |= !is_saved;
    navigator->trials += is_saved;
    return is_saved;
}

void navigator_end_trial(Navigator *navigator, bool keeps_changes)
{
    Route *saved = &navigator->spare_routes[--navigator->trials];
    if (!keeps_changes) {
        route_swap(&navigator->route, saved);
    }
    route_free(saved);
}

/* A thorough detour, or with `backs_away` a retreat. If it fails, the route stays as it is. */
static bool try_harder(NavContext context, bool backs_away)
{
    Navigator *navigator = context.navigator;
    context.thorough = true;
    if (!backs_away) {
        return try_abilities(&context);
    }
    if (!navigator_begin_trial(navigator)) {
        return false;
    }
    const bool found = try_after_retreat(&context);
    navigator_end_trial(navigator, found);
    return found;
}

/* Plans a way past the block that the route has just met. False if there is none for now. */
static bool plan_past_block(const NavContext *context)
{
    Navigator *navigator = context->navigator;
    navigator->retry = (BlockRetry){.moment = RETRY_NEVER};
    commit(context);
    if (navigator->route.block == BLOCK_TIGHT && navigator->goal.kind == GOAL_PATH) {
        /* It is only a warning, so with no better way the spider carries on. */
        navigator->goal.takes_tight_ways = !try_abilities(context);
        navigator->route.block = BLOCK_NONE;
        return true;
    }
    if (navigator->goal.path.count == 0 || context->seen->time < navigator->next_try) {
        return false;
    }
    if (try_abilities(context) || try_after_retreat(context)) {
        return true;
    }
    if (context->rig->def.when_blocked.count > 0 && route_is_blocked(&navigator->route)
        && block_is_lasting(context)) {
        if (try_harder(*context, false)) {
            return true;
        }
        navigator->retry.moment = RETRY_WHEN_NEAR;
        navigator->retry.last = *route_end(&navigator->route);
    }
    navigator->next_try = context->seen->time + PLAN_RETRY_TIME;
    return false;
}

/* Looks again at the block that the route stops short of, if that is due. True if it is passed. */
static bool retry_block(const NavContext *context)
{
    Navigator *navigator = context->navigator;
    BlockRetry *retry = &navigator->retry;
    const bool is_there = context->seen->here.clock >= route_end(&navigator->route)->clock;
    const bool is_due = retry->moment != RETRY_NEVER
        && (is_there
            || (retry->moment == RETRY_WHEN_NEAR
                && !route_reaches_far_enough(context->rig, &context->seen->here, &retry->last, 0)));
    if (!is_due) {
        return false;
    }
    retry->moment = is_there ? RETRY_NEVER : RETRY_WHEN_THERE;
    commit(context);
    extend(context, 0); /* Drops the samples that have been passed, which a retreat must not cut. */
    if (!try_harder(*context, true)) {
        return false;
    }
    retry->moment = RETRY_NEVER;
    navigator->next_try = 0;
    return true;
}

void navigator_update(Navigator *navigator, const World *world, const Rig *rig, const BodyNow *now)
{
    Route *route = &navigator->route;
    BodyNow seen = *now;
    const NavContext context = {navigator, world, rig, now, &seen, false};
    const bool was_open =
        route->block == BLOCK_NONE || (route_is_blocked(route) && retry_block(&context));
    release(navigator);
    extend(&context, 0);
    for (int plans = 0; was_open && route_is_blocked(route); plans++) {
        if (plans == MAX_PLANS_PER_TICK) {
            route->block = BLOCK_NONE;
            return;
        }
        if (!plan_past_block(&context)) {
            route_stop_short(route, rig, &now->here);
            return;
        }
        release(navigator);
        extend(&context, 0);
    }
}

bool navigator_is_up_to_date(const Navigator *navigator, const Rig *rig, const BodyNow *now)
{
    const Goal *goal = &navigator->goal;
    return navigator->route.block == BLOCK_NONE
        && route_sees_far_enough(&navigator->route, rig, goal, &now->here,
                                 planning_lookahead(goal, rig) * rig->reach);
}

void navigator_secure_route(Navigator *navigator, const World *world, const Rig *rig,
                            const BodyNow *now)
{
    WorkBudget unused = {0};
    WorkBudget *budget = rig->budget != NULL ? rig->budget : &unused;
    Fiber *fiber = budget->fiber;
    budget->fiber = NULL;
    navigator->search.out_of_memory |= !route_extend(
        &navigator->route, world, rig, &navigator->goal, &now->here, now->time, ONLY_TO_STOP);
    navigator->route.block = BLOCK_NONE; /* The next update meets it again, and plans for it. */
    budget->fiber = fiber;
}

bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig, const BodyNow *now)
{
    Route *route = &navigator->route;
    Goal *goal = &navigator->goal;
    if (goal->path.count == 0 || goal->halts || now->here.path_state.climbing) {
        return false;
    }
    const double collision_time =
        collision_time_on_route(world, rig, goal, route, &now->here, now->time);
    if (collision_time == NO_COLLISION) {
        return false;
    }
    BodyNow seen = *now;
    const NavContext context = {navigator, world, rig, now, &seen, false};
    commit(&context);
    const PlanRequest request =
        request_of(&context, first_free_sample(&context), seen.here.path_state);
    const int branch = dodge_plan(&request, collision_time, &navigator->spare_track);
    if (branch == NO_PLAN) {
        return false;
    }
    PathState *path_state = route_cut(route, rig, branch);
    const bool was_dodging = path_state->track != 0 && path_state->ability == NO_ABILITY;
    planner_join_track(goal, path_state);
    navigator->next_try = 0;
    navigator_update(navigator, world, rig, now);
    return !was_dodging;
}

void navigator_end_planning(Navigator *navigator)
{
    while (navigator->trials > 0) {
        navigator_end_trial(navigator, true);
    }
    navigator->commitment = HUGE_VAL;
    if (navigator->search.nodes != NULL && !navigator->search.out_of_memory) {
        astar_free(&navigator->search);
    }
}

void navigator_free(Navigator *navigator)
{
    track_free(&navigator->goal.track);
    track_free(&navigator->spare_track);
    astar_free(&navigator->search);
    route_free(&navigator->route);
    for (int i = 0; i < SPARE_ROUTES; i++) {
        route_free(&navigator->spare_routes[i]);
    }
}
