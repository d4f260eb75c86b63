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

static int (*const tactics[ABILITY_COUNT])(const Predicament *) = {
    [ABILITY_DETOUR] = detour_plan, [ABILITY_CLIMB] = climb_plan, [ABILITY_JUMP] = jump_plan};

typedef struct {
    Navigator *navigator;
    const World *world;
    const Rig *rig;
    const Station *here;
    double time;
} Occasion;

static void extend(const Occasion *occasion, double least_sight)
{
    const Rig *rig = occasion->rig;
    Navigator *navigator = occasion->navigator;
    const double sight = errand_is_chase(&navigator->errand) ? CHASE_SIGHT : FAR_SIGHT;
    route_extend(&navigator->route, occasion->world, rig, &navigator->errand, occasion->here,
                 occasion->time,
                 greater(rig->def.when_blocked.count > 0 ? sight : 0, least_sight) * rig->reach);
}

/* The first station that the body has not yet set out from or towards. */
static int first_free_station(const Occasion *occasion)
{
    const Route *route = &occasion->navigator->route;
    return route->count > 1 && route_station(route, 0)->clock < occasion->here->clock;
}

/* A new plan is for the target that is blocked, and leaves alone what earlier ones have settled. */
static int earliest_branch(const Occasion *occasion)
{
    const Route *route = &occasion->navigator->route;
    const Course *end = &route_end(route)->course;
    const bool is_chase = errand_is_chase(&occasion->navigator->errand);
    int branch = route->count - 1;
    for (; branch > first_free_station(occasion); branch--) {
        const Course *course = &route_station(route, branch - 1)->course;
        if ((course->waypoint != end->waypoint && !is_chase) || course->track != end->track
            || course->retreat > 0 || course->backwards) {
            break;
        }
    }
    return branch;
}

/* `seen_from` is the course whose target counts. */
static Predicament predicament_of(const Occasion *occasion, int earliest, Course seen_from)
{
    Navigator *navigator = occasion->navigator;
    bool still = true;
    return (Predicament){occasion->world,
                         occasion->rig,
                         &navigator->route,
                         earliest,
                         errand_target(&navigator->errand, &seen_from, &still),
                         &navigator->errand,
                         &navigator->search};
}

static bool try_abilities(const Occasion *occasion)
{
    Navigator *navigator = occasion->navigator;
    Route *route = &navigator->route;
    const Course end = route_end(route)->course;
    if (end.retreat > 0 || end.backwards) {
        return false;
    }
    const Predicament predicament = predicament_of(occasion, earliest_branch(occasion), end);
    const Abilities *abilities = &occasion->rig->def.when_blocked;
    for (const Ability *ability = abilities->items; ability < abilities->items + abilities->count;
         ability++) {
        const int branch = tactics[*ability](&predicament);
        if (branch == NO_PLAN) {
            continue;
        }
        Course *course = route_cut(route, occasion->rig, branch);
        if (*ability == ABILITY_JUMP) {
            navigator->hurdle = (Hurdle){end.origin, predicament.target.point};
            route->way = WAY_LEAP;
        } else {
            tactic_join_track(&navigator->errand, course);
        }
        return true;
    }
    return false;
}

static bool is_blocked(const Route *route)
{
    return route->way != WAY_OPEN && route->way != WAY_LEAP;
}

static bool is_blocked_in_a_turn(const Occasion *occasion)
{
    const Navigator *navigator = occasion->navigator;
    Course end = route_end(&navigator->route)->course;
    bool still = true;
    const Vec3 offset = vec_sub(errand_target(&navigator->errand, &end, &still).point, end.origin);
    return vec_dot(basis_facing(end.up, offset).z, end.forward) < TURNING;
}

/* A way that is open after backing off is one that the spider had no room to turn into. */
static bool try_after_retreat(const Occasion *occasion)
{
    Route *route = &occasion->navigator->route;
    if (route_end(route)->travel - occasion->here->travel > TOO_CLOSE * occasion->rig->reach
        || occasion->here->course.climbing || route->way == WAY_CROSSED) {
        return false;
    }
    if (occasion->rig->def.when_blocked.count == 0 && !is_blocked_in_a_turn(occasion)) {
        return false;
    }
    const int first = first_free_station(occasion);
    for (size_t i = 0; i < COUNT_OF(retreats); i++) {
        Course *course = route_cut(route, occasion->rig, first);
        course->retreat = retreats[i] * occasion->rig->reach;
        course->track = 0;
        extend(occasion, 2 * retreats[i] + 3 * TOO_CLOSE);
        if (!is_blocked(route) || try_abilities(occasion)) {
            return true;
        }
    }
    route_cut(route, occasion->rig, first)->retreat = 0;
    extend(occasion, 0);
    return false;
}

void navigator_update(Navigator *navigator, const World *world, const Rig *rig, const Station *here,
                      double time)
{
    Route *route = &navigator->route;
    const Occasion occasion = {navigator, world, rig, here, time};
    const bool was_open = route->way == WAY_OPEN;
    extend(&occasion, 0);
    for (int plans = 0; was_open && is_blocked(route); plans++) {
        if (plans == MOST_PLANS) {
            route->way = WAY_OPEN;
            return;
        }
        const bool may_try = navigator->errand.path.count > 0 && time >= navigator->next_try;
        if (!may_try || (!try_abilities(&occasion) && !try_after_retreat(&occasion))) {
            navigator->next_try = may_try ? time + RETRY_TIME : navigator->next_try;
            route_stop_short(route, rig, here);
            return;
        }
        extend(&occasion, 0);
    }
}

bool navigator_dodge(Navigator *navigator, const World *world, const Rig *rig, const Station *here,
                     double time)
{
    Route *route = &navigator->route;
    Errand *errand = &navigator->errand;
    if (errand->path.count == 0 || here->course.climbing) {
        return false;
    }
    const double peril = peril_on_route(world, rig, errand, route, here, time);
    if (peril == NO_PERIL) {
        return false;
    }
    const Occasion occasion = {navigator, world, rig, here, time};
    const Predicament predicament =
        predicament_of(&occasion, first_free_station(&occasion), here->course);
    const int branch = dodge_plan(&predicament, peril);
    if (branch == NO_PLAN) {
        return false;
    }
    Course *course = route_cut(route, rig, branch);
    const bool was_dodging = course->track != 0 && course->ability == NO_ABILITY;
    tactic_join_track(errand, course);
    navigator->next_try = 0;
    navigator_update(navigator, world, rig, here, time);
    return !was_dodging;
}

void navigator_free(Navigator *navigator)
{
    track_free(&navigator->errand.track);
    search_free(&navigator->search);
}
