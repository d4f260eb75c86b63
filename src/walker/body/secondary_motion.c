#include "walker/body/secondary_motion.h"

#include "base/trig.h"

/* Amplitudes for a key of 1, as shares of a leg's length. */
#define BOB_AMPLITUDE 0.007
#define SWAY_AMPLITUDE 0.006
#define BREATH_AMPLITUDE 0.006
#define IDLE_SHIFT_AMPLITUDE 0.014

/* The seconds of a breath, and of the shifts of weight sideways and lengthwise. No two keep step.
 */
#define BREATH_PERIOD 3.1
#define IDLE_SIDEWAYS_PERIOD 7.3
#define IDLE_LENGTHWISE_PERIOD 11.9

/* The body leans by this share of the angle that would balance its acceleration. */
#define LEAN_SHARE 0.25

/* For a key of 1: the most lean in radians, and the most that it moves a hip, in leg lengths. */
#define MAX_LEAN 0.1
#define MAX_LEAN_TRAVEL 0.03

/* It leans for the acceleration over the next this many seconds. */
#define LEAN_LOOKAHEAD_TIME 0.2

/* A quadruped shifts by up to this share of the width from its middle to its feet. */
#define BALANCE_SHARE 0.15

/* The furthest that it moves towards the middle of its feet, as a share of a leg's length. */
#define MAX_CENTRING 0.05

/* The time constant with which it follows that middle, which every swing moves, in seconds. */
#define CENTRING_TIME 0.6

/* The shift of weight sets in between these duty factors. */
#define BALANCE_FROM_DUTY 0.68
#define BALANCE_FULL_DUTY 0.8

/* The most that one wave of the motion accelerates the body, as a share of max_acceleration. */
#define WAVE_ACCELERATION 0.4

/* The most that all of it does, as when its aim jumps. */
#define SHIFT_ACCELERATION 0.6

/* The springs' natural frequencies, in radians a second. */
#define SHIFT_STIFFNESS 24.0
#define LEAN_STIFFNESS 9.0

/* A wave that the spring lessens by more than this factor is too quick to be worth making up for.
 */
#define MAX_SPRING_LOSS 1.6

/* The seconds over which the motion dies down or comes back. */
#define FREEDOM_TIME 0.35

/* The seconds over which the idle motion fades in and out. */
#define IDLE_FADE_TIME 0.8

/* A body that its steps still move faster than this, in leg lengths a second, has yet to settle. */
#define SETTLED_SPEED 0.03

/* A spring that is this near to rest, in leg lengths or radians, is put at rest. */
#define SPRING_TOLERANCE 1e-5

bool rig_has_secondary_motion(const Rig *rig)
{
    const SpiderDef *def = &rig->def;
    return !rig->has_planar_leg
        && (def->body_bob > 0 || def->body_sway > 0 || def->body_lean > 0 || def->idle_motion > 0
            || gait_is_phased(rig));
}

static SinCos sincos_cycles(double cycles)
{
    return sincos_degrees(360 * (cycles - floor(cycles)));
}

/* The share of a wave that is kept, so that its acceleration stays gentle. */
static double gentle_share(const Rig *rig, double amplitude, double frequency)
{
    const double acceleration = fabs(amplitude) * square(2 * PI * frequency);
    const double most = WAVE_ACCELERATION * rig->def.max_acceleration;
    return acceleration > most ? most / acceleration : 1;
}

/* The factor by which the spring lessens a wave. */
static double spring_loss(double frequency)
{
    return 1 + square(2 * PI * frequency / SHIFT_STIFFNESS);
}

/* The cycles by which it lags behind one. */
static double spring_lag(double frequency)
{
    return 2 * frequency / SHIFT_STIFFNESS;
}

/* The aim that makes the spring, which lessens quick motions, follow a wave. */
static double gentle_wave(const Rig *rig, double amplitude, double frequency, double phase)
{
    const double loss = lesser(spring_loss(frequency), MAX_SPRING_LOSS);
    return loss * gentle_share(rig, amplitude, frequency) * amplitude * sincos_cycles(phase).cos;
}

/*
 * From 0 to 1: how far the body balances over its feet. Fewer than four legs cannot, and with many,
 * the feet that stay down surround it anyway. In a quick gait there is no time to.
 */
static double balancing(const Rig *rig, double duty)
{
    const double slowness = smoothstep(
        clamp((duty - BALANCE_FROM_DUTY) / (BALANCE_FULL_DUTY - BALANCE_FROM_DUTY), 0, 1));
    return rig->leg_count < 4 ? 0 : slowness * square(4.0 / rig->leg_count);
}

