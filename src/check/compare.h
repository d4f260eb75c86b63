/* A run, held against a baseline as it goes. */
#ifndef CHECK_COMPARE_H
#define CHECK_COMPARE_H

#include "check/baseline.h"

/* How far a pose is from the one that the baseline has. */
typedef struct {
    const PoseSnapshot *recorded; /* NULL for no gap. */
    int leg_count;                /* Now. */
    int leg;                      /* The one that is furthest off. */
    double foot, knee;            /* Of that leg. */
    double body, turn;            /* `turn` is about the angle in radians. */
} PoseError;

typedef struct {
    const Baseline *baseline;
    double tolerance;  /* With 0, every bit must be the same. */
    double step_ratio; /* This run's steps to one of the baseline's. */
    GroundRecord ground;
    Summary summary;
    int next_pose;
    int64_t diverged_step; /* By which the bits had differed, or −1. */
    double diverged_time;
    PoseError first, worst; /* Of those beyond the tolerance. */
} Comparison;

void comparison_begin(Comparison *comparison, const Baseline *baseline, const Lattice *lattice,
                      double rate, double tolerance);

/* Call it for every step, from 0 to the last. */
void comparison_watch(void *comparison, const Sim *sim);

/* Adds a line for each difference that counts, with line ends between them. None is a pass. */
void comparison_put(Buffer *out, const Comparison *comparison);

#endif
