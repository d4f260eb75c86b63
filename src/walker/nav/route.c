#include "walker/nav/route.h"

#include "walker/nav/drive_steering.h"
#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"

/*
 * The route runs at least this many seconds ahead, and this share of a leg's length beyond the
 * braking distance.
 */
#define ROUTE_LOOKAHEAD_TIME 1.5
#define ROUTE_LOOKAHEAD_TRAVEL 0.8

/* The same for a driven spider, which needs less time still on open ground. */
#define DRIVEN_LOOKAHEAD_TIME 1.0
#define DRIVEN_LOOKAHEAD_TRAVEL 1.0
#define OPEN_LOOKAHEAD_TIME 0.5
enum { MAX_DRIVEN_SAMPLES = 48 };

/*
 * A blocked spider stops this share of a leg's length short of the last place that it could get to.
 */
#define STOP_SHORT 0.2

/*
 * The body is at the level for an obstacle this many seconds early, or this share of a leg's
 * length.
 */
#define RAMP_LEAD_TIME 0.35
#define RAMP_LEAD_TRAVEL 0.25

/*
 * A duck multiplies both leads by this, since the knees pass under a roof before and after the
 * body.
 */
#define DUCK_LEAD_FACTOR 1.6

/*
 * The ramp to that level changes height by this many leg lengths a second, or at this rise over run
 * if that is faster.
 */
#define RAMP_SPEED 0.36
#define RAMP_SLOPE 0.35

/* A squeeze applies in full from this share of a leg's length before a wall, and sets in by this
 * much for each unit of travel before that. */
#define SQUEEZE_LEAD 0.7
#define SQUEEZE_ONSET 0.7

/* A wall within this share of a leg's length of the hips leaves thick legs little room. */
#define TIGHT_HIP_ROOM 0.22

/* Thick legs need this share of a leg's length of route, to narrow in time. */
#define THICK_LOOKAHEAD_TRAVEL 1.5

static RouteSample *sample_to_write(Route *route, int index)
{
    ASSERT(index >= 0 && index <= route->count && route->first + index < route->capacity);
    return &route->samples[route->first + index];
}

void route_restart(Route *route, const RouteSample *start)
{
    route->first = 0;
    route->count = 1;
    *sample_to_write(route, 0) = *start;
    route->frontier = start->clearance;
    route->anchor.clearance.height_mode = HEIGHT_MODE_LEVEL;
    route->block = BLOCK_NONE;
}

int route_first_stop(const Route *route, const Rig *rig, const RouteSample *here)
{
    const double travel = here->travel + braking_travel(rig, here->rate);
    int index = 0;
    while (index + 1 < route->count
           && (route_sample(route, index)->travel < travel
               || route_sample(route, index)->clock < here->clock)) {
        index++;
    }
    return index;
}

bool route_reaches_far_enough(const Rig *rig, const RouteSample *here, const RouteSample *end,
                              double lookahead)
{
    const double needed =
        greater((rig->is_thick ? THICK_LOOKAHEAD_TRAVEL : ROUTE_LOOKAHEAD_TRAVEL) * rig->reach,
                lookahead)
        + braking_travel(rig, greater(here->rate, end->rate));
    return end->clock - here->clock >= ROUTE_LOOKAHEAD_TIME && end->travel - here->travel >= needed;
}

static bool has_room_to_stop(const Rig *rig, const RouteSample *here, const RouteSample *end)
{
    return end->rate == 0
        || end->travel - here->travel >= braking_travel(rig, here->rate) + here->rate * TICK;
}

/* The next command will change a driven route, so it is no longer than the legs and the ramps need.
 */
static bool sees_far_enough_to_drive(const Route *route, const Rig *rig, const RouteSample *here,
                                     bool rests)
{
    const RouteSample *end = route_end(route);
    const bool is_open = end->clearance.is_estimate;
    const double needed = braking_travel(rig, greater(here->rate, end->rate))
        + (is_open ? rig->longest_stride : DRIVEN_LOOKAHEAD_TRAVEL * rig->reach);
    const bool must_make_do = route->count >= MAX_DRIVEN_SAMPLES || rig_is_out_of_work(rig);
    return (must_make_do && route->count > 2 && has_room_to_stop(rig, here, end))
        || (end->clock - here->clock
                >= (is_open || rests ? OPEN_LOOKAHEAD_TIME : DRIVEN_LOOKAHEAD_TIME)
            && (rests || end->travel - here->travel >= needed));
}