/* From the planned body to the middle of its feet, level and in the body's space. */
static Vec3 centring_shift(const SecondaryCause *cause)
{
    const PathState *path_state = &cause->here->path_state;
    const Basis level = basis_facing(path_state->up, path_state->forward);
    const Vec3 offset = vec_sub(cause->mean, path_state->origin);
    return vec_limit(vec(vec_dot(offset, level.x), 0, vec_dot(offset, level.z)),
                     MAX_CENTRING * cause->rig->reach);
}

/* Sideways, away from each foot in the middle of its swing. */
static double unloading_shift(const Rig *rig, const GaitClock *clock, double mid_swing)
{
    const double duty = clock->cycle.duty;
    SinCos sum = {0};
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const LegRig *own = &rig->legs[leg];
        const SinCos lifted = sincos_cycles(mid_swing - gait_phase(rig, leg, duty));
        const double away = -vec_along(own->hip, own->outward, own->handle).x / rig->leg_count;
        sum.cos += away * lifted.cos;
        sum.sin += away * lifted.sin;
    }
    const double amplitude = BALANCE_SHARE * sqrt(square(sum.cos) + square(sum.sin));
    return gentle_share(rig, amplitude, clock->frequency) * BALANCE_SHARE * sum.cos;
}

/* The body is highest in the middle of a swing, and furthest right while the left legs swing. */
static Vec3 stepping_shift(const SecondaryCause *cause, Vec3 centring)
{
    const Rig *rig = cause->rig;
    const GaitClock *clock = cause->clock;
    const double duty = clock->cycle.duty;
    const double mid_swing = clock->phase + spring_lag(clock->frequency) - (1 - duty) / 2;
    const double left = rig->def.gait.kind == GAIT_CUSTOM ? gait_phase(rig, 0, duty) : 0;
    const double sway =
        gentle_wave(rig, -SWAY_AMPLITUDE * rig->reach, clock->frequency, mid_swing - left);
    const double bob =
        gentle_wave(rig, BOB_AMPLITUDE * rig->reach, 2 * clock->frequency, 2 * (mid_swing - left));
    const Vec3 shift = vec(rig->def.body_sway * sway, rig->def.body_bob * bob, 0);
    const double balance = balancing(rig, duty);
    if (balance == 0) {
        return shift;
    }
    const Vec3 unloading = vec(unloading_shift(rig, clock, mid_swing), 0, 0);
    return vec_along(shift, vec_add(centring, unloading), balance);
}

Vec3 secondary_steady_shift(const Rig *rig, const GaitClock *clock)
{
    GaitClock lagging = *clock;
    lagging.phase -= spring_lag(clock->frequency);
    const Vec3 aim = stepping_shift(&(SecondaryCause){rig, .clock = &lagging}, vec(0, 0, 0));
    const Vec3 waves =
        vec(aim.x / spring_loss(clock->frequency), aim.y / spring_loss(2 * clock->frequency), 0);
    Vec3 middle = {0, 0, 0};
    for (const LegRig *leg = rig->legs; leg < rig->legs + rig->leg_count; leg++) {
        middle = vec_along(middle, vec(leg->resting.x, 0, leg->resting.z), 1.0 / rig->leg_count);
    }
    return vec_along(waves, vec_limit(middle, MAX_CENTRING * rig->reach),
                     balancing(rig, clock->cycle.duty));
}

/* `cycles` has the phase of the wave along each axis. */
static Vec3 idle_waves(const Rig *rig, Vec3 cycles)
{
    const Vec3 shift = vec(IDLE_SHIFT_AMPLITUDE * sincos_cycles(cycles.x).sin,
                           BREATH_AMPLITUDE * sincos_cycles(cycles.y).sin,
                           IDLE_SHIFT_AMPLITUDE * sincos_cycles(cycles.z).sin);
    return vec_scale(shift, rig->def.idle_motion * rig->reach);
}

static Vec3 idle_shift(const Rig *rig, double time)
{
    return idle_waves(
        rig, vec(time / IDLE_SIDEWAYS_PERIOD, time / BREATH_PERIOD, time / IDLE_LENGTHWISE_PERIOD));
}

/* The whole numbers of each wave that come nearest to filling the same time. */
static const Vec3 idle_loop_cycles = {2, 4, 1};

double secondary_idle_loop_time(void)
{
    return idle_loop_cycles.y * BREATH_PERIOD;
}

Vec3 secondary_idle_loop_shift(const Rig *rig, double share)
{
    return idle_waves(rig, vec_scale(idle_loop_cycles, share));
}

