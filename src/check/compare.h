/*
 * Compares a run with its recorded baseline, step by step, and describes the differences: the
 * metrics and terrain that changed, and when and how far the walk diverged.
 */
#ifndef CHECK_COMPARE_H
#define CHECK_COMPARE_H

#include "check/baseline.h"

/* How far a pose is from the one that the baseline has. */
typedef struct {
    const PoseSnapshot *recorded; /* NULL if no difference has been found. */
    int leg_count;                /* In the current run. */
    int slot;                     /* Of the leg that differs most. */
    double foot, knee;            /* That leg's distances from the baseline, in units. */
    double body, turn;            /* A distance in units, and roughly an angle in radians. */
} PoseError;

typedef struct {
    const Baseline *baseline;
    double tolerance;  /* With 0, every bit must be the same. */
    double step_ratio; /* This run's step rate divided by the baseline's. */
    GroundRecord ground;
    Summary summary;
    int next_pose;
    int64_t diverged_step; /* The first step at which the runs were seen to differ, or −1. */
    double diverged_time;
    PoseError first, worst; /* Among the poses that exceed the tolerance. */
} Comparison;

void comparison_begin(Comparison *comparison, const Baseline *baseline, const Lattice *lattice,
                      double rate, double tolerance);

/* Compares the current step, given a Comparison. Call it for every step, from 0 to the last. */
void comparison_add_step(void *comparison, const Sim *sim);

/*
 * Writes a line for each difference beyond the tolerance, with no final newline. If it writes
 * nothing, the run passes.
 */
void comparison_write_differences(Buffer *out, const Comparison *comparison);

#endif