bool route_sees_far_enough(const Route *route, const Rig *rig, const Goal *goal,
                           const RouteSample *here, double lookahead)
{
    const RouteSample *end = route_end(route);
    const bool rests = end->rate == 0 && end->path_state.retreat == 0 && route->count > 1
        && route_sample(route, route->count - 2)->rate == 0;
    if (lookahead == ONLY_TO_STOP) {
        return has_room_to_stop(rig, here, end);
    }
    if (goal->kind == GOAL_DRIVE) {
        return sees_far_enough_to_drive(route, rig, here, rests);
    }
    return rests ? end->clock - here->clock >= ROUTE_LOOKAHEAD_TIME
                 : route_reaches_far_enough(rig, here, end, lookahead);
}

/*
 * A height bound starts or ends somewhere between two samples, so each also obeys its neighbour's.
 */
static void narrow(BodyClearance *clearance, const BodyClearance *neighbour)
{
    clearance->lowest = clamp(neighbour->lowest, clearance->lowest, clearance->highest);
    clearance->highest = clamp(neighbour->highest, clearance->lowest, clearance->highest);
}

/* Puts a sample on the ramp to or from a duck or a rise. False if it is off the ramp. */
static bool put_on_ramp(const Rig *rig, const RouteSample *anchor, RouteSample *sample)
{
    const HeightMode height_mode = anchor->clearance.height_mode;
    const double sign = height_mode == HEIGHT_MODE_RISE ? 1 : -1;
    const double excess =
        sign * (anchor->clearance.level - anchor->clearance.floor - rig->def.body_default_height);
    const double early = height_mode == HEIGHT_MODE_DUCK ? DUCK_LEAD_FACTOR : 1;
    const double by_time =
        RAMP_SPEED * rig->reach * (fabs(anchor->clock - sample->clock) - early * RAMP_LEAD_TIME);
    const double by_travel = RAMP_SLOPE
        * (fabs(anchor->travel - sample->travel) - early * RAMP_LEAD_TRAVEL * rig->reach);
    const double left = excess - greater(greater(by_time, by_travel), 0);
    BodyClearance *clearance = &sample->clearance;
    if (left <= 0
        || (clearance->height_mode != HEIGHT_MODE_LEVEL && clearance->height_mode != height_mode)) {
        return false;
    }
    const double level = clamp(clearance->floor + rig->def.body_default_height + sign * left,
                               clearance->lowest, clearance->highest);
    if (sign * (level - clearance->level) > 0) {
        clearance->level = level;
        clearance->easy = greater(clearance->easy, level);
        clearance->on_ramp |= clearance->height_mode == HEIGHT_MODE_LEVEL;
        clearance->height_mode = height_mode;
    }
    return true;
}

/* The body is at its level before an obstacle, and keeps it until the last legs are clear. */
static void lay_ramps(Route *route, const Rig *rig)
{
    RouteSample *end = sample_to_write(route, route->count - 1);
    const RouteSample own = *end;
    if (route->anchor.clearance.height_mode != HEIGHT_MODE_LEVEL
        && !put_on_ramp(rig, &route->anchor, end)) {
        route->anchor.clearance.height_mode = HEIGHT_MODE_LEVEL;
    }
    if (own.clearance.height_mode == HEIGHT_MODE_LEVEL) {
        return;
    }
    if (end->clearance.level == own.clearance.level) {
        route->anchor = own;
    }
    for (int i = route->count - 2; i >= 0 && put_on_ramp(rig, &own, sample_to_write(route, i));
         i--) {
    }
}

/* The legs narrow before the front ones get to a wall. */
static void announce_squeeze(Route *route, const Rig *rig)
{
    const RouteSample *end = route_end(route);
    for (int side = 0; side < 2; side++) {
        double squeeze = end->clearance.squeeze[side];
        for (int i = route->count - 2; i >= 0 && squeeze > 0; i--) {
            RouteSample *sample = sample_to_write(route, i);
            const double early =
                greater(end->travel - sample->travel - SQUEEZE_LEAD * rig->reach, 0);
            squeeze = end->clearance.squeeze[side] - SQUEEZE_ONSET * early;
            sample->clearance.squeeze[side] = greater(sample->clearance.squeeze[side], squeeze);
        }
    }
}

