/*
 * The last word on every move. The body and the gait only propose; nothing happens unless the box
 * is free, and every leg reaches its foot with its bones clear and no joint going too fast.
 */
#ifndef WALKER_BODY_MOVE_VALIDATOR_H
#define WALKER_BODY_MOVE_VALIDATOR_H

#include "walker/gait/gait.h"

/* The body as it is shown: see posture_between. */
typedef struct {
    Posture history[2]; /* The body one tick ago, and two. */
    Posture smoothed;   /* At the end of the latest tick. */
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
} MoveValidator;

/*
 * The posture shown `share` of the way through a tick that ends in `newest`. It is a quadratic
 * B-spline through three ticks: half a tick late, and with a speed that never jumps.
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
