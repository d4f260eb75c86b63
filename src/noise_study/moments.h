/*
 * Accumulates the moments and the histogram of a stream of values, from which follow their mean,
 * standard deviation, skew and excess kurtosis.
 */
#ifndef NOISE_STUDY_MOMENTS_H
#define NOISE_STUDY_MOMENTS_H

#include <stddef.h>

enum { HISTOGRAM_BINS = 64 };

/*
 * Starts zeroed. It sums raw powers, which is accurate only if the mean is not large beside the
 * spread, as with noise.
 */
typedef struct {
    size_t count;
    double sums[4]; /* Of the first to fourth powers. */
    double min, max;
    size_t histogram[HISTOGRAM_BINS]; /* Equal bins from −1 to 1. */
} Moments;

typedef struct {
    double mean, deviation;
    double skew, kurtosis; /* Both 0 for a Gaussian, and NaN if all values are the same. */
} Distribution;

void moments_add(Moments *moments, const float values[], size_t count);
Distribution moments_distribution(const Moments *moments);

/* The root of the mean square. */
double moments_rms(const Moments *moments);

#endif
