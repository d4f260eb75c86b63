#include "walker/body/body.h"

/* The body aims for the level that the route wants this many seconds ahead. */
#define LEVEL_LOOKAHEAD_TIME 0.25

/* The time constant with which the vertical speed follows that aim, in seconds. */
#define VERTICAL_EASE_TIME 0.07

/* The body slows for the height bounds of samples up to this many seconds ahead. */
#define SLOWDOWN_LOOKAHEAD_TIME 1.1

/* The vertical speed must meet the height bounds of samples up to this many seconds ahead. */
#define FUNNEL_TIME 0.3

/* A height bound that already applies is met over this many seconds. */
#define BOUND_TIME 0.15

/* No sample counts as nearer than this many seconds, which keeps the speeds finite. */
#define MIN_SAMPLE_TIME 0.06

/* The time constant that smooths Body.bias, in seconds, so that footsteps do not shake the body. */
#define BIAS_TIME 0.35

/* To ease stretched legs, the body sinks up to this share of the way to body_min_height. */
#define MAX_SINK 0.5

/* On rough ground, a place with more BodyClearance.strain than this is tight. */
#define TIGHT_STRAIN 0.15

/* The speed limit in a tight place, as a share of leg_speed. */
#define CAREFUL_SPEED 0.45

/* How far before a tight place the body has slowed to that, as a share of a leg's length. */
#define CAREFUL_DISTANCE 0.2

/*
 * The most that the feet's mean may shift the body from the route's level, as a share of a leg's
 * length.
 */
#define MAX_BIAS 0.1

/* The body does not slow down for a height error below this share of a leg's length. */
#define LEVEL_TOLERANCE 0.004

/* The secondary motion dies down this many seconds before a tight place. */
#define STILL_LOOKAHEAD_TIME 0.5

/* The wariness that a halt adds, in seconds. With more than that the body is wary, up to a cap. */
#define HALT_WARINESS 4.0
#define MAX_WARINESS 6.5

/* A wary body goes no faster than max_acceleration stops it from in this many ticks. */
#define WARY_TICKS 2.7

/* Even a slow spider may rise or sink this fast, in leg lengths a second. */
#define MIN_VERTICAL_SPEED_LIMIT 0.6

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

/* Hinges leave a leg no way round what it meets, so for them all rough ground is. */
static bool is_tight(const Rig *rig, const BodyClearance *clearance)
{
    return clearance->slope_bound.slope > GENTLE_SLOPE
        && (clearance->strain > TIGHT_STRAIN || clearance->height_mode != HEIGHT_MODE_LEVEL
            || rig->has_hinges || clearance->squeeze[0] + clearance->squeeze[1] > 0);
}

/*
 * The highest travel rate that leaves time to stop, and to get within each sample's height bounds.
 */
static double route_top_rate(const Body *body, const Rig *rig, const Route *route)
{
    const RouteSample *here = &body->here;
    const RouteSample *end = route_end(route);
    double top = HUGE_VAL;
    if (end->rate > 0) {
        /* Braking in whole ticks covers a little more ground than v² / 2a. */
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
        if (is_tight(rig, &sample->clearance)) {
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
            const double time =
                lesser((miss + square(lacking) / (2 * rig->def.max_acceleration))
                           / max_vertical_speed(rig),
                       sqrt(2 * miss / rig->def.max_acceleration) + miss / max_vertical_speed(rig));
            top = lesser(top, (sample->travel - here->travel) / time);
        }
    }
    return top;
}

static double wary_speed(const Rig *rig)
{
    return WARY_TICKS * TICK * rig->def.max_acceleration;
}

void body_note_halt(Body *body, const Body *before, const Rig *rig)
{
    const double lost = (before->pace - body->pace) * before->here.rate;
    const bool is_halt = rig_may_jam(rig) && body->held && !before->held
        && lost > (before->wariness > HALT_WARINESS ? 0.5 : 1) * wary_speed(rig);
    body->wariness = clamp(before->wariness + (is_halt ? HALT_WARINESS : -TICK), 0, MAX_WARINESS);
}

