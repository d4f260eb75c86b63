/*
 * Holds a steady cycle to the walker's rules: every leg reaches its foot within its hinges' limits,
 * keeps out of the ground and off the other legs, and moves no faster than it may.
 */
#ifndef WALKER_CLIP_CYCLE_CHECK_H
#define WALKER_CLIP_CYCLE_CHECK_H

#include "walker/clip/cycle.h"

typedef enum {
    FAULT_NONE,
    FAULT_BODY_IN_GROUND,
    FAULT_OUT_OF_REACH,
    FAULT_PAST_LIMITS,
    FAULT_LEG_IN_GROUND,
    FAULT_LEGS_MEET,
    FAULT_TOO_FAST /* The only one that more time would mend. It is given if there is no other. */
} CycleFault;

typedef struct {
    CycleFault fault;
    int leg, other; /* The leg at fault, and the one that it meets. */
    double haste;   /* The highest share of a top speed that any joint reaches. */
} CycleVerdict;

CycleVerdict cycle_check(const Cycle *cycle);

#endif