static double travel_rate(const Rig *rig, const RouteSample *sample)
{
    const PathState *path_state = &sample->path_state;
    const Vec3 normal = sample->clearance.floor_normal;
    const double slope =
        vec_dot(path_direction(path_state), normal) / vec_dot(path_state->up, normal);
    return path_state->speed * sqrt(1 + square(slope)) + fabs(path_state->turn_rate) * rig->span
        + path_state->pitch_rate * rig->def.body_default_height / 2;
}

/* Only a spider that can detour, or that wanders, is warned, and not while it follows a plan. */
static bool is_getting_tight(const Rig *rig, const Goal *goal, const RouteSample *from,
                             const RouteSample *next)
{
    const PathState *path_state = &next->path_state;
    bool is_tight = false;
    for (int side = 0; side < 2; side++) {
        const double squeeze = next->clearance.squeeze[side];
        is_tight |= squeeze > from->clearance.squeeze[side]
            && rig_full_width(rig) - squeeze < rig->def.body_width + TIGHT_HIP_ROOM * rig->reach;
    }
    return is_tight && goal->kind != GOAL_DRIVE && !goal->takes_tight_ways && path_state->track == 0
        && !path_state->backwards && path_state->retreat == 0 && path_state->speed > 0
        && (goal->kind == GOAL_WANDER || has_ability(&rig->def.when_blocked, ABILITY_DETOUR));
}

BlockReason route_sample_next(const World *world, const Rig *rig, const Goal *goal,
                              const RouteSample *from, RouteSample *next)
{
    PathState path_state = from->path_state;
    path_rebase(&path_state, from->clearance.level);
    rig_spend(rig, WORK_ROUTE_SAMPLE);
    const bool is_driven = goal->kind == GOAL_DRIVE;
    if (is_driven || goal->halts || path_has_course(&path_state)) {
        steer_driven(world, rig, goal, &path_state, &from->clearance, &next->path_state);
    } else if (!steer_next(world, rig, goal, &path_state, from->clearance.floor,
                           &next->path_state)) {
        return BLOCK_NO_TARGET;
    }
    if (goal_is_left_by(goal, path_state.origin, next->path_state.origin)) {
        return BLOCK_NO_ROOM;
    }
    if (!path_state.backwards && next->path_state.speed > 0
        && blocked_spots_contain(&goal->blocked_spots, rig, next->path_state.origin)
        && !blocked_spots_contain(&goal->blocked_spots, rig, path_state.origin)
        && !next->path_state.climbing) {
        return BLOCK_STUCK;
    }
    const BlockReason block = (is_driven ? clearance_next_quickly : clearance_next)(
        world, rig, &path_state, &from->clearance, &next->path_state, &next->clearance);
    const double duration = next->path_state.time - path_state.time;
    next->clock = from->clock + duration;
    next->rate = travel_rate(rig, next);
    next->travel = from->travel + (from->rate + next->rate) / 2 * duration;
    ASSERT(next->clock > from->clock);
    ASSERT(next->rate >= 0 && next->travel >= from->travel);
    if (block == BLOCK_NONE && is_getting_tight(rig, goal, from, next)) {
        return BLOCK_TIGHT;
    }
    const bool is_crossed = block == BLOCK_NONE && !is_driven
        && traffic_is_entered(world, rig, from, next)
        && (!traffic_leaves_gap(world, rig, goal, next)
            || collision_time_from(world, rig, goal, next) != NO_COLLISION);
    return is_crossed ? BLOCK_TRAFFIC : block;
}

void route_sample_estimate(const World *world, const Rig *rig, RouteSample *sample)
{
    PathState *path_state = &sample->path_state;
    BodyClearance *clearance = &sample->clearance;
    const Ray ray = {path_point(path_state, clearance->level), vec_negate(path_state->up),
                     rig->reach};
    Hit hit;
    if (world_ray(world, &ray, &hit) && !world_moves(world, hit.obstacle)) {
        clearance->floor = path_level(path_state, hit.point);
        clearance->level = clearance->floor + rig->def.body_default_height;
    }
    path_rebase(path_state, clearance->level);
}

