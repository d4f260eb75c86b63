/*
 * Periodic noise in 2 or 3 dimensions: the lattice's coordinates wrap before they are hashed, so
 * the noise repeats with no seam and no blending. Every SIMD path gives the same bits, which
 * docs/noise.md defines.
 *
 * Coordinates and periods are in units, the sides of the smallest box on which the lattice repeats.
 * That is a cell, except in 2D simplex noise.
 */
#ifndef NOISE_PERIODIC_H
#define NOISE_PERIODIC_H

#include "noise/noise.h"

enum {
    MIN_PERIODIC_DIMS = 2,
    MAX_PERIODIC_DIMS = 3,
    MAX_NOISE_PERIOD = 1 << 19 /* The noise repeats out to four times this far from an anchor. */
};

typedef struct {
    uint32_t units[NOISE_MAX_DIMS]; /* Along an axis with 0, the noise does not repeat. */
} NoisePeriod;

/* The length of a unit along `axis`, in cells of the ordinary noise. */
double noise_period_unit(Noise noise, int axis);

/* The period that is nearest in ratio to `units`, among those that keep the noise's contrast. */
double noise_nearest_period(Noise noise, double units);

/* An anchor within half a period of `position`, which must be within 2^52 of zero. */
NoiseAnchor noise_periodic_anchor(Noise noise, const NoisePeriod *period, const double position[]);

/* As noise_points_from. */
void noise_periodic_points(const SimdPath *path, Noise noise, const NoisePeriod *period,
                           const NoiseAnchor *anchor, const float *const coords[], size_t count,
                           float *out);

/* As noise_grid. The grid's origin serves as its anchor. */
void noise_periodic_grid(const SimdPath *path, Noise noise, const NoisePeriod *period,
                         const NoiseGrid *grid, float *out);

#endif
