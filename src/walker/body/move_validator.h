/*
 * The last word on every move. The body and the gait only propose; nothing happens unless the box
 * is free, and every leg reaches its foot with its bones clear and no joint going too fast.
 */
#ifndef WALKER_BODY_MOVE_VALIDATOR_H
#define WALKER_BODY_MOVE_VALIDATOR_H

#include "walker/gait/gait.h"

/* The body as it is shown: see posture_between. */
typedef struct {
    Posture trail[2]; /* The body one tick ago, and two. */
    Posture shown;    /* At the end of the latest tick. */
    Vec3 joints[MAX_LEGS][MAX_BONES + 1];
} Limbs;

/*
 * The posture shown `share` of the way through a tick that ends in `newest`. It is a quadratic
 * B-spline through three ticks: half a tick late, and with a speed that never jumps.
 */
Posture posture_between(const Limbs *limbs, const Posture *newest, double share);

/* Solves the legs for a body that has just been put in place. */
void limbs_reset(Limbs *limbs, const Rig *rig, const Posture *posture, const Gait *gait);

/* Solves them again after a change to the feet or the rig. */
void limbs_solve(Limbs *limbs, const Rig *rig, const Gait *gait);

/* Makes as much of this tick's moves as is safe. */
void limbs_move(Limbs *limbs, const Surroundings *around, const Footing *footing, Body *body,
                Gait *gait);

#endif