static BlockReason add_sample(Route *route, const World *world, const Rig *rig, const Goal *goal,
                              double time)
{
    RouteSample *end = sample_to_write(route, route->count - 1);
    RouteSample *next = sample_to_write(route, route->count);
    RouteSample from = *end;
    from.path_state.time = time;
    from.clearance = route->frontier;
    const BlockReason block = route_sample_next(world, rig, goal, &from, next);
    if (block != BLOCK_NONE) {
        return block;
    }
    route->frontier = next->clearance;
    narrow(&end->clearance, &route->frontier);
    narrow(&next->clearance, &from.clearance);
    route->count++;
    lay_ramps(route, rig);
    announce_squeeze(route, rig);
    return BLOCK_NONE;
}

/* A ramp that led to samples which have been dropped leads nowhere. */
static void level_last_ramp(Route *route, const Rig *rig)
{
    for (int i = route->count - 1; i >= 0 && route_sample(route, i)->clearance.on_ramp; i--) {
        BodyClearance *clearance = &sample_to_write(route, i)->clearance;
        clearance->level = clamp(clearance->floor + rig->def.body_default_height, clearance->lowest,
                                 clearance->highest);
        clearance->height_mode = HEIGHT_MODE_LEVEL;
        clearance->on_ramp = false;
    }
}

void route_stop_short(Route *route, const Rig *rig, const RouteSample *here)
{
    double wanted = route_end(route)->travel - STOP_SHORT * rig->reach;
    /*
     * A spider at rest does not set out for a step or two, or each replan would make it creep
     * forwards.
     */
    if (here->rate == 0 && wanted < here->travel + STOP_SHORT * rig->reach) {
        wanted = here->travel;
    }
    const double needed = here->travel + braking_travel(rig, here->rate);
    while (route->count > 1) {
        /* Nor is it worth ducking or rising only to be blocked a little further on. */
        const RouteSample *end = route_end(route);
        const bool is_forced =
            end->clearance.height_mode != HEIGHT_MODE_LEVEL && !end->clearance.on_ramp;
        const RouteSample *earlier = route_sample(route, route->count - 2);
        if (end->travel <= wanted - (is_forced ? 2 * STOP_SHORT * rig->reach : 0)
            || earlier->travel < needed || earlier->clock < here->clock) {
            break;
        }
        route->count--;
    }
    level_last_ramp(route, rig);
}

PathState *route_cut(Route *route, const Rig *rig, int last)
{
    ASSERT(last >= 0 && last < route->count);
    route->count = last + 1;
    level_last_ramp(route, rig);
    route->frontier = route_end(route)->clearance;
    route->anchor.clearance.height_mode = HEIGHT_MODE_LEVEL;
    route->block = BLOCK_NONE;
    return &sample_to_write(route, last)->path_state;
}

void route_begin_path(Route *route)
{
    for (int i = 0; i < route->count; i++) {
        PathState *path_state = &sample_to_write(route, i)->path_state;
        path_state->waypoint = 0;
        path_state->arrived = false;
    }
}

void route_shift(Route *route, Vec3 shift)
{
    for (int i = 0; i < route->count; i++) {
        PathState *path_state = &sample_to_write(route, i)->path_state;
        path_state->origin = vec_add(path_state->origin, shift);
    }
}

bool route_extend(Route *route, const World *world, const Rig *rig, const Goal *goal,
                  const RouteSample *here, double time, double lookahead)
{
    while (route->count > 1 && route_sample(route, 1)->clock <= here->clock) {
        route->first++;
        route->count--;
    }
    while (route->block == BLOCK_NONE && route->count < MAX_ROUTE_SAMPLES
           && !route_sees_far_enough(route, rig, goal, here, lookahead)) {
        if (!route_reserve(route)) {
            return false;
        }
        route->block =
            add_sample(route, world, rig, goal, time + route_end(route)->clock - here->clock);
    }
    return true;
}
