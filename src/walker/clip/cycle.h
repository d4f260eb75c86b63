/*
 * One cycle of steady walking on level ground, in a straight line or turning on the spot. It is
 * constructed and not simulated, so it repeats exactly. Positions are in the space of the *root*: a
 * point on the ground under the body that travels evenly, with X left, Y up and Z forward. Times
 * are in the walker's seconds: see tick.h.
 */
#ifndef WALKER_CLIP_CYCLE_H
#define WALKER_CLIP_CYCLE_H

#include "walker/rig/gait_pattern.h"
#include "walker/rig/leg_solver.h"

/* When each leg steps. A cycle is divided into even keys, and feet lift and land only on those. */
typedef struct {
    double period;
    double duty;
    int key_count;
    int lifts[MAX_LEGS];  /* The key at which each foot lifts. */
    int swings[MAX_LEGS]; /* The keys for which it is then in the air. */
} Rhythm;

/* The rig's gait, with this duty factor. */
Rhythm rhythm_of_gait(const Rig *rig, double period, double duty);

/* No steps. It lasts `period`, unless the rig has idle motion, which takes its own time. */
Rhythm rhythm_of_idling(const Rig *rig, double period);

/* Brings any key into the first cycle. */
static inline int rhythm_wrap(const Rhythm *rhythm, int key)
{
    return (key % rhythm->key_count + rhythm->key_count) % rhythm->key_count;
}

static inline double rhythm_key_time(const Rhythm *rhythm)
{
    return rhythm->period / rhythm->key_count;
}

static inline bool rhythm_has_steps(const Rhythm *rhythm)
{
    return rhythm->duty < 1;
}

typedef struct {
    const Rig *rig;
    const Rhythm *rhythm;
    Vec3 velocity; /* Of the root. */
    double turn;   /* Radians a second, to the left. Either this or the velocity is 0. */
    double lift;   /* The share of step_lift by which the feet rise. */
    double sway;   /* The share of the secondary motion that the body makes. */
} Cycle;

/* Where a point that is fixed to the ground will be, `keys` later. */
Vec3 cycle_carry(const Cycle *cycle, Vec3 point, double keys);

Posture cycle_posture(const Cycle *cycle, int key);

/* Where a leg's tip is wanted. It passes the leg's `resting` in the middle of its stance. */
Vec3 cycle_foot(const Cycle *cycle, int leg, int key);

#endif