static double choose_pace(Body *body, const Rig *rig, const Route *route, const LegSupport *support)
{
    const double rate = body->here.rate;
    if (rate <= 0) {
        return 1;
    }
    const double before = body->pace * rate;
    const double route_top = route_top_rate(body, rig, route);
    const double wary_top = body->wariness > HALT_WARINESS ? wary_speed(rig) : HUGE_VAL;
    const double top = body->top_rate = lesser(lesser(route_top, wary_top), support->top_rate);
    const bool urgent = support->strained || route_top < before - 2 * rig->def.acceleration * TICK;
    const double brake =
        urgent ? greater(rig->def.max_acceleration, rig->def.acceleration) : rig->def.acceleration;
    const double gain = rig->def.acceleration * (1 - square(body->pace) / 2);
    return clamp(clamp(top, before - brake * TICK, before + gain * TICK) / rate, 0, 1);
}

/* How far the body can rise before a leg is `stretch` of its reach; below 0 if one is past it. */
static double headroom_of_legs(const Body *body, const Rig *rig, const Vec3 feet[], double stretch)
{
    double room = HUGE_VAL;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        /* A leg that is well short of it leaves more room than one tick can use. */
        const double max_length2 = square(stretch * rig->legs[leg].reach);
        const double slack2 = square((stretch - 0.15) * rig->legs[leg].reach);
        const Vec3 limb = vec_sub(rig_hip(rig, &body->posture, leg), feet[leg]);
        const double length2 = vec_length2(limb);
        const double drop = vec_dot(limb, body->posture.up);
        if (length2 > slack2 && drop > 0) {
            room = lesser(room, sqrt(greater(max_length2 - length2 + square(drop), 0)) - drop);
        }
    }
    return room;
}

/*
 * Clamps the vertical speed so that the body meets each sample's height bounds. The nearest sample
 * has priority.
 */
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

/*
 * Starts from the preferred vertical speed and applies limits in turn, each overruling those
 * before.
 */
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
                    rig->def.max_acceleration * TICK);
}

/* Whether the body needs all of its room, here or just ahead, or is about to jump. */
static bool must_keep_still(const Body *body, const Rig *rig, const Route *route)
{
    const RouteGlance soon = route_glance_at(route, body->here.clock + STILL_LOOKAHEAD_TIME);
    return body->held || body->here.path_state.climbing || soon.climbing
        || is_tight(rig, &body->here.clearance) || is_tight(rig, soon.clearance)
        || (route->block == BLOCK_JUMP && soon.rate == 0);
}

BodyIntent body_intend(Body *body, const Rig *rig, const Route *route, const LegSupport *support,
                       SecondaryMotion *secondary)
{
    body->bias = lerp(body->bias, bias_of(rig, &body->here, support->mean), TICK / BIAS_TIME);
    body->pace = choose_pace(body, rig, route, support);
    if (rig_has_secondary_motion(rig) || secondary_motion_shows(&body->secondary)) {
        const SecondaryCause cause = {rig,
                                      route,
                                      &body->here,
                                      body->pace,
                                      &support->clock,
                                      support->mean,
                                      must_keep_still(body, rig, route)};
        *secondary = secondary_motion_next(&body->secondary, &cause);
    } else {
        *secondary = body->secondary;
    }
    /* The bob shares the limit on the vertical acceleration. */
    const double limit = rig->def.max_acceleration * TICK;
    const double bob = secondary->shift.velocity.y - body->secondary.shift.velocity.y;
    const double vertical_speed = clamp(choose_vertical_speed(body, rig, route, support),
                                        body->vertical_speed - (limit + lesser(bob, 0)),
                                        body->vertical_speed + (limit - greater(bob, 0)));
    return (BodyIntent){body->pace, vertical_speed, secondary};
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
                  .bias = body->bias,
                  .top_rate = body->top_rate,
                  .secondary = *intent.secondary};
    const bool at_end = after.here.clock >= route_end(route)->clock && after.here.rate > 0;
    after.pace = at_end ? 0 : intent.pace;
    after.posture = clearance_posture(&after.here.clearance, &after.here.path_state, after.level);
    secondary_motion_apply(&after.secondary, &after.posture);
    ASSERT(isfinite(after.level));
    return after;
}
