/*
 * The wider family of Worley noise: the distance to the second nearest feature point, the
 * difference of the two nearest distances, and a value for each cell, all with a choice of jitter.
 * Every SIMD path gives the same bits, which docs/noise.md defines.
 */
#ifndef NOISE_CELLULAR_H
#define NOISE_CELLULAR_H

#include "noise/periodic.h"

enum { WORLEY_OUTPUTS = TARSUS_WORLEY_CELL + 1 };

typedef tarsus_worley_output WorleyOutput;

typedef struct {
    Noise noise; /* Of the kind TARSUS_NOISE_WORLEY. */
    WorleyOutput output;
    float jitter;              /* 0 to 1. */
    const NoisePeriod *period; /* NULL for noise that does not repeat. */
} Cellular;

/* "nearest", "second", "difference" or "cell". */
const char *worley_output_name(WorleyOutput output);

/* As noise_points_from or, with a period, noise_periodic_points. */
void cellular_points(const SimdPath *path, const Cellular *cellular, const NoiseAnchor *anchor,
                     const float *const coords[], size_t count, float *out);

/* As noise_grid or, with a period, noise_periodic_grid. */
void cellular_grid(const SimdPath *path, const Cellular *cellular, const NoiseGrid *grid,
                   float *out);

#endif
