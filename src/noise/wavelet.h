/*
 * Wavelet noise (Cook and DeRose 2005) in 2D and 3D: a random number in each cell, less the part
 * that a lattice half as fine could hold, blended by quadratic B-splines. What is left is one
 * octave of frequencies.
 *
 * The paper filters a stored tile, which repeats. Here the numbers are hashes, and the filter is
 * short enough to fold into the B-spline's weights. The noise is then the difference of two
 * weighted sums of the same numbers: a fine one and a coarse one. Both are separable.
 */
#ifndef NOISE_WAVELET_H
#define NOISE_WAVELET_H

#include "noise/lattice.h"

enum {
    SPLINE_TAPS = 3,
    FILTER_TAPS = 5,
    WAVELET_TAPS = SPLINE_TAPS + FILTER_TAPS - 1,
    WAVELET_REACH = WAVELET_TAPS / 2, /* In cells, each way from the sample's own. */
    FIRST_FINE_TAP = FILTER_TAPS / 2
};

/* Its gain is 1 at frequency 0, and 0 at the lattice's highest. Of such filters with five taps, it
 * leaves about the least power below half the noise's median frequency. */
static const float LOW_PASS[FILTER_TAPS] = {-5 / 64.0F, 16 / 64.0F, 42 / 64.0F, 16 / 64.0F,
                                            -5 / 64.0F};

/* In 2D and 3D. They take a sum of hashes to a standard deviation of 0.27. */
static const float WAVELET_SCALES[2] = {2.0F * 0x1p-31F, 2.2F * 0x1p-31F};

/* Values beyond this are eased towards 1. */
static const float WAVELET_KNEE = 0.75F;

/* The weights of the cells around a sample, along one axis. */
typedef struct {
    Floats fine[SPLINE_TAPS], coarse[WAVELET_TAPS];
} WaveletWeights;

typedef struct {
    WaveletWeights weights;
    Words factors[WAVELET_TAPS];
} WaveletAxis;

typedef struct {
    Floats fine, coarse;
} WaveletSums;

INLINE WaveletWeights with_coarse_weights(Floats before, Floats own, Floats after)
{
    WaveletWeights weights = {.fine = {before, own, after}};
    UNROLLED
    for (int i = 0; i < SPLINE_TAPS; i++) {
        UNROLLED
        for (int j = 0; j < FILTER_TAPS; j++) {
            weights.coarse[i + j] =
                fused(weights.fine[i], splat(LOW_PASS[j]), weights.coarse[i + j]);
        }
    }
    return weights;
}

INLINE WaveletWeights wavelet_weights(Floats offset)
{
    const Floats rest = 1 - offset;
    return with_coarse_weights(0.5F * rest * rest, fused(offset, rest, splat(0.5F)),
                               0.5F * offset * offset);
}

/* Each tap is wrapped by itself, since the taps may span several periods. */
INLINE Words tap_factor(const NoiseKey *key, int axis, Words cell, int tap)
{
    const int shift = tap - WAVELET_REACH;
    return key->is_periodic
        ? axis_factor(key, axis, wrap_cell(key, axis, cell + (uint32_t)shift), 0)
        : axis_factor(key, axis, cell, shift);
}

INLINE void wavelet_axis(const NoiseKey *key, int axis, CellCoord at, WaveletAxis *out)
{
    out->weights = wavelet_weights(at.offset);
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        out->factors[tap] = tap_factor(key, axis, at.cell, tap);
    }
}

INLINE void add_tap(const WaveletWeights *weights, int tap, WaveletSums part, WaveletSums *sums)
{
    sums->coarse = fused(weights->coarse[tap], part.coarse, sums->coarse);
    if (tap >= FIRST_FINE_TAP && tap < FIRST_FINE_TAP + SPLINE_TAPS) {
        sums->fine = fused(weights->fine[tap - FIRST_FINE_TAP], part.fine, sums->fine);
    }
}

/* The sums along the first axis. `hash` is the product of the other axes' factors. */
INLINE WaveletSums wavelet_line(const WaveletAxis *first, Words hash)
{
    WaveletSums sums = {splat(0), splat(0)};
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        const Floats number = to_float(hash * first->factors[tap]);
        add_tap(&first->weights, tap, (WaveletSums){number, number}, &sums);
    }
    return sums;
}

/* The sums over every axis but the last, whose factor is `hash`: a line in 2D, a plane in 3D. */
INLINE WaveletSums wavelet_layer(int dims, const WaveletAxis axes[], Words hash)
{
    if (dims == 2) {
        return wavelet_line(&axes[0], hash);
    }
    WaveletSums sums = {splat(0), splat(0)};
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        add_tap(&axes[1].weights, tap, wavelet_line(&axes[0], hash * axes[1].factors[tap]), &sums);
    }
    return sums;
}

INLINE Floats wavelet_band(int dims, WaveletSums sums)
{
    return (sums.fine - sums.coarse) * WAVELET_SCALES[dims - 2];
}

INLINE Floats within_knee(Floats x)
{
    return minimum(splat(WAVELET_KNEE), maximum(splat(-WAVELET_KNEE), x));
}

/* What the part of `x` beyond the knee is divided by. */
INLINE Floats easing_divisor(Floats x)
{
    const Floats excess = x - within_knee(x);
    return fused(flip_sign(excess, bits_of(excess)), splat(1 / (1 - WAVELET_KNEE)), splat(1));
}

/* The values are nearly Gaussian, so a scale that kept the greatest possible one within 1 would
 * leave the usual ones faint. Instead the rare peaks are eased, with no break in their slope. */
INLINE Floats wavelet_value(int dims, WaveletSums sums)
{
    const Floats x = wavelet_band(dims, sums);
    return within_knee(x) + (x - within_knee(x)) / easing_divisor(x);
}

INLINE Floats wavelet_in(const NoiseKey *key, int dims, const NoiseCell *cell)
{
    WaveletAxis axes[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const CellCoord at = {cell->axes[axis].index, cell->axes[axis].offset};
        wavelet_axis(key, axis, at, &axes[axis]);
    }
    const WaveletAxis *last = &axes[dims - 1];
    WaveletSums sums = {splat(0), splat(0)};
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        add_tap(&last->weights, tap, wavelet_layer(dims, axes, last->factors[tap]), &sums);
    }
    return wavelet_value(dims, sums);
}

#endif
