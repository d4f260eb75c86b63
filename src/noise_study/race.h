/*
 * Times several short workloads against each other. They run in turn, round after round, each for a
 * fraction of a millisecond, so that a change in the machine's speed affects them all alike.
 */
#ifndef NOISE_STUDY_RACE_H
#define NOISE_STUDY_RACE_H

#include "noise_study/measurements.h"

typedef struct Racer Racer;

/* Computes one block of samples into `out`, which holds GRID_SAMPLES, and returns their number. */
typedef size_t RacerWork(const Racer *racer, const PointBlock *points, float *out);

struct Racer {
    RacerWork *work;
    const SimdPath *path;
    Noise noise;
    size_t max_samples;  /* In a block. */
    double step;         /* Of a grid, in cells. */
    const void *context; /* For a `work` of the caller's. */
    Duration duration;   /* The result, for one sample. */
};

RacerWork race_on_points, race_on_grid;

/* The most rounds worth running: a study of few samples is meant to be quick. */
static inline int study_max_rounds(const StudyDef *def)
{
    return def->samples < GRID_SAMPLES ? MIN_TIMING_REPEATS : MAX_TIMING_REPEATS;
}

/*
 * Runs as many rounds as fit in `budget` seconds of processor time, from MIN_TIMING_REPEATS to
 * `max_rounds`.
 */
Status race_run(Racer racers[], size_t count, double budget, int max_rounds, Error *error);

#endif
