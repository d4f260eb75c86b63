/*
 * Inverse kinematics for a chain of bones, by FABRIK (Forward And Backward Reaching Inverse
 * Kinematics; Aristidou and Lasenby, 2011). It adds a pole target, which chooses the side that the
 * chain bends to, and a last pass that puts the tip exactly on the target.
 */
#ifndef IK_FABRIK_H
#define IK_FABRIK_H

#include "base/vec.h"

/* An offset below this share of the chain's length gives no direction. */
#define FABRIK_NEGLIGIBLE 1e-9

#include <tarsus/ik.h>

typedef tarsus_fabrik_def FabrikJob;

/* The same as tarsus_fabrik_solve(), without checking the arguments. */
void fabrik_solve(const FabrikJob *job, Vec3 joints[]);

#endif
