/*
 * Estimates a power spectrum by Welch's method: the mean of the periodograms of several patches of
 * samples, each under a Hann window. A patch is a line or a square. Frequencies are in cycles
 * across a patch.
 */
#ifndef NOISE_STUDY_SPECTRUM_H
#define NOISE_STUDY_SPECTRUM_H

#include <stddef.h>

enum { SPECTRUM_SIDE = 256, SPECTRUM_RINGS = SPECTRUM_SIDE / 2 };

typedef struct {
    double re, im;
} Phasor;

/* Starts zeroed, apart from `rows`. */
typedef struct {
    int rows; /* In a patch: 1 or SPECTRUM_SIDE. */
    /* Summed over the patches, by row and column. The upper half of each is the negative
     * frequencies. */
    double power[SPECTRUM_SIDE][SPECTRUM_SIDE];
    Phasor work[SPECTRUM_SIDE][SPECTRUM_SIDE];
} Periodogram;

/* Ring i has the share of all the power whose frequency is nearest to i, in any direction. */
typedef struct {
    double shares[SPECTRUM_RINGS];
} RadialSpectrum;

/* The discrete Fourier transform of each of `count` rows, in place. */
void fourier_transform(Phasor rows[][SPECTRUM_SIDE], int count);

/* The patch's mean is taken out first. */
void periodogram_add(Periodogram *periodogram, const float patch[]);

RadialSpectrum periodogram_rings(const Periodogram *periodogram);

/* Both take the power to be spread evenly across each ring. */
double spectrum_share_below(const RadialSpectrum *spectrum, double frequency);
double spectrum_median(const RadialSpectrum *spectrum);

#endif
