#include "walker/nav/route.h"

#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"

/* The route runs this many seconds ahead, and this share of the reach more than braking needs. */
#define HORIZON_TIME 1.5
#define HORIZON_TRAVEL 0.8

/* A blocked spider stops this share of the reach short of the last place that it could get to. */
#define STOP_SHORT 0.2

/* The body is at the level for an obstacle this many seconds early, or this share of the reach. */
#define EARLY_TIME 0.35
#define EARLY_TRAVEL 0.25
#define DUCK_EARLIER 1.6 /* Times those, since the knees pass under a roof before and after it. */

/* It gets there by this share of the reach in a second, or by this slope if that is more. */
#define RAMP_SPEED 0.36
#define RAMP_SLOPE 0.35

static Station *station_to_write(Route *route, int index)
{
    return &route->ring[(unsigned)(route->first + index) % ROUTE_CAPACITY];
}

void route_restart(Route *route, const Station *start)
{
    route->first = 0;
    route->count = 1;
    route->ring[0] = *start;
    route->frontier = start->survey;
    route->anchor.survey.carriage = CARRIAGE_LEVEL;
    route->way = WAY_OPEN;
}

static double braking_travel(const Rig *rig, double rate)
{
    return square(rate) / (2 * rig->def.acceleration);
}

static bool sees_far_enough(const Route *route, const Rig *rig, const Station *here, double sight)
{
    const Station *end = route_end(route);
    const double needed = greater(HORIZON_TRAVEL * rig->reach, sight)
        + braking_travel(rig, greater(here->rate, end->rate));
    const bool rests = end->rate == 0 && end->course.retreat == 0 && route->count > 1
        && route_station(route, route->count - 2)->rate == 0;
    return end->clock - here->clock >= HORIZON_TIME
        && (rests || end->travel - here->travel >= needed);
}

/* A bound starts or ends somewhere between two stations, so each heeds its neighbour's. */
static void narrow(Survey *survey, const Survey *neighbour)
{
    survey->lowest = clamp(neighbour->lowest, survey->lowest, survey->highest);
    survey->highest = clamp(neighbour->highest, survey->lowest, survey->highest);
}

/* Puts a station on the ramp to or from a duck or a rise. False if it is off the ramp. */
static bool put_on_ramp(const Rig *rig, const Station *anchor, Station *station)
{
    const Carriage carriage = anchor->survey.carriage;
    const double sign = carriage == CARRIAGE_RISE ? 1 : -1;
    const double excess =
        sign * (anchor->survey.level - anchor->survey.floor - rig->def.body_default_height);
    const double early = carriage == CARRIAGE_DUCK ? DUCK_EARLIER : 1;
    const double by_time =
        RAMP_SPEED * rig->reach * (fabs(anchor->clock - station->clock) - early * EARLY_TIME);
    const double by_travel =
        RAMP_SLOPE * (fabs(anchor->travel - station->travel) - early * EARLY_TRAVEL * rig->reach);
    const double left = excess - greater(greater(by_time, by_travel), 0);
    Survey *survey = &station->survey;
    if (left <= 0 || (survey->carriage != CARRIAGE_LEVEL && survey->carriage != carriage)) {
        return false;
    }
    const double level = clamp(survey->floor + rig->def.body_default_height + sign * left,
                               survey->lowest, survey->highest);
    if (sign * (level - survey->level) > 0) {
        survey->level = level;
        survey->easy = greater(survey->easy, level);
        survey->on_ramp |= survey->carriage == CARRIAGE_LEVEL;
        survey->carriage = carriage;
    }
    return true;
}

/* The body is at its level before an obstacle, and keeps it until the last legs are clear. */
static void lay_ramps(Route *route, const Rig *rig)
{
    Station *end = station_to_write(route, route->count - 1);
    const Station own = *end;
    if (route->anchor.survey.carriage != CARRIAGE_LEVEL && !put_on_ramp(rig, &route->anchor, end)) {
        route->anchor.survey.carriage = CARRIAGE_LEVEL;
    }
    if (own.survey.carriage == CARRIAGE_LEVEL) {
        return;
    }
    if (end->survey.level == own.survey.level) {
        route->anchor = own;
    }
    for (int i = route->count - 2; i >= 0 && put_on_ramp(rig, &own, station_to_write(route, i));
         i--) {
    }
}

