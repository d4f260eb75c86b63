/*
 * The measurements of a noise study (speed, statistics, spectra, terrain and source code), and the
 * helpers that they share. Each fills in its own part of the Study.
 */
#ifndef NOISE_STUDY_MEASUREMENTS_H
#define NOISE_STUDY_MEASUREMENTS_H

#include "base/bench_timer.h"
#include "noise_study/study.h"

#define SPEED_GRID_STEP 0.02 /* In cells. */

/* Shorter work is looped, or the cost of reading the clock would dominate. */
#define MIN_TIMED_SECONDS 2e-4

enum { GRID_SAMPLES = 1 << 16 };

enum { TIMED_ALIGNMENT = 64 }; /* Bytes: a cache line, and the widest vector. */

/* Points come in blocks that stay in the cache, so that the noise is timed and not the memory. */
enum { BLOCK_POINTS = 8192, MIN_TIMING_REPEATS = 5, MAX_TIMING_REPEATS = 21 };

typedef struct {
    float coords[NOISE_MAX_DIMS][BLOCK_POINTS];
} PointBlock;

/*
 * What timed work reads and writes. Vectors that straddle cache lines slow the quickest grids by up
 * to a third, so without the alignment a timing would depend on where the heap put these.
 */
typedef struct {
    _Alignas(TIMED_ALIGNMENT) PointBlock points;
    _Alignas(TIMED_ALIGNMENT) float out[GRID_SAMPLES];
} TimedArrays;

/* With the points of seed 0. The caller frees it. NULL if memory runs out. */
TimedArrays *timed_arrays_create(void);

/* Uniform within 512 cells of the origin. The same `seed` gives the same points. */
void point_block_fill(PointBlock *points, uint64_t seed);

/* The noise at the first `count` of the points. */
void point_block_sample(const PointBlock *points, const SimdPath *path, Noise noise, size_t count,
                        float *out);

/*
 * Samples the largest part of a grid of GRID_SAMPLES that is within `max_samples`, and gives its
 * size. The noise's seed chooses where the grid lies.
 */
size_t grid_block_sample(const SimdPath *path, Noise noise, double step, size_t max_samples,
                         float *out);

/* Summarises a task that bench_time_tasks() has timed, with each time multiplied by `scale`. */
Duration duration_of(const TimedTask *task, int repeats, double scale);

Status measure_speed(Study *study, Error *error);
Status measure_density(Study *study, Error *error);
Status measure_plain(Study *study, Error *error);
Status measure_spectra(Study *study, Error *error);
Status measure_quality(Study *study, Error *error);
Status measure_terrain(Study *study, Error *error);
Status measure_sources(Study *study, Error *error);

#endif
