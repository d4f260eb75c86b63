/* Fits a rig's stride, speed and jumping pose to the limits of its hinges. */
#ifndef WALKER_RIG_HINGE_RANGE_H
#define WALKER_RIG_HINGE_RANGE_H

#include "walker/rig/rig.h"

/* Call it once the legs are built. It may lower `stride`, and `step_gap` and `leg_speed` in `def`.
 */
void rig_fit_to_hinges(Rig *rig);

#endif
