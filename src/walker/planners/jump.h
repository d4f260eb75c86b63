/*
 * A jump as a function of time: a crouch, a push, a ballistic flight, and a landing that the legs
 * absorb. It knows nothing of obstacles: jump_search.h finds a jump that is clear of them.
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

/* The work of the legs at one end of a jump, in shares of a leg's length. */
typedef struct {
    double depth;  /* How far the body sinks below where it stands. */
    double length; /* How far it moves while the legs push, or absorb the landing. */
} JumpStroke;

/* What is left to choose once both ends of a jump are known. */
typedef struct {
    double rise; /* Roughly the height of the apex above the standing body. */
    JumpStroke push, absorb;
    /* From 0 for none to 1 for all: */
    double tuck;  /* How far the legs fold in flight. */
    double trail; /* How far they sweep back on the way up, and forwards on the way down. */
    double pitch; /* How far the body turns along the arc. */
} JumpForm;

typedef struct {
    Standing from, to;
    JumpForm form;

    /* jump_shape() works out the rest. */
    int ends[JUMP_PHASES];   /* When each phase ends, in ticks from the start. */
    Vec3 low_from, low_to;   /* The body at the bottom of its crouch, and of its landing. */
    Vec3 launch, gravity;    /* Its velocity as the feet leave, and its acceleration from then. */
    double apex;             /* Its greatest height above where it stood. */
    double pitch_gain;       /* Its pitch over the angle at which it climbs. */
    Basis leaving, arriving; /* Its axes as the feet leave, and as they land. */
} Jump;

/* Times and aims a jump, given its `from`, `to` and `form`. */
void jump_shape(const Rig *rig, Jump *jump);

/* `ticks` counts from the jump's start, and may have a fraction. */
Vec3 jump_position(const Jump *jump, double ticks);
Posture jump_posture(const Jump *jump, double ticks);
LegTarget jump_leg_target(const Jump *jump, const Rig *rig, const Posture *posture, int leg,
                          double ticks);
Vec3 jump_velocity(const Jump *jump, double ticks);

static inline bool jump_is_airborne(const Jump *jump, double ticks)
{
    return ticks > jump->ends[JUMP_PUSH] && ticks < jump->ends[JUMP_FLIGHT];
}

#endif
