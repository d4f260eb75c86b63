/* An obstacle that moves. */
#ifndef WORLD_MOVING_OBSTACLE_H
#define WORLD_MOVING_OBSTACLE_H

#include "world/solid.h"

typedef struct {
    int obstacle;
    Vec3 home;
    Motion motion;
    Bounds range; /* Holds it wherever it goes. */
} MovingObstacle;

/* From its home, at `time`. */
Vec3 moving_obstacle_shift(const MovingObstacle *mover, double time);

/* Whether it meets a still box between two times. `solid` is its shape, at any place on its way. */
bool moving_obstacle_meets_box(const MovingObstacle *mover, const Solid *solid, const Box *box,
                               double from, double to);

#endif
