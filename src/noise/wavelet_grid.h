/*
 * Wavelet noise on a grid. A vector of columns is run along the grid's last axis. Each sample
 * blends seven layers of cells across that axis, and the next sample mostly needs the same ones, so
 * the layers' sums are cached.
 */
#ifndef NOISE_WAVELET_GRID_H
#define NOISE_WAVELET_GRID_H

#include "noise/grid.h"
#include "noise/wavelet.h"

enum { CACHED_LAYERS = 8 }; /* A power of two, so that slots stay in turn where cells wrap round. */

/* The layer that is the first tap of a sample in `cell` has the slot `cell` modulo the size. */
typedef struct {
    uint32_t cells[CACHED_LAYERS];
    WaveletSums sums[CACHED_LAYERS];
} LayerCache;

/* LANES samples along `axis` from number `index` on, or with a `stride` of 0 that one in all. */
INLINE CellCoord samples_along(const NoiseGrid *grid, int axis, size_t index, int stride)
{
    const double first = grid_index(grid, axis, index);
    double x[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        x[lane] = grid_position(grid, axis, first + lane * stride);
    }
    return cell_coord_of_split(split(x));
}

INLINE WaveletWeights weights_in_lane(const WaveletWeights *all, size_t lane)
{
    WaveletWeights one;
    UNROLLED
    for (int tap = 0; tap < SPLINE_TAPS; tap++) {
        one.fine[tap] = splat(float_in_lane(&all->fine[tap], lane));
    }
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        one.coarse[tap] = splat(float_in_lane(&all->coarse[tap], lane));
    }
    return one;
}

/* Makes sure that the cache holds every layer that a sample in `cell` needs. */
INLINE void cache_layers(const NoiseKey *key, int dims, const WaveletAxis axes[], uint32_t cell,
                         LayerCache *cache)
{
    for (uint32_t layer = cell; layer != cell + WAVELET_TAPS; layer++) {
        const uint32_t slot = layer % CACHED_LAYERS;
        if (cache->cells[slot] != layer) {
            cache->cells[slot] = layer;
            cache->sums[slot] =
                wavelet_layer(dims, axes, tap_factor(key, dims - 1, splat_word(layer), 0));
        }
    }
}

INLINE WaveletSums blend_layers(const LayerCache *cache, uint32_t cell, WaveletWeights weights)
{
    WaveletSums sums = {splat(0), splat(0)};
    UNROLLED
    for (int tap = 0; tap < WAVELET_TAPS; tap++) {
        add_tap(&weights, tap, cache->sums[(cell + (uint32_t)tap) % CACHED_LAYERS], &sums);
    }
    return sums;
}

/* Writes up to `width` columns for each step along the last axis, `stride` floats apart. */
INLINE void wavelet_run(const NoiseKey *key, int dims, const NoiseGrid *grid,
                        const WaveletAxis axes[], size_t width, size_t stride, float *out)
{
    const size_t length = grid->shape[dims - 1];
    LayerCache cache;
    for (uint32_t slot = 0; slot < CACHED_LAYERS; slot++) {
        cache.cells[slot] = slot + 1; /* It belongs in another slot, so this one is empty. */
    }
    uint32_t previous = 0;
    for (size_t first = 0; first < length; first += LANES) {
        const CellCoord at = samples_along(grid, dims - 1, first, 1);
        const WaveletWeights weights = wavelet_weights(at.offset);
        for (size_t lane = 0; lane < LANES && first + lane < length; lane++) {
            const uint32_t cell = word_in_lane(&at.cell, lane);
            if (first + lane == 0 || cell != previous) {
                cache_layers(key, dims, axes, cell, &cache);
            }
            previous = cell;
            const WaveletSums sums = blend_layers(&cache, cell, weights_in_lane(&weights, lane));
            store(out + (first + lane) * stride, width, canonical_nan(wavelet_value(dims, sums)));
        }
    }
}

INLINE void wavelet_grid(const NoiseKey *key, int dims, const NoiseGrid *grid, float *out)
{
    const size_t width = grid->shape[0];
    const size_t height = dims == 3 ? grid->shape[1] : 1;
    WaveletAxis axes[2];
    for (size_t row = 0; row < height; row++) {
        if (dims == 3) {
            wavelet_axis(key, 1, samples_along(grid, 1, row, 0), &axes[1]);
        }
        for (size_t column = 0; column < width; column += LANES) {
            wavelet_axis(key, 0, samples_along(grid, 0, column, 1), &axes[0]);
            wavelet_run(key, dims, grid, axes, width - column, width * height,
                        out + row * width + column);
        }
    }
}

#endif
