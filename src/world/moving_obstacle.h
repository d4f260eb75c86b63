/* An obstacle that moves. */
#ifndef WORLD_MOVING_OBSTACLE_H
#define WORLD_MOVING_OBSTACLE_H

#include "world/solid.h"

typedef struct {
    int obstacle;
    Vec3 home;
    Motion motion;
    Bounds range; /* Holds it wherever it goes. */
} Mover;

/* From its home, at `time`. */
Vec3 mover_shift(const Mover *mover, double time);

/* Whether it meets a still box between two times. `solid` is its shape, at any place on its way. */
bool mover_meets_box(const Mover *mover, const Solid *solid, const Box *box, double from,
                     double to);

#endif
