/*
 * Plans and plays back a jump: a crouch, a push, a ballistic flight with the legs tucked, and a
 * landing that they absorb.
 */
#ifndef WALKER_PLANNERS_JUMP_H
#define WALKER_PLANNERS_JUMP_H

#include "walker/body/standing.h"

typedef enum {
    JUMP_CROUCH,
    JUMP_PUSH,
    JUMP_FLIGHT,
    JUMP_ABSORB,
    JUMP_RECOVER,
    JUMP_PHASES
} JumpPhase;

/* The whole of it is known before it begins, as a function of time. */
typedef struct {
    Standing from, to;
    int ends[JUMP_PHASES]; /* When each phase ends, in ticks from the start. */
    Vec3 low_from, low_to; /* The body at the bottom of its crouch, and of its landing. */
    Vec3 launch, gravity;  /* Its velocity as the feet leave, and its acceleration from then. */
} Jump;

/* What a jump is to get past, and where the spider goes after it. */
typedef struct {
    Vec3 obstacle, target;
} JumpGoal;

/*
 * Finds the shortest and lowest collision-free jump from `from` to ground past the obstacle. False
 * if there is none.
 */
bool jump_find(const World *world, const Rig *rig, const Standing *from, const JumpGoal *jump_goal,
               Jump *jump);

/* `ticks` counts from the jump's start, and may have a fraction. */
Posture jump_posture(const Jump *jump, double ticks);
LegTarget jump_leg_target(const Jump *jump, const Rig *rig, const Posture *posture, int leg,
                          double ticks);
Vec3 jump_velocity(const Jump *jump, double ticks);

static inline bool jump_is_airborne(const Jump *jump, double ticks)
{
    return ticks > jump->ends[JUMP_PUSH] && ticks < jump->ends[JUMP_FLIGHT];
}

#endif
