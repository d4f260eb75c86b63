/*
 * An obstacle that eases back and forth along a straight line: where it is at a given time, and
 * what it sweeps through between two times.
 */
#ifndef WORLD_MOVING_OBSTACLE_H
#define WORLD_MOVING_OBSTACLE_H

#include "world/solid.h"

/* Its displacement from its `center` at `time`, in seconds. */
Vec3 moving_obstacle_shift(const ObstacleDef *mover, double time);

/* Whether it meets a still box between two times. `solid` is its shape, at any place on its way. */
bool moving_obstacle_meets_box(const ObstacleDef *mover, const Solid *solid, const Box *box,
                               double from, double to);

#endif
