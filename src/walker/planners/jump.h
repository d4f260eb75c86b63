/* A jump: a crouch, a push, a flight with the legs tucked, and a landing that they absorb. */
#ifndef WALKER_PLANNERS_JUMP_H
#define WALKER_PLANNERS_JUMP_H

#include "walker/body/standing.h"

typedef enum {
    LEAP_CROUCH,
    LEAP_PUSH,
    LEAP_FLIGHT,
    LEAP_ABSORB,
    LEAP_RECOVER,
    LEAP_PHASES
} LeapPhase;

/* The whole of it is known before it begins, as a function of time. */
typedef struct {
    Standing from, to;
    int ends[LEAP_PHASES]; /* Of each phase, in ticks from the start. */
    Vec3 low_from, low_to; /* The body at the bottom of its crouch, and of its landing. */
    Vec3 launch, gravity;  /* Its velocity as the feet leave, and its acceleration from then. */
} Leap;

/* What a leap is to get past, and where the spider goes after it. */
typedef struct {
    Vec3 obstacle, target;
} Hurdle;

/* The shortest and lowest leap from `from` to ground past the hurdle that meets nothing. */
bool leap_plan(const World *world, const Rig *rig, const Standing *from, const Hurdle *hurdle,
               Leap *leap);

/* `ticks` counts from the leap's start, and may have a fraction. */
Posture leap_posture(const Leap *leap, double ticks);
Reach leap_reach(const Leap *leap, const Rig *rig, const Posture *posture, int leg, double ticks);
Vec3 leap_velocity(const Leap *leap, double ticks);

static inline bool leap_is_airborne(const Leap *leap, double ticks)
{
    return ticks > leap->ends[LEAP_PUSH] && ticks < leap->ends[LEAP_FLIGHT];
}

#endif
