/*
 * The body's secondary motion: it bobs and sways with its steps, shifts its weight over the feet
 * that stay down, leans into accelerations, and breathes at rest. This is laid over the planned
 * posture, and validated with it.
 */
#ifndef WALKER_BODY_SECONDARY_MOTION_H
#define WALKER_BODY_SECONDARY_MOTION_H

#include "walker/body/gait_clock.h"

/* A vector in the body's space that a critically damped spring draws towards an aim. */
typedef struct {
    Vec3 value, velocity;
} Spring;

typedef struct {
    Spring shift;     /* In units. */
    Spring lean;      /* Added to the body's up, so about the tilt in radians. */
    Vec3 centring;    /* The smoothed way to the middle of the feet. */
    double freedom;   /* From 0, where there is no room for any, to 1. */
    double effort;    /* From 0 at rest to 1 in a steady walk. */
    double idleness;  /* From 0 in a walk to 1 at rest. */
    double idle_time; /* The seconds for which that has been above 0. */
} SecondaryMotion;

typedef struct {
    const Rig *rig;
    const Route *route;
    const RouteSample *here;
    double pace;
    const GaitClock *clock;
    Vec3 mean; /* Of the feet. */
    bool must_keep_still;
} SecondaryCause;

bool rig_has_secondary_motion(const Rig *rig);

/* The motion one tick later. */
SecondaryMotion secondary_motion_next(const SecondaryMotion *motion, const SecondaryCause *cause);

/* The motion stopped where it is, for when its next move is refused. */
SecondaryMotion secondary_motion_halted(const SecondaryMotion *motion);

/* Whether what the last steps set going has died down. */
bool secondary_motion_has_settled(const SecondaryMotion *motion, const Rig *rig);

/* Whether it moves the body from its planned posture at all. */
bool secondary_motion_shows(const SecondaryMotion *motion);

void secondary_motion_apply(const SecondaryMotion *motion, Posture *posture);

/* The shift that the body settles into in a steady walk on level ground, at the clock's phase. */
Vec3 secondary_steady_shift(const Rig *rig, const GaitClock *clock);

/* The idle motion, retimed so that it repeats: its seconds, and its shift at a share of those. */
double secondary_idle_loop_time(void);
Vec3 secondary_idle_loop_shift(const Rig *rig, double share);

#endif
