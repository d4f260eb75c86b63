#include "walker/body/body.h"

/* Seconds. */
#define LEVEL_LOOKAHEAD_TIME 0.25   /* It makes for the level that it wants this far ahead, */
#define VERTICAL_EASE_TIME 0.07     /* and takes up the speed for that over this long. */
#define SLOWDOWN_LOOKAHEAD_TIME 1.1 /* It slows for the bounds of the stations this far ahead, */
#define FUNNEL_TIME 0.3             /* and keeps within those of the stations this far ahead. */
#define BOUND_TIME 0.15             /* A bound that is already here is met over this long, */
#define MIN_SAMPLE_TIME 0.06        /* and no station counts as nearer than this. */
#define BIAS_TIME 0.35

/* For its legs, the body sinks this share of the way from its default height to its least. */
#define MAX_SINK 0.5

/* Where the legs are put out by this much, it goes no faster than this share of leg_speed. */
#define TIGHT_STRAIN 0.15
#define CAREFUL_SPEED 0.45

/* Shares of the reach. */
#define CAREFUL_DISTANCE 0.2 /* It has slowed this far before such a place. */
#define MAX_BIAS 0.1

#define LEVEL_TOLERANCE 0.004
#define MIN_VERTICAL_SPEED_LIMIT 0.6 /* In a second. */

static double wanted_level(const Body *body, const BodyClearance *clearance)
{
    return clamp(lesser(clearance->level + body->bias, clearance->easy), clearance->lowest,
                 clearance->highest);
}

static double bias_of(const Rig *rig, const RouteSample *sample, Vec3 mean)
{
    const double max_bias = sample->path_state.climbing ? 0 : MAX_BIAS * rig->reach;
    return clamp(path_level(&sample->path_state, mean) - sample->clearance.floor, -max_bias,
                 max_bias);
}

void body_place(Body *body, const Rig *rig, const RouteSample *sample, Vec3 mean)
{
    *body = (Body){.here = *sample, .pace = 1, .bias = bias_of(rig, sample, mean)};
    body->level = wanted_level(body, &sample->clearance);
    body->posture = clearance_posture(&sample->clearance, &sample->path_state, body->level);
}

Posture body_predict(const Body *body, const Route *route, double travel)
{
    ASSERT(isfinite(travel));
    const RouteSample there = route_at_travel(route, body->here.travel + travel);
    const BodyClearance *clearance = &there.clearance;
    const double level_error = body->level - wanted_level(body, &body->here.clearance);
    const double level = wanted_level(body, clearance) + level_error / 2;
    return clearance_posture(clearance, &there.path_state,
                             clamp(level, clearance->lowest, clearance->highest));
}

HeightMode body_height_mode(const Body *body, const Route *route)
{
    return route_levels_at(route, body->here.clock + LEVEL_LOOKAHEAD_TIME * body->pace).height_mode;
}

static double max_vertical_speed(const Rig *rig)
{
    return lesser(greater(1.5 * rig->def.move_speed, MIN_VERTICAL_SPEED_LIMIT * rig->reach),
                  rig->top_speed);
}

static bool is_tight(const BodyClearance *clearance)
{
    return clearance->slope_bound.slope > GENTLE_SLOPE
        && (clearance->strain > TIGHT_STRAIN || clearance->height_mode != HEIGHT_MODE_LEVEL);
}

/* The most travel in a second that leaves time to stop, and to reach each station's free levels. */
static double route_top_rate(const Body *body, const Rig *rig, const Route *route)
{
    const RouteSample *here = &body->here;
    const RouteSample *end = route_end(route);
    double top = HUGE_VAL;
    if (end->rate > 0) {
        /* Braking in whole ticks covers a little more ground than the smooth law says. */
        const double loss = rig->def.acceleration * TICK;
        top = sqrt(square(loss / 2) + 2 * rig->def.acceleration * (end->travel - here->travel))
            - loss / 2;
        top = greater(top, loss);
    }
    for (int i = 1; i < route->count; i++) {
        const RouteSample *sample = route_sample(route, i);
        if (sample->clock > here->clock + SLOWDOWN_LOOKAHEAD_TIME) {
            break;
        }
        if (is_tight(&sample->clearance)) {
            const double careful = CAREFUL_SPEED * rig->def.leg_speed;
            const double room =
                greater(sample->travel - here->travel - CAREFUL_DISTANCE * rig->reach, 0);
            top = lesser(top, sqrt(square(careful) + rig->def.acceleration * room));
        }
        const double off =
            clamp(body->level, sample->clearance.lowest, sample->clearance.highest) - body->level;
        const double miss = fabs(off) - LEVEL_TOLERANCE * rig->reach;
        if (miss > 0) {
            const double lacking = greater(
                max_vertical_speed(rig) - (off > 0 ? body->vertical_speed : -body->vertical_speed),
                0);
            const double time = lesser(
                (miss + square(lacking) / (2 * MAX_BODY_ACCELERATION)) / max_vertical_speed(rig),
                sqrt(2 * miss / MAX_BODY_ACCELERATION) + miss / max_vertical_speed(rig));
            top = lesser(top, (sample->travel - here->travel) / time);
        }
    }
    return top;
}

