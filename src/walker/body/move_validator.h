/*
 * The final check on every move. The body and the gait only propose. A move is made only if the
 * body's box is free, and every leg reaches its foot within its limits, with its bones clear of the
 * world and of the other legs, and with no joint moving too fast.
 */
#ifndef WALKER_BODY_MOVE_VALIDATOR_H
#define WALKER_BODY_MOVE_VALIDATOR_H

#include "walker/gait/gait.h"

/* The last accepted state. The pose that is output is smoothed: see posture_between. */
typedef struct {
    Posture history[2]; /* The body one tick ago, and two. */
    Posture smoothed;   /* At the end of the latest tick. */
    LegShape *shapes;   /* The owner keeps room for one for each leg. */
} MoveValidator;

/*
 * The smoothed posture `share` of the way through a tick that ends in `newest`. It is a quadratic
 * B-spline through three ticks, so it lags by half a tick and its velocity is continuous.
 */
Posture posture_between(const MoveValidator *validator, const Posture *newest, double share);

/* Solves the legs for a body that has just been put in place. */
void move_validator_reset(MoveValidator *validator, const Rig *rig, const Posture *posture,
                          const Gait *gait);

/* Solves them again after a change to the feet or the rig. */
void move_validator_solve_legs(MoveValidator *validator, const Rig *rig, const Gait *gait);

/* Makes as much of this tick's moves as is safe. */
void move_validator_apply(MoveValidator *validator, const GaitContext *context,
                          const LegSupport *support, Body *body, Gait *gait);

#endif