static double travel_rate(const Rig *rig, const Station *station)
{
    const Course *course = &station->course;
    const Vec3 normal = station->survey.floor_normal;
    const double slope = vec_dot(course->forward, normal) / vec_dot(course->up, normal);
    return course->speed * sqrt(1 + square(slope)) + fabs(course->turn_rate) * rig->span
        + course->pitch_rate * rig->def.body_default_height / 2;
}

Way station_next(const World *world, const Rig *rig, const Errand *errand, const Station *from,
                 Station *next)
{
    Course course = from->course;
    course_rebase(&course, from->survey.level);
    if (!steer_next(world, rig, errand, &course, from->survey.floor, &next->course)) {
        return WAY_NO_TARGET;
    }
    if (!course.backwards && next->course.speed > 0
        && snags_hold(&errand->snags, rig, next->course.origin)
        && !snags_hold(&errand->snags, rig, course.origin) && !next->course.climbing) {
        return WAY_STUCK;
    }
    const Way way = survey_next(world, rig, &course, &from->survey, &next->course, &next->survey);
    const double duration = next->course.time - course.time;
    next->clock = from->clock + duration;
    next->rate = travel_rate(rig, next);
    next->travel = from->travel + (from->rate + next->rate) / 2 * duration;
    const bool is_crossed = way == WAY_OPEN && traffic_is_entered(world, rig, from, next)
        && (!traffic_leaves_gap(world, rig, errand, next)
            || peril_from(world, rig, errand, next) != NO_PERIL);
    return is_crossed ? WAY_CROSSED : way;
}

void station_settle(const World *world, const Rig *rig, Station *station)
{
    Course *course = &station->course;
    Survey *survey = &station->survey;
    const Ray ray = {course_point(course, survey->level), vec_negate(course->up), rig->reach};
    Hit hit;
    if (world_ray(world, &ray, &hit) && !world_moves(world, hit.obstacle)) {
        survey->floor = course_level(course, hit.point);
        survey->level = survey->floor + rig->def.body_default_height;
    }
    course_rebase(course, survey->level);
}

static Way add_station(Route *route, const World *world, const Rig *rig, const Errand *errand,
                       double time)
{
    Station *end = station_to_write(route, route->count - 1);
    Station *next = station_to_write(route, route->count);
    Station from = *end;
    from.course.time = time;
    from.survey = route->frontier;
    const Way way = station_next(world, rig, errand, &from, next);
    if (way != WAY_OPEN) {
        return way;
    }
    route->frontier = next->survey;
    narrow(&end->survey, &route->frontier);
    narrow(&next->survey, &from.survey);
    route->count++;
    lay_ramps(route, rig);
    return WAY_OPEN;
}

/* A ramp that led to stations which have been dropped leads nowhere. */
static void level_last_ramp(Route *route, const Rig *rig)
{
    for (int i = route->count - 1; i >= 0 && route_station(route, i)->survey.on_ramp; i--) {
        Survey *survey = &station_to_write(route, i)->survey;
        survey->level =
            clamp(survey->floor + rig->def.body_default_height, survey->lowest, survey->highest);
        survey->carriage = CARRIAGE_LEVEL;
        survey->on_ramp = false;
    }
}

void route_stop_short(Route *route, const Rig *rig, const Station *here)
{
    double wanted = route_end(route)->travel - STOP_SHORT * rig->reach;
    /* A spider at rest does not set out for a step or two, or each new look would creep it on. */
    if (here->rate == 0 && wanted < here->travel + STOP_SHORT * rig->reach) {
        wanted = here->travel;
    }
    const double needed = here->travel + braking_travel(rig, here->rate);
    while (route->count > 1) {
        /* Nor is it worth ducking or rising only to be blocked a little further on. */
        const Station *end = route_end(route);
        const bool is_forced = end->survey.carriage != CARRIAGE_LEVEL && !end->survey.on_ramp;
        const Station *earlier = route_station(route, route->count - 2);
        if (end->travel <= wanted - (is_forced ? 2 * STOP_SHORT * rig->reach : 0)
            || earlier->travel < needed || earlier->clock < here->clock) {
            break;
        }
        route->count--;
    }
    level_last_ramp(route, rig);
}

Course *route_cut(Route *route, const Rig *rig, int last)
{
    route->count = last + 1;
    level_last_ramp(route, rig);
    route->frontier = route_end(route)->survey;
    route->anchor.survey.carriage = CARRIAGE_LEVEL;
    route->way = WAY_OPEN;
    return &station_to_write(route, last)->course;
}

void route_shift(Route *route, Vec3 shift)
{
    for (int i = 0; i < route->count; i++) {
        Course *course = &station_to_write(route, i)->course;
        course->origin = vec_add(course->origin, shift);
    }
}

