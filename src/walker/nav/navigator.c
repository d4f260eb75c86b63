#include "walker/nav/navigator.h"

#include "walker/nav/time_to_collision.h"
#include "walker/planners/dodge.h"

/* Shares of the reach. */
#define FAR_SIGHT 8.0   /* With abilities it looks this far ahead, so as to turn in good time, */
#define CHASE_SIGHT 2.5 /* or this far after a target that moves. */
#define TOO_CLOSE 1.6   /* From an obstacle that is nearer, it may back away to get room. */

static const double retreats[] = {0.5, 1.2, 3, 6};

/* The cosine of the least bearing to its target at which the spider is still turning. */
#define TURNING 0.8

/* Seconds. */
#define RETRY_TIME 2.0

/* The most obstacles that are planned for in one tick. Any more wait for the next. */
enum { MOST_PLANS = 4 };

static int (*const tactics[ABILITY_COUNT])(const PlanRequest *) = {
    [ABILITY_DETOUR] = detour_plan, [ABILITY_CLIMB] = climb_plan, [ABILITY_JUMP] = jump_plan};

typedef struct {
    Navigator *navigator;
    const World *world;
    const Rig *rig;
    const RouteSample *here;
    double time;
} Occasion;

static void extend(const Occasion *occasion, double least_sight)
{
    const Rig *rig = occasion->rig;
    Navigator *navigator = occasion->navigator;
    const double sight = goal_is_chase(&navigator->goal) ? CHASE_SIGHT : FAR_SIGHT;
    route_extend(&navigator->route, occasion->world, rig, &navigator->goal, occasion->here,
                 occasion->time,
                 greater(rig->def.when_blocked.count > 0 ? sight : 0, least_sight) * rig->reach);
}

/* The first station that the body has not yet set out from or towards. */
static int first_free_sample(const Occasion *occasion)
{
    const Route *route = &occasion->navigator->route;
    return route->count > 1 && route_sample(route, 0)->clock < occasion->here->clock;
}

/* A new plan is for the target that is blocked, and leaves alone what earlier ones have settled. */
static int earliest_branch(const Occasion *occasion)
{
    const Route *route = &occasion->navigator->route;
    const PathState *end = &route_end(route)->path_state;
    const bool is_chase = goal_is_chase(&occasion->navigator->goal);
    int branch = route->count - 1;
    for (; branch > first_free_sample(occasion); branch--) {
        const PathState *path_state = &route_sample(route, branch - 1)->path_state;
        if ((path_state->waypoint != end->waypoint && !is_chase) || path_state->track != end->track
            || path_state->retreat > 0 || path_state->backwards) {
            break;
        }
    }
    return branch;
}

/* `seen_from` is the course whose target counts. */
static PlanRequest request_of(const Occasion *occasion, int earliest, PathState seen_from)
{
    Navigator *navigator = occasion->navigator;
    bool still = true;
    return (PlanRequest){occasion->world,
                         occasion->rig,
                         &navigator->route,
                         earliest,
                         goal_target(&navigator->goal, &seen_from, &still),
                         &navigator->goal,
                         &navigator->search};
}

static bool try_abilities(const Occasion *occasion)
{
    Navigator *navigator = occasion->navigator;
    Route *route = &navigator->route;
    const PathState end = route_end(route)->path_state;
    if (end.retreat > 0 || end.backwards) {
        return false;
    }
    const PlanRequest request = request_of(occasion, earliest_branch(occasion), end);
    const Abilities *abilities = &occasion->rig->def.when_blocked;
    for (const Ability *ability = abilities->items; ability < abilities->items + abilities->count;
         ability++) {
        const int branch = tactics[*ability](&request);
        ASSERT(branch == NO_PLAN || (branch >= request.earliest && branch < route->count));
        if (branch == NO_PLAN) {
            continue;
        }
        PathState *path_state = route_cut(route, occasion->rig, branch);
        if (*ability == ABILITY_JUMP) {
            navigator->jump_goal = (JumpGoal){end.origin, request.target.point};
            route->way = BLOCK_JUMP;
        } else {
            planner_join_track(&navigator->goal, path_state);
        }
        return true;
    }
    return false;
}

static bool is_blocked(const Route *route)
{
    return route->way != BLOCK_NONE && route->way != BLOCK_JUMP;
}

static bool is_blocked_in_a_turn(const Occasion *occasion)
{
    const Navigator *navigator = occasion->navigator;
    PathState end = route_end(&navigator->route)->path_state;
    bool still = true;
    const Vec3 offset = vec_sub(goal_target(&navigator->goal, &end, &still).point, end.origin);
    return vec_dot(basis_facing(end.up, offset).z, end.forward) < TURNING;
}

/* A way that is open after backing off is one that the spider had no room to turn into. */
static bool try_after_retreat(const Occasion *occasion)
{
    Route *route = &occasion->navigator->route;
    if (route_end(route)->travel - occasion->here->travel > TOO_CLOSE * occasion->rig->reach
        || occasion->here->path_state.climbing || route->way == BLOCK_TRAFFIC) {
        return false;
    }
    if (occasion->rig->def.when_blocked.count == 0 && !is_blocked_in_a_turn(occasion)) {
        return false;
    }
    const int first = first_free_sample(occasion);
    for (size_t i = 0; i < COUNT_OF(retreats); i++) {
        PathState *path_state = route_cut(route, occasion->rig, first);
        path_state->retreat = retreats[i] * occasion->rig->reach;
        path_state->track = 0;
        extend(occasion, 2 * retreats[i] + 3 * TOO_CLOSE);
        if (!is_blocked(route) || try_abilities(occasion)) {
            return true;
        }
    }
    route_cut(route, occasion->rig, first)->retreat = 0;
    extend(occasion, 0);
    return false;
}

void navigator_update(Navigator *navigator, const World *world, const Rig *rig,
                      const RouteSample *here, double time)
{
    Route *route = &navigator->route;
    const Occasion occasion = {navigator, world, rig, here, time};
    const bool was_open = route->way == BLOCK_NONE;
    extend(&occasion, 0);
    for (int plans = 0; was_open && is_blocked(route); plans++) {
        if (plans == MOST_PLANS) {
            route->way = BLOCK_NONE;
            return;
        }
        const bool may_try = navigator->goal.path.count > 0 && time >= navigator->next_try;
        if (!may_try || (!try_abilities(&occasion) && !try_after_retreat(&occasion))) {
            navigator->next_try = may_try ? time + RETRY_TIME : navigator->next_try;
            route_stop_short(route, rig, here);
            return;
        }
        extend(&occasion, 0);
    }
}

bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig,
                     const RouteSample *here, double time)
{
    Route *route = &navigator->route;
    Goal *goal = &navigator->goal;
    if (goal->path.count == 0 || here->path_state.climbing) {
        return false;
    }
    const double collision_time = collision_time_on_route(world, rig, goal, route, here, time);
    if (collision_time == NO_COLLISION) {
        return false;
    }
    const Occasion occasion = {navigator, world, rig, here, time};
    const PlanRequest request =
        request_of(&occasion, first_free_sample(&occasion), here->path_state);
    const int branch = dodge_plan(&request, collision_time);
    if (branch == NO_PLAN) {
        return false;
    }
    PathState *path_state = route_cut(route, rig, branch);
    const bool was_dodging = path_state->track != 0 && path_state->ability == NO_ABILITY;
    planner_join_track(goal, path_state);
    navigator->next_try = 0;
    navigator_update(navigator, world, rig, here, time);
    return !was_dodging;
}

void navigator_free(Navigator *navigator)
{
    track_free(&navigator->goal.track);
    astar_free(&navigator->search);
}
