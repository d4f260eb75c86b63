/*
 * Carries out the changes that events and calls make to obstacles. Those know an obstacle by a
 * handle, which lasts when the obstacle is replaced, whereas the world gives each new one a new
 * index.
 */
#ifndef SIM_OBSTACLE_HANDLES_H
#define SIM_OBSTACLE_HANDLES_H

#include "sim/sim_def.h"
#include "world/world.h"

enum { NO_OBSTACLE = -1 };

typedef struct {
    int handle, index;
} AddedObstacle;

/* Starts zeroed, but for `original_count`. */
typedef struct {
    int original_count; /* The handle of each obstacle that the world began with is its index. */
    AddedObstacle *added;
    int added_count, added_capacity;
} ObstacleHandles;

/* Each gives NO_OBSTACLE if there is none. */
int handles_index(const ObstacleHandles *handles, const World *world, int handle);
int handles_handle(const ObstacleHandles *handles, int index);

/* Sets `*changed` if the world is now different, and otherwise leaves it. */
Status handles_apply(ObstacleHandles *handles, World *world, const ObstacleChange *change,
                     bool *changed, Error *error);

/* What the same change does to the obstacle with `handle`, whether or not `*exists`. */
void obstacle_foresee(const ObstacleChange *change, int handle, ObstacleDef *def, bool *exists);

void handles_free(ObstacleHandles *handles);

#endif
