/*
 * Explains why a creature cannot stand or walk, by naming the leg, the joint and the scene key.
 * Each function adds a clause to a message, or nothing for the built-in spider with legs that are
 * lines.
 */
#ifndef WALKER_DIAGNOSIS_H
#define WALKER_DIAGNOSIS_H

#include "base/buffer.h"
#include "walker/gait/gait.h"

/* For a body that would find no foothold at `posture`, or a little further along `direction`. */
void explain_missing_foothold(Buffer *out, const World *world, const Rig *rig, Posture posture,
                              Vec3 direction);

/* For a body that its legs hold back. */
void explain_stuck_leg(Buffer *out, const GaitContext *context);

#endif