static Vec3 wanted_lean(const SecondaryCause *cause)
{
    const Rig *rig = cause->rig;
    const PathState *now = &cause->here->path_state;
    const PathState soon =
        route_at_clock(cause->route, cause->here->clock + LEAN_LOOKAHEAD_TIME).path_state;
    const Vec3 change = vec_sub(path_velocity(&soon), path_velocity(now));
    const Vec3 level =
        vec(vec_dot(change, vec_cross(now->up, now->forward)), 0, vec_dot(change, now->forward));
    const Vec3 lean = vec_scale(
        level, LEAN_SHARE * square(cause->pace) / (LEAN_LOOKAHEAD_TIME * rig->def.gravity));
    const double most =
        lesser(MAX_LEAN, MAX_LEAN_TRAVEL * rig->reach / greater(rig->hip_span, 1e-9 * rig->reach));
    return vec_scale(vec_limit(lean, most), rig->def.body_lean);
}

static Spring spring_next(Spring spring, Vec3 aim, double stiffness, double max_pull,
                          double tolerance)
{
    const Vec3 pull = vec_along(vec_scale(vec_sub(aim, spring.value), square(stiffness)),
                                spring.velocity, -2 * stiffness);
    spring.velocity = vec_along(spring.velocity, vec_limit(pull, max_pull), TICK);
    spring.value = vec_along(spring.value, spring.velocity, TICK);
    const bool is_at_rest = vec_length2(aim) == 0
        && vec_length(spring.value) + vec_length(spring.velocity) / stiffness < tolerance;
    return is_at_rest ? (Spring){0} : spring;
}

SecondaryMotion secondary_motion_next(const SecondaryMotion *motion, const SecondaryCause *cause)
{
    const Rig *rig = cause->rig;
    const double freedom =
        approach(motion->freedom, cause->must_keep_still ? 0 : 1, TICK / FREEDOM_TIME);
    const double idleness =
        approach(motion->idleness, cause->here->rate == 0 ? 1 : 0, TICK / IDLE_FADE_TIME);
    const double idle_time = idleness > 0 ? motion->idle_time + TICK : 0;
    const GaitClock *clock = cause->clock;
    const double effort = approach(
        motion->effort, lesser(3 * clock->frequency * clock->cycle.length / clock->rate, 1),
        TICK / FREEDOM_TIME);
    const Vec3 centring = vec_lerp(motion->centring, centring_shift(cause), TICK / CENTRING_TIME);
    const Vec3 idling =
        idleness > 0 ? vec_scale(idle_shift(rig, idle_time), smoothstep(idleness)) : vec(0, 0, 0);
    const Vec3 shift = vec_along(idling, stepping_shift(cause, centring), effort);
    return (SecondaryMotion){spring_next(motion->shift, vec_scale(shift, freedom), SHIFT_STIFFNESS,
                                         SHIFT_ACCELERATION * rig->def.max_acceleration,
                                         SPRING_TOLERANCE * rig->reach),
                             spring_next(motion->lean, vec_scale(wanted_lean(cause), freedom),
                                         LEAN_STIFFNESS, HUGE_VAL, SPRING_TOLERANCE),
                             centring,
                             freedom,
                             effort,
                             idleness,
                             idle_time};
}

SecondaryMotion secondary_motion_halted(const SecondaryMotion *motion)
{
    return (SecondaryMotion){.shift.value = motion->shift.value, .lean.value = motion->lean.value};
}

bool secondary_motion_has_settled(const SecondaryMotion *motion, const Rig *rig)
{
    return vec_length(motion->shift.velocity) <= SETTLED_SPEED * rig->reach
        || (motion->effort == 0 && rig->def.idle_motion > 0);
}

bool secondary_motion_shows(const SecondaryMotion *motion)
{
    return vec_length2(motion->shift.value) > 0 || vec_length2(motion->lean.value) > 0;
}

void secondary_motion_apply(const SecondaryMotion *motion, Posture *posture)
{
    if (!secondary_motion_shows(motion)) {
        return;
    }
    const Basis planned = posture->basis;
    const Vec3 shift = basis_to_world(&planned, motion->shift.value);
    const Vec3 up = vec_add(planned.y, basis_to_world(&planned, motion->lean.value));
    posture->position = vec_add(posture->position, shift);
    posture->height += vec_dot(shift, posture->up);
    posture->basis = basis_facing(vec_unit_or(up, planned.y), planned.z);
    posture->lean = vec_sub(posture->basis.y, planned.y);
}
