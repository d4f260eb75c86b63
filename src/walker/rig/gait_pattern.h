/*
 * The pattern of each gait: how long a cycle is at a given speed, for what share of it a foot is
 * down (the duty factor), and at what share of it each leg lifts (its phase).
 */
#ifndef WALKER_RIG_GAIT_PATTERN_H
#define WALKER_RIG_GAIT_PATTERN_H

#include "walker/rig/rig.h"

/* One cycle of steady walking, in which every leg steps once. */
typedef struct {
    double duty;
    double length;     /* The body's travel. */
    double swing_time; /* In seconds. */
} GaitCycle;

/* The cycle at a travel rate above 0, for legs whose swings take at least `shortest_swing` seconds.
 */
GaitCycle gait_cycle(const Rig *rig, double rate, double shortest_swing);

/*
 * A leg's phase, in cycles, which may be outside 0 to 1. In a named gait the phases of the left
 * legs are centred on 0, and those of the right legs on a half.
 */
double gait_phase(const Rig *rig, int leg, double duty);

/* Whether the gait forbids two different legs to be in the air together. */
bool legs_take_turns(const Rig *rig, int leg, int other);

/* The fastest that the body can go without breaking the pattern. It needs the rig's stride. */
double gait_pattern_top_speed(const Rig *rig);

/* Whether the legs lift by a clock. If not, they form two sets that lift when they need to. */
static inline bool gait_is_phased(const Rig *rig)
{
    return rig->def.gait.kind != GAIT_ALTERNATE;
}

/* How far the feet are staggered at the start, which puts two sets of legs out of step. */
static inline double rig_zigzag(const Rig *rig)
{
    return gait_is_phased(rig) ? 0 : rig->def.zigzag * rig->stride;
}

#endif
