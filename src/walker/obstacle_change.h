/*
 * What it means for the spider that obstacles have been added, moved or removed. The world says
 * where they changed. Most changes leave its legs and its route as they were, and so need no new
 * plan. An obstacle that moves a little under its feet carries it along.
 */
#ifndef WALKER_OBSTACLE_CHANGE_H
#define WALKER_OBSTACLE_CHANGE_H

#include "walker/walker_internal.h"

typedef struct {
    bool matters;       /* The spider must plan anew, and check how it stands. */
    uint64_t lost_feet; /* A bit for each leg whose foothold has gone. */
} ObstacleImpact;

/* Carries the spider if its ground has moved, and says what else the changes do to it. */
ObstacleImpact follow_obstacle_changes(Walker *walker);

#endif
