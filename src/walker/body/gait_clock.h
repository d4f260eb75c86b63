/*
 * The gait's clock. It runs by the body's travel and not by time, so the strides keep their length
 * whatever the speed does. The legs lift by it, and the body bobs and sways by it.
 */
#ifndef WALKER_BODY_GAIT_CLOCK_H
#define WALKER_BODY_GAIT_CLOCK_H

#include "walker/nav/route.h"
#include "walker/rig/gait_pattern.h"

typedef struct {
    double phase;     /* In cycles. It grows without bound. */
    double frequency; /* In cycles a second. */
    double rate; /* The smoothed travel rate that chooses the cycle; 0 before the first tick. */
    double shortest_swing; /* The least seconds in which the latest swings could have been made. */
    GaitCycle cycle;
} GaitClock;

/* Runs the clock for one tick of a body that is at `here` and plays its route at `pace`. */
void gait_clock_advance(GaitClock *clock, const Rig *rig, const Route *route,
                        const RouteSample *here, double pace);

/* Runs it for one tick of a body that is at rest and steps on the spot. */
void gait_clock_mark_time(GaitClock *clock, const Rig *rig);

/* Takes note of a swing that cannot be made in less than `seconds`. */
void gait_clock_note_swing(GaitClock *clock, double seconds);

/* The highest travel rate at which such swings still fit into the cycle. */
double gait_clock_top_rate(const GaitClock *clock);

/* Draws the clock towards `phase`, for a gait whose legs do not lift by it. */
void gait_clock_follow(GaitClock *clock, double phase);

/* The clock's phase as one leg sees it: its turns come at the whole numbers. */
static inline double gait_clock_leg_phase(const GaitClock *clock, const Rig *rig, int leg)
{
    return clock->phase - gait_phase(rig, leg, clock->cycle.duty);
}

#endif
