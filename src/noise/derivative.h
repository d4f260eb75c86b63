/*
 * Every noise but Worley's, together with its analytic gradient, at lists of points. The
 * values have the bits of the plain noise, and every SIMD path gives the same slopes.
 */
#ifndef NOISE_DERIVATIVE_H
#define NOISE_DERIVATIVE_H

#include "noise/periodic.h"

/* Where the results go. Any of the arrays may be one of the coordinates'. */
typedef struct {
    float *values;
    float *slopes[NOISE_MAX_DIMS]; /* The partial derivative along each of the noise's axes. */
} NoiseSlopes;

/* The functions below take only the kinds for which this is true. */
static inline bool noise_has_derivative(NoiseKind kind)
{
    return (unsigned)kind <= TARSUS_NOISE_VALUE || kind == TARSUS_NOISE_WAVELET;
}

/* As noise_points_from. */
void noise_slopes(const SimdPath *path, Noise noise, const NoiseAnchor *anchor,
                  const float *const coords[], size_t count, const NoiseSlopes *out);

/* As noise_periodic_points. The slopes are per unit, as the coordinates are in units. */
void noise_periodic_slopes(const SimdPath *path, Noise noise, const NoisePeriod *period,
                           const NoiseAnchor *anchor, const float *const coords[], size_t count,
                           const NoiseSlopes *out);

#endif
