#include "walker/clip/cycle.h"

#include "walker/body/secondary_motion.h"
#include "walker/gait/swing.h"

/*
 * Players interpolate the joints' rotations, so between keys a foot strays by the square of their
 * spacing. A cycle has whole blocks of keys, which divide evenly among the usual phases.
 */
enum { KEY_BLOCK = 24, MIN_CYCLE_KEYS = 96, MAX_CYCLE_KEYS = 1536, KEYS_IN_A_SWING = 24 };
enum { IDLE_MOTION_KEYS = 192 };

/* Where one leg lands just as another lifts, rounding must not put the lift first. In keys. */
#define TIE_BREAK 1e-6

Rhythm rhythm_of_gait(const Rig *rig, double period, double duty)
{
    const double wanted =
        clamp((double)KEYS_IN_A_SWING / (1 - duty), MIN_CYCLE_KEYS, MAX_CYCLE_KEYS);
    Rhythm rhythm = {period, duty, .key_count = KEY_BLOCK * (int)ceil(wanted / (double)KEY_BLOCK)};
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const double phase = gait_phase(rig, leg, duty);
        const int lift = (int)floor(phase * rhythm.key_count + 0.5 + TIE_BREAK);
        const int landing = (int)floor((phase + 1 - duty) * rhythm.key_count + 0.5 - TIE_BREAK);
        rhythm.lifts[leg] = rhythm_wrap(&rhythm, lift);
        rhythm.swings[leg] = landing - lift;
    }
    return rhythm;
}

Rhythm rhythm_of_idling(const Rig *rig, double period)
{
    return rig_has_secondary_motion(rig) && rig->def.idle_motion > 0
        ? (Rhythm){secondary_idle_loop_time(), .duty = 1, .key_count = IDLE_MOTION_KEYS}
        : (Rhythm){period, .duty = 1, .key_count = KEY_BLOCK};
}

Vec3 cycle_carry(const Cycle *cycle, Vec3 point, double keys)
{
    const double time = keys * rhythm_key_time(cycle->rhythm);
    return cycle->turn != 0 ? vec_rotate(point, vec(0, 1, 0), -cycle->turn * time)
                            : vec_along(point, cycle->velocity, -time);
}

/* The body's height is measured from the tips, which are foot_radius off the ground. */
static Vec3 body_place(const Rig *rig)
{
    return vec(0, rig->def.body_default_height + rig->def.foot_radius, 0);
}

static Vec3 body_shift(const Cycle *cycle, int key)
{
    const Rhythm *rhythm = cycle->rhythm;
    const double phase = rhythm_wrap(rhythm, key) / (double)rhythm->key_count;
    const GaitClock clock = {phase, 1 / rhythm->period, .cycle.duty = rhythm->duty};
    return rhythm_has_steps(rhythm) ? secondary_steady_shift(cycle->rig, &clock)
                                    : secondary_idle_loop_shift(cycle->rig, phase);
}

Posture cycle_posture(const Cycle *cycle, int key)
{
    Posture posture = rig_level_posture(cycle->rig);
    posture.position = body_place(cycle->rig);
    if (rig_has_secondary_motion(cycle->rig)) {
        posture.position = vec_along(posture.position, body_shift(cycle, key), cycle->sway);
    }
    return posture;
}

/* The plain arch of a step on level ground, which leaves it and meets it upright. */
static Vec3 swinging_foot(const Cycle *cycle, Vec3 from, Vec3 to, double progress)
{
    const Rig *rig = cycle->rig;
    const double height = greater(cycle->lift * rig->def.step_lift, MIN_LIFT * rig->reach);
    Swing swing = {.to.point = to, .softness = rig->def.step_softness};
    for (int i = 0; i <= SWING_SEGMENTS; i++) {
        const double along = (double)i / SWING_SEGMENTS;
        swing.points[i] = vec(0, 4 * height * along * (1 - along), 0);
    }
    swing_shift(&swing, from, to);
    swing_measure(&swing);
    return swing_leg_target(&swing, progress).foot;
}

Vec3 cycle_foot(const Cycle *cycle, int leg, int key)
{
    const Rhythm *rhythm = cycle->rhythm;
    const Vec3 rest = vec_add(body_place(cycle->rig), cycle->rig->legs[leg].resting);
    const int since_lift = rhythm_wrap(rhythm, key - rhythm->lifts[leg]);
    const int swing = rhythm->swings[leg];
    const double mid_stance = (swing + rhythm->key_count) / 2.0;
    const Vec3 foothold = cycle_carry(cycle, rest, since_lift - mid_stance);
    if (since_lift >= swing) {
        return foothold;
    }
    const Vec3 last_foothold = cycle_carry(cycle, foothold, rhythm->key_count);
    return swinging_foot(cycle, last_foothold, foothold, since_lift / (double)swing);
}
