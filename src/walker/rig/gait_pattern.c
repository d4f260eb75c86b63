#include "walker/rig/gait_pattern.h"

/*
 * The body's top speed, in multiples of leg_speed. A foot swings for at most half the time, so it
 * must be able to move over twice as fast.
 */
#define BODY_TOP_SPEED 1.05

/*
 * Insects keep the time of a swing nearly constant, and shorten the stance as they speed up (Wilson
 * 1966; DeAngelis and others 2019). These are the natural gait's seconds.
 */
#define NATURAL_SWING_TIME 0.25

/* The least duty factor of the natural gait. It leaves a moment between neighbours' swings. */
#define MIN_NATURAL_DUTY 0.52

/* With less, a quadruped's wave has no time on four feet in which to shift its weight. */
#define MIN_WAVE_DUTY 0.82

#define RIPPLE_DUTY (2.0 / 3)

/* The shortest swings, in seconds, that a fixed duty factor may ask for: in a wave, and otherwise.
 */
#define MIN_WAVE_SWING_TIME 0.2
#define MIN_FIXED_SWING_TIME 0.13

/*
 * The mean speed of a foot over its chord that a pattern counts on, in multiples of leg_speed. A
 * knee that is a hinge moves faster than its foot, so that foot is slower.
 */
#define BRISK_FOOT_SPEED 1.5
#define BRISK_HINGED_FOOT_SPEED 0.8

static double wave_duty(const Rig *rig)
{
    return greater(1 - 1.0 / rig->leg_count, MIN_WAVE_DUTY);
}

static GaitCycle cycle_of(double duty, double length, double rate)
{
    return (GaitCycle){duty, length, (1 - duty) * length / rate};
}

/* A swing longer than a stance would end out of reach, so there the stance shortens. */
static GaitCycle fixed_cycle(const Rig *rig, double duty, double rate)
{
    return cycle_of(duty, rig->stride / greater(duty, 0.5), rate);
}

/* Once the duty factor can fall no further, the stride lengthens, and then the swing shortens. */
static GaitCycle natural_cycle(const Rig *rig, double rate, double shortest_swing)
{
    const double flight = rate * greater(NATURAL_SWING_TIME, shortest_swing);
    const double duty = greater(rig->stride / (rig->stride + flight), MIN_NATURAL_DUTY);
    return cycle_of(duty, lesser(flight / (1 - duty), rig->longest_stride / duty), rate);
}

GaitCycle gait_cycle(const Rig *rig, double rate, double shortest_swing)
{
    ASSERT(rate > 0);
    switch (rig->def.gait.kind) {
    case GAIT_NATURAL:
        return natural_cycle(rig, rate, shortest_swing);
    case GAIT_WAVE:
        return fixed_cycle(
            rig, greater(wave_duty(rig), natural_cycle(rig, rate, shortest_swing).duty), rate);
    case GAIT_RIPPLE:
        return fixed_cycle(rig, RIPPLE_DUTY, rate);
    case GAIT_CUSTOM:
        return fixed_cycle(rig, rig->def.gait.duty, rate);
    case GAIT_ALTERNATE:
        break;
    }
    return fixed_cycle(rig, 0.5, rate);
}

/* How many places a leg is ahead of the middle of its side. */
static double places_from_middle(const Rig *rig, int leg)
{
    double places = 0;
    for (int other = rig->legs[leg].behind; other != NO_LEG; other = rig->legs[other].behind) {
        places += 0.5;
    }
    for (int other = rig->legs[leg].ahead; other != NO_LEG; other = rig->legs[other].ahead) {
        places -= 0.5;
    }
    return places;
}

double gait_phase(const Rig *rig, int leg, double duty)
{
    const LegRig *own = &rig->legs[leg];
    const double side = own->side > 0 ? 0 : 0.5;
    switch (rig->def.gait.kind) {
    case GAIT_WAVE:
        return side + places_from_middle(rig, leg) / rig->leg_count;
    case GAIT_CUSTOM:
        return rig->def.gait.phases[own->slot];
    case GAIT_ALTERNATE:
        return own->set == rig->legs[0].set ? 0 : 0.5;
    case GAIT_NATURAL:
    case GAIT_RIPPLE:
        break;
    }
    /* By its number, not its place on its side, so that it is half a cycle from its opposite. */
    const int row = own->slot / 2;
    return side + ((rig->leg_count / 2.0 - 1) / 2 - row) * (1 - duty);
}

bool legs_take_turns(const Rig *rig, int leg, int other)
{
    const GaitDef *gait = &rig->def.gait;
    const LegRig *own = &rig->legs[leg];
    if (gait->kind == GAIT_WAVE) {
        return other != leg;
    }
    if (other != own->ahead && other != own->behind && other != own->opposite) {
        return false;
    }
    if (gait->kind != GAIT_CUSTOM) {
        return true;
    }
    const double apart = fabs(gait->phases[own->slot] - gait->phases[rig->legs[other].slot]);
    return lesser(apart, 1 - apart) >= 1 - gait->duty - 1e-9;
}

double gait_pattern_top_speed(const Rig *rig)
{
    const GaitKind kind = rig->def.gait.kind;
    const double top = BODY_TOP_SPEED * rig->def.leg_speed;
    if (kind == GAIT_ALTERNATE || kind == GAIT_NATURAL) {
        return top;
    }
    const GaitCycle cycle = gait_cycle(rig, top, 0);
    const double brisk = rig->has_hinges ? BRISK_HINGED_FOOT_SPEED : BRISK_FOOT_SPEED;
    const double shortest = greater(kind == GAIT_WAVE ? MIN_WAVE_SWING_TIME : MIN_FIXED_SWING_TIME,
                                    cycle.length / (brisk * rig->def.leg_speed));
    return lesser(top, top * cycle.swing_time / shortest);
}
