#include "walker/nav/time_to_collision.h"

#include "walker/nav/traffic.h"
#include "walker/rig/world_clock.h"

/*
 * The forecast lasts as long as an escape: a half turn, a walk of this many times Rig.span, and
 * this many seconds to spare.
 */
#define ESCAPE_SPANS 3.0
#define ESCAPE_SPARE_TIME 0.5

/*
 * Only a hit within this share of Rig.span counts. Further out are only shins, which step out of
 * the way themselves.
 */
#define CORE_SPAN 0.8

/* The forecast's time step for a spider that stands still, in seconds. */
#define WAIT_STEP 0.25

enum { MAX_FORECAST_STEPS = 1000 };

typedef struct {
    const World *world;
    const Rig *rig;
    const Goal *goal;
    double until;
    RouteSample at;
    int steps;
    bool is_over;
    double collision_time;
} CollisionForecast;

static void move_to(CollisionForecast *forecast, const RouteSample *next, double time)
{
    const World *world = forecast->world;
    const Rig *rig = forecast->rig;
    const Box box = traffic_envelope(rig, &next->path_state, &next->clearance);
    rig_spend(rig, 2 * WORK_BOX_TEST);
    Box core = box;
    core.half.x = core.half.z = CORE_SPAN * rig->span;
    const bool is_hit =
        clock_motion_meets(world, rig, &core, forecast->at.path_state.time, time, HIT_TERRAIN);
    forecast->collision_time = is_hit ? time : NO_COLLISION;
    forecast->is_over = is_hit || time >= forecast->until || ++forecast->steps == MAX_FORECAST_STEPS
        || next->path_state.arrived || !world_motion_reaches(world, &box)
        || traffic_carries(world, rig, next, time);
    forecast->at = *next;
    forecast->at.path_state.time = time;
}

static double steer_on(CollisionForecast *forecast)
{
    const RouteSample *at = &forecast->at;
    RouteSample next = *at;
    while (!forecast->is_over
           && steer_next(forecast->world, forecast->rig, forecast->goal, &at->path_state,
                         at->clearance.floor, &next.path_state)) {
        route_sample_estimate(forecast->world, forecast->rig, &next);
        move_to(forecast, &next, next.path_state.time);
    }
    return forecast->collision_time;
}

static double stay(CollisionForecast *forecast)
{
    const RouteSample end = forecast->at;
    while (!forecast->is_over) {
        move_to(forecast, &end, forecast->at.path_state.time + WAIT_STEP);
    }
    return forecast->collision_time;
}

double collision_time_from(const World *world, const Rig *rig, const Goal *goal,
                           const RouteSample *start)
{
    return steer_on(
        &(CollisionForecast){world, rig, goal, HUGE_VAL, *start, .collision_time = NO_COLLISION});
}

double collision_time_on_route(const World *world, const Rig *rig, const Goal *goal,
                               const Route *route, const RouteSample *here, double time)
{
    const double escape = 180 / rig->def.turn_speed
        + ESCAPE_SPANS * rig->span / rig_cruise_speed(rig) + ESCAPE_SPARE_TIME;
    CollisionForecast forecast = {world, rig, goal, time + escape, .at.path_state.time = time};
    move_to(&forecast, here, time);
    for (int i = 0; i < route->count && !forecast.is_over; i++) {
        const RouteSample *sample = route_sample(route, i);
        if (sample->clock > here->clock) {
            move_to(&forecast, sample, time + sample->clock - here->clock);
        }
    }
    return route->block == BLOCK_NONE ? steer_on(&forecast) : stay(&forecast);
}