void route_extend(Route *route, const World *world, const Rig *rig, const Errand *errand,
                  const Station *here, double time, double sight)
{
    while (route->count > 1 && route_station(route, 1)->clock <= here->clock) {
        route->first = (route->first + 1) % ROUTE_CAPACITY;
        route->count--;
    }
    while (route->way == WAY_OPEN && route->count < ROUTE_CAPACITY
           && !sees_far_enough(route, rig, here, sight)) {
        route->way =
            add_station(route, world, rig, errand, time + route_end(route)->clock - here->clock);
    }
}

/* The parabola from `from` to `to` that sets out by `start` over the whole way. */
static Vec3 curve(Vec3 from, Vec3 start, Vec3 to, double share)
{
    const Vec3 bend = vec_sub(vec_sub(to, from), start);
    return vec_along(from, vec_along(start, bend, share), share);
}

static inline void blend_levels(Survey *survey, const Survey *next, double share)
{
    survey->floor = lerp(survey->floor, next->floor, share);
    survey->level = lerp(survey->level, next->level, share);
    survey->lowest = lerp(survey->lowest, next->lowest, share);
    survey->highest = lerp(survey->highest, next->highest, share);
    survey->easy = lerp(survey->easy, next->easy, share);
}

static Station between(const Station *a, const Station *b, double share)
{
    const double duration = b->clock - a->clock;
    Station at = *a;
    at.clock = a->clock + duration * share;
    at.rate = lerp(a->rate, b->rate, share);
    at.travel = lesser(a->travel + (a->rate + at.rate) / 2 * duration * share, b->travel);

    course_rebase(&at.course, b->course.datum);
    const Course *from = &a->course;
    const Vec3 step = vec_scale(course_way(from), from->speed * duration);
    const Vec3 turn = vec_scale(vec_cross(from->up, from->forward), from->turn_rate * duration);
    at.course.origin = curve(at.course.origin, step, b->course.origin, share);
    at.course.up = vec_lerp(from->up, b->course.up, share);
    at.course.forward =
        vec_unit_or(curve(from->forward, turn, b->course.forward, share), from->forward);
    if (from->climbing || b->course.climbing) {
        at.course.up = vec_unit_or(at.course.up, from->up);
        at.course.forward = basis_facing(at.course.up, at.course.forward).z;
        at.course.climbing = true;
        at.survey.clearing = no_clearing();
    }
    at.course.speed = lerp(from->speed, b->course.speed, share);
    at.course.turn_rate = lerp(from->turn_rate, b->course.turn_rate, share);

    Survey *survey = &at.survey;
    blend_levels(survey, &b->survey, share);
    survey->own_lowest = lerp(survey->own_lowest, b->survey.own_lowest, share);
    survey->own_highest = lerp(survey->own_highest, b->survey.own_highest, share);
    survey->floor_normal = vec_lerp(survey->floor_normal, b->survey.floor_normal, share);
    survey->body_up = vec_unit_or(vec_lerp(survey->body_up, b->survey.body_up, share), from->up);
    return at;
}

/* The last station at or before `clock`, and the share of the way from there to the next. */
static int find_clock(const Route *route, double clock, double *share)
{
    int i = 0;
    while (i + 1 < route->count && route_station(route, i + 1)->clock <= clock) {
        i++;
    }
    const double start = route_station(route, i)->clock;
    *share =
        i + 1 < route->count ? (clock - start) / (route_station(route, i + 1)->clock - start) : 0;
    return i;
}

Station route_at_clock(const Route *route, double clock)
{
    double share = 0;
    const int i = find_clock(route, clock, &share);
    return i + 1 < route->count
        ? between(route_station(route, i), route_station(route, i + 1), share)
        : *route_end(route);
}

Survey route_levels_at(const Route *route, double clock)
{
    double share = 0;
    const int i = find_clock(route, clock, &share);
    Survey survey = route_station(route, i)->survey;
    if (i + 1 < route->count) {
        blend_levels(&survey, &route_station(route, i + 1)->survey, share);
    }
    return survey;
}

Station route_at_travel(const Route *route, double travel)
{
    for (int i = 1; i < route->count; i++) {
        const Station *a = route_station(route, i - 1);
        const Station *b = route_station(route, i);
        if (travel < b->travel) {
            return between(a, b, greater(travel - a->travel, 0) / (b->travel - a->travel));
        }
    }
    return *route_end(route);
}
