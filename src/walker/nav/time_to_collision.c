#include "walker/nav/time_to_collision.h"

#include "walker/nav/traffic.h"

/* An escape is a half turn, a walk of this many spans, and this many seconds to spare. */
#define ESCAPE_SPANS 3.0
#define SPARE_TIME 0.5

/* This share of the span counts. Further out are only shins, which step out of the way themselves.
 */
#define CORE 0.8

/* Seconds between the moments of a spider that waits. */
#define WAIT_STEP 0.25

enum { MOST_MOMENTS = 1000 };

typedef struct {
    const World *world;
    const Rig *rig;
    const Errand *errand;
    double until;
    Station at;
    int moments;
    bool is_over;
    double peril;
} Forecast;

static void move_to(Forecast *forecast, const Station *next, double time)
{
    const World *world = forecast->world;
    const Rig *rig = forecast->rig;
    const Box box = traffic_envelope(rig, &next->course, &next->survey);
    Box core = box;
    core.half.x = core.half.z = CORE * rig->span;
    const bool is_hit =
        world_motion_meets(world, &core, forecast->at.course.time, time, HIT_TERRAIN);
    forecast->peril = is_hit ? time : NO_PERIL;
    forecast->is_over = is_hit || time >= forecast->until || ++forecast->moments == MOST_MOMENTS
        || next->course.arrived || !world_motion_reaches(world, &box)
        || traffic_carries(world, rig, next, time);
    forecast->at = *next;
    forecast->at.course.time = time;
}

static double steer_on(Forecast *forecast)
{
    const Station *at = &forecast->at;
    Station next = *at;
    while (!forecast->is_over
           && steer_next(forecast->world, forecast->rig, forecast->errand, &at->course,
                         at->survey.floor, &next.course)) {
        station_settle(forecast->world, forecast->rig, &next);
        move_to(forecast, &next, next.course.time);
    }
    return forecast->peril;
}

static double stay(Forecast *forecast)
{
    const Station end = forecast->at;
    while (!forecast->is_over) {
        move_to(forecast, &end, forecast->at.course.time + WAIT_STEP);
    }
    return forecast->peril;
}

double peril_from(const World *world, const Rig *rig, const Errand *errand, const Station *start)
{
    return steer_on(&(Forecast){world, rig, errand, HUGE_VAL, *start, .peril = NO_PERIL});
}

double peril_on_route(const World *world, const Rig *rig, const Errand *errand, const Route *route,
                      const Station *here, double time)
{
    const double escape =
        180 / rig->def.turn_speed + ESCAPE_SPANS * rig->span / rig_cruise_speed(rig) + SPARE_TIME;
    Forecast forecast = {world, rig, errand, time + escape, .at.course.time = time};
    move_to(&forecast, here, time);
    for (int i = 0; i < route->count && !forecast.is_over; i++) {
        const Station *station = route_station(route, i);
        if (station->clock > here->clock) {
            move_to(&forecast, station, time + station->clock - here->clock);
        }
    }
    return route->way == WAY_OPEN ? steer_on(&forecast) : stay(&forecast);
}
