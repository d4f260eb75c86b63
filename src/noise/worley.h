/* Worley noise: 2 min(d, 1) - 1, with d the distance to the nearest feature point. Each cell holds
 * one, anywhere inside it. Only a cell's neighbours can hold one within 1, so the search is exact.
 */
#ifndef NOISE_WORLEY_H
#define NOISE_WORLEY_H

#include "noise/lattice.h"

enum { SEARCH_WIDTH = 3 };

static const uint32_t SCATTER[NOISE_MAX_DIMS] = {0x8e8f8767U, 0xe9e75165U, 0x91496705U,
                                                 0x6c076533U};

/* The hash is folded onto its weak low bits. Each odd multiplier then draws a coordinate. */
INLINE Floats squared_distance(int dims, Words hash, const Floats to_centre[])
{
    hash ^= hash >> 16;
    Floats sum = splat(0);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats away = fused(to_float(hash * SCATTER[axis]), splat(0x1p-32F), to_centre[axis]);
        sum = fused(away, away, sum);
    }
    return sum;
}

INLINE Floats worley_in(const NoiseKey *key, int dims, const NoiseCell *cell)
{
    Words factors[NOISE_MAX_DIMS][SEARCH_WIDTH];
    Floats centres[NOISE_MAX_DIMS][SEARCH_WIDTH];
    int lines = 1;
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        UNROLLED
        for (int i = 0; i < SEARCH_WIDTH; i++) {
            factors[axis][i] = factor(key, dims, axis, cell->axes[axis].index, i - 1);
            centres[axis][i] = ((float)i - 0.5F) - cell->axes[axis].offset;
        }
        lines *= axis > 0 ? SEARCH_WIDTH : 1;
    }
    Floats nearest = splat(1);
    for (int line = 0; line < lines; line++) {
        Words hash = splat_word(1);
        Floats to_centre[NOISE_MAX_DIMS];
        int digits = line;
        UNROLLED
        for (int axis = 1; axis < dims; axis++, digits /= SEARCH_WIDTH) {
            hash *= factors[axis][digits % SEARCH_WIDTH];
            to_centre[axis] = centres[axis][digits % SEARCH_WIDTH];
        }
        UNROLLED
        for (int i = 0; i < SEARCH_WIDTH; i++) {
            to_centre[0] = centres[0][i];
            nearest = minimum(nearest, squared_distance(dims, hash * factors[0][i], to_centre));
        }
    }
    return fused(root(nearest), splat(2), splat(-1));
}

#endif
