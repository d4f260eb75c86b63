/*
 * Going with ground that moves. A tick begins by moving the whole spider to where its ground will
 * be at the tick's end. The rest of the walker can then take the world to be still.
 */
#ifndef WALKER_MOVING_GROUND_H
#define WALKER_MOVING_GROUND_H

#include "walker/walker_internal.h"

/* Moves each foot with what it stands on, up to the world's time, and the body by their mean. */
void ride_moving_ground(Walker *walker);

/* How far a foot is, `share` of the way through the tick, from where the ride has put it. */
Vec3 ride_foot_offset(const Walker *walker, const Foot *foot, double share);

#endif
