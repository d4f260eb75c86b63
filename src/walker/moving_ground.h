/*
 * Carries the spider along with moving platforms. A tick begins by moving the whole spider to where
 * its ground will be at the tick's end, so the rest of the walker can treat the world as still.
 */
#ifndef WALKER_MOVING_GROUND_H
#define WALKER_MOVING_GROUND_H

#include "walker/walker_internal.h"

/* Moves each foot with what it stands on, up to the world's time, and the body by their mean. */
void ride_moving_ground(Walker *walker);

/* Moves the body and its route, once the feet have been moved. */
void ride_carry_body(Walker *walker, Vec3 shift);

/*
 * The offset from where ride_moving_ground put a foot to where it is `share` of the way through the
 * tick.
 */
Vec3 ride_foot_offset(const Walker *walker, const Foot *foot, double share);

#endif