static double choose_pace(const Body *body, const Rig *rig, const Route *route,
                          const LegSupport *support)
{
    const double rate = body->here.rate;
    if (rate <= 0) {
        return 1;
    }
    const double before = body->pace * rate;
    const double route_top = route_top_rate(body, rig, route);
    const double top = lesser(route_top, support->top_rate);
    const bool urgent = support->strained || route_top < before - 2 * rig->def.acceleration * TICK;
    const double brake =
        urgent ? greater(MAX_BODY_ACCELERATION, rig->def.acceleration) : rig->def.acceleration;
    const double gain = rig->def.acceleration * (1 - square(body->pace) / 2);
    return clamp(clamp(top, before - brake * TICK, before + gain * TICK) / rate, 0, 1);
}

/* How far the body can rise before a leg is `stretch` of its reach; below 0 if one is past it. */
static double headroom_of_legs(const Body *body, const Rig *rig, const Vec3 feet[], double stretch)
{
    /* A leg that is well short of it leaves more room than one tick can use. */
    const double max_length2 = square(stretch * rig->reach);
    const double slack2 = square((stretch - 0.15) * rig->reach);
    double room = HUGE_VAL;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const Vec3 limb = vec_sub(rig_hip(rig, &body->posture, leg), feet[leg]);
        const double length2 = vec_length2(limb);
        const double drop = vec_dot(limb, body->posture.up);
        if (length2 > slack2 && drop > 0) {
            room = lesser(room, sqrt(greater(max_length2 - length2 + square(drop), 0)) - drop);
        }
    }
    return room;
}

/* Holds `vertical_speed` to what keeps the body within each station's bounds, the nearest last. */
static double funnel(const Body *body, const Route *route, double vertical_speed)
{
    const RouteSample *here = &body->here;
    const double horizon = here->clock + FUNNEL_TIME * body->pace;
    int last = 0;
    while (last + 1 < route->count && route_sample(route, last + 1)->clock < horizon) {
        last++;
    }
    for (int i = last; i > 0; i--) {
        const RouteSample *sample = route_sample(route, i);
        const double time = greater((sample->clock - here->clock) / body->pace, MIN_SAMPLE_TIME);
        vertical_speed = clamp(vertical_speed, (sample->clearance.lowest - body->level) / time,
                               (sample->clearance.highest - body->level) / time);
    }
    const BodyClearance soon = route_levels_at(route, here->clock + BOUND_TIME * body->pace);
    return clamp(vertical_speed, (soon.lowest - body->level) / BOUND_TIME,
                 (soon.highest - body->level) / BOUND_TIME);
}

/* From what the body would like to what it must do: each step here overrules those before. */
static double choose_vertical_speed(const Body *body, const Rig *rig, const Route *route,
                                    const LegSupport *support)
{
    const BodyClearance aim =
        route_levels_at(route, body->here.clock + LEVEL_LOOKAHEAD_TIME * body->pace);
    const double wanted = (wanted_level(body, &aim) - body->level) / LEVEL_LOOKAHEAD_TIME;
    double vertical_speed = lerp(body->vertical_speed, wanted, TICK / VERTICAL_EASE_TIME);

    const bool climbing = body->here.path_state.climbing;
    const double height = body->level
        - (climbing ? body->here.clearance.floor
                    : path_level(&body->here.path_state, support->mean));
    const double floor_speed = (aim.floor - body->here.clearance.floor) / LEVEL_LOOKAHEAD_TIME;
    const double feet_speed =
        climbing ? floor_speed : vec_dot(support->mean_velocity, body->posture.up);
    const double sunken = lerp(rig->def.body_default_height, rig->def.body_min_height, MAX_SINK);
    const double sink = greater(headroom_of_legs(body, rig, support->feet, STRETCH_DUE),
                                lesser(sunken - height, 0));
    vertical_speed = lesser(vertical_speed, sink / BOUND_TIME);
    vertical_speed =
        clamp(vertical_speed, feet_speed + (rig->def.body_min_height - height) / BOUND_TIME,
              feet_speed + (rig->def.body_max_height - height) / BOUND_TIME);
    vertical_speed = funnel(body, route, vertical_speed);
    if (vertical_speed > 0) {
        const double room = headroom_of_legs(body, rig, support->feet, STRETCH_WAIT);
        vertical_speed =
            lesser(vertical_speed, greater(greater(floor_speed, 0) + room / MIN_SAMPLE_TIME, 0));
    }
    return approach(body->vertical_speed,
                    clamp(vertical_speed, -max_vertical_speed(rig), max_vertical_speed(rig)),
                    MAX_BODY_ACCELERATION * TICK);
}

BodyIntent body_intend(Body *body, const Rig *rig, const Route *route, const LegSupport *support)
{
    body->bias = lerp(body->bias, bias_of(rig, &body->here, support->mean), TICK / BIAS_TIME);
    body->pace = choose_pace(body, rig, route, support);
    return (BodyIntent){body->pace, choose_vertical_speed(body, rig, route, support)};
}

Body body_after(const Body *body, const Route *route, BodyIntent intent)
{
    ASSERT(intent.pace >= 0 && intent.pace <= 1);
    ASSERT(isfinite(intent.vertical_speed));
    Body after = {.here = intent.pace > 0
                      ? route_at_clock(route, body->here.clock + intent.pace * TICK)
                      : body->here,
                  .level = body->level + intent.vertical_speed * TICK,
                  .vertical_speed = intent.vertical_speed,
                  .bias = body->bias};
    const bool at_end = after.here.clock >= route_end(route)->clock && after.here.rate > 0;
    after.pace = at_end ? 0 : intent.pace;
    after.posture = clearance_posture(&after.here.clearance, &after.here.path_state, after.level);
    ASSERT(isfinite(after.level));
    return after;
}
