/*
 * Wavelet noise together with its analytic gradient. A partial derivative is the same sum as the
 * value, with one axis's weights replaced by their rates of change.
 */
#ifndef NOISE_WAVELET_SLOPES_H
#define NOISE_WAVELET_SLOPES_H

#include "noise/wavelet.h"

typedef struct {
    WaveletAxis plain;
    WaveletWeights rates;
} SlopedAxis;

/* Only the axes that have been summed over so far have slopes. */
typedef struct {
    WaveletSums value, slopes[3];
} SlopedSums;

INLINE void add_sloped_tap(const SlopedAxis axes[], int axis, int tap, const SlopedSums *part,
                           SlopedSums *sums)
{
    const WaveletWeights *weights = &axes[axis].plain.weights;
    add_tap(weights, tap, part->value, &sums->value);
    add_tap(&axes[axis].rates, tap, part->value, &sums->slopes[axis]);
    UNROLLED
    for (int done = 0; done < axis; done++) {
        add_tap(weights, tap, part->slopes[done], &sums->slopes[done]);
    }
}

INLINE SlopedSums sloped_line(const SlopedAxis axes[], Words hash)
{
    SlopedSums sums = {.value = {splat(0), splat(0)}};
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        const Floats number = to_float(hash * axes[0].plain.factors[tap]);
        add_sloped_tap(axes, 0, tap, &(SlopedSums){.value = {number, number}}, &sums);
    }
    return sums;
}

INLINE SlopedSums sloped_plane(const SlopedAxis axes[], Words hash)
{
    SlopedSums sums = {.value = {splat(0), splat(0)}};
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        const SlopedSums line = sloped_line(axes, hash * axes[1].plain.factors[tap]);
        add_sloped_tap(axes, 1, tap, &line, &sums);
    }
    return sums;
}

INLINE SlopedSums sloped_volume(const SlopedAxis axes[])
{
    SlopedSums sums = {.value = {splat(0), splat(0)}};
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        const SlopedSums plane = sloped_plane(axes, axes[2].plain.factors[tap]);
        add_sloped_tap(axes, 2, tap, &plane, &sums);
    }
    return sums;
}

INLINE Floats wavelet_with_slopes(const NoiseKey *key, int dims, const NoiseCell *cell,
                                  Floats slopes[])
{
    SlopedAxis axes[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats offset = cell->axes[axis].offset;
        wavelet_axis(key, axis, (CellCoord){cell->axes[axis].index, offset}, &axes[axis].plain);
        axes[axis].rates = with_coarse_weights(offset - 1, 1 - 2 * offset, offset);
    }
    const SlopedSums sums = dims == 2 ? sloped_plane(axes, splat_word(1)) : sloped_volume(axes);
    const Floats x = wavelet_band(dims, sums.value);
    const Floats divisor = easing_divisor(x);
    const Floats easing_rate = 1 / (divisor * divisor);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        slopes[axis] = wavelet_band(dims, sums.slopes[axis]) * easing_rate;
    }
    return wavelet_value(dims, sums.value);
}

#endif
