/* What the spider is told to do: follow a path, move at a velocity, or roam. Times are real
 * seconds. */
#ifndef WALKER_NAV_GOAL_DEF_H
#define WALKER_NAV_GOAL_DEF_H

#include "walker/rig/spider.h"

typedef enum { GOAL_PATH, GOAL_DRIVE, GOAL_WANDER } GoalKind;

/* In the body's space. */
typedef struct {
    double left, forward; /* Units a second. */
    double turn;          /* Degrees a second, to the left. */
} Drive;

typedef struct {
    double radius; /* Round the place where the spider is when it begins to roam. */
    uint32_t seed;
} Wander;

/* Only the members of its kind count, and `path` is empty for the other kinds. */
typedef struct {
    GoalKind kind;
    Path path;
    double target_speed; /* Above 0, one target travels along the path. */
    Drive drive;
    Wander wander;
} GoalDef;

#endif
