/*
 * With simulation.realtime, the walker counts its work and does only so much in a tick. The count
 * comes from what it computes and never from a clock, so the walk is the same on every machine.
 */
#ifndef WALKER_RIG_WORK_BUDGET_H
#define WALKER_RIG_WORK_BUDGET_H

#include "base/fiber.h"
#include <stddef.h>

/* The cost of each kind of work, in units of very roughly 30 nanoseconds. */
enum {
    WORK_RAY = 2,
    WORK_LEG_POSE = 2,
    WORK_LEG_PROOF = 4,
    WORK_LEG_TEST = 12,
    WORK_BOX_TEST = 8,
    WORK_SEARCH_CELL = 16,
    WORK_ROUTE_SAMPLE = 30
};

/* What one tick may spend on the route and the plans, and then on finding steps. */
enum { PLANNING_WORK_PER_TICK = 22000, STEP_WORK_PER_TICK = 10000 };

typedef struct {
    int left;
    Fiber *fiber; /* While this runs, it yields once nothing is left. */
} WorkBudget;

#endif
