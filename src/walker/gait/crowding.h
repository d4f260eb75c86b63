/*
 * Foresees when two planted legs on one side will meet, from how fast the gap between them closes,
 * so that one of them steps and the body slows in good time.
 */
#ifndef WALKER_GAIT_CROWDING_H
#define WALKER_GAIT_CROWDING_H

#include "walker/gait/gait.h"

/* Call it after each tick, with the legs' shapes and the travel that the body has made in it. */
void crowding_update(Gait *gait, const Rig *rig, const LegShape shapes[], double travel);

#endif
