/*
 * Instantiates every noise in every number of dimensions for one instruction set. A source file
 * defines LANES_HEADER, includes this, and uses KERNELS to initialise its SimdPath.
 */
#ifndef NOISE_KERNELS_H
#define NOISE_KERNELS_H

#include "noise/derivative_kernels.h"
#include "noise/stream.h"
#include "noise/wavelet_grid.h"

INLINE void any_grid(NoiseKind kind, const NoiseKey *key, int dims, const NoiseGrid *grid,
                     float *out)
{
    if (kind == TARSUS_NOISE_PERLIN) {
        sweep_grid(perlin_sweep(dims), key, grid, out);
    } else if (kind == TARSUS_NOISE_VALUE) {
        sweep_grid(value_sweep(dims), key, grid, out);
    } else if (kind == TARSUS_NOISE_WAVELET) {
        wavelet_grid(key, dims, grid, out);
    } else {
        stream_grid(kind, key, dims, grid, out);
    }
}

#define DEFINE_KERNEL(name, kind, dims, periodic)                                                  \
    static void name##_points_##dims(NoiseKey key, const float *const coords[], size_t count,      \
                                     float *out)                                                   \
    {                                                                                              \
        key.is_periodic = periodic;                                                                \
        stream_points(kind, &key, dims, coords, count, out);                                       \
    }                                                                                              \
    static void name##_grid_##dims(NoiseKey key, NoiseGrid grid, float *out)                       \
    {                                                                                              \
        key.is_periodic = periodic;                                                                \
        any_grid(kind, &key, dims, &grid, out);                                                    \
    }

#define DEFINE_KERNELS(name, kind)                                                                 \
    DEFINE_KERNEL(name, kind, 1, false)                                                            \
    DEFINE_KERNEL(name, kind, 2, false)                                                            \
    DEFINE_KERNEL(name, kind, 3, false)                                                            \
    DEFINE_KERNEL(name, kind, 4, false)                                                            \
    DEFINE_KERNEL(periodic_##name, kind, 2, true)                                                  \
    DEFINE_KERNEL(periodic_##name, kind, 3, true)

DEFINE_KERNELS(perlin, TARSUS_NOISE_PERLIN)
DEFINE_KERNELS(simplex, TARSUS_NOISE_SIMPLEX)
DEFINE_KERNELS(value, TARSUS_NOISE_VALUE)
DEFINE_KERNELS(worley, TARSUS_NOISE_WORLEY)
DEFINE_KERNEL(wavelet, TARSUS_NOISE_WAVELET, 2, false)
DEFINE_KERNEL(wavelet, TARSUS_NOISE_WAVELET, 3, false)
DEFINE_KERNEL(periodic_wavelet, TARSUS_NOISE_WAVELET, 2, true)
DEFINE_KERNEL(periodic_wavelet, TARSUS_NOISE_WAVELET, 3, true)
DEFINE_KERNELS(cellular, NOISE_CELLULAR)

/* 2D Perlin noise is so quick that adding it in a second pass would take a fifth as long again. */
static void perlin_add_2(NoiseKey key, NoiseGrid grid, float gain, float *sum)
{
    key.is_periodic = false;
    GridSweep sweep = perlin_sweep(2);
    sweep.adds = true;
    sweep.gain = gain;
    sweep_grid(sweep, &key, &grid, sum);
}

/* clang-format off */
#define KERNEL(name, dims) {name##_points_##dims, name##_grid_##dims}
#define KERNELS_OF(name) {KERNEL(name, 1), KERNEL(name, 2), KERNEL(name, 3), KERNEL(name, 4)}
#define PERIODIC(name) {KERNEL(periodic_##name, 2), KERNEL(periodic_##name, 3)}
#define KERNELS \
    SLOPE_KERNELS, KERNELS_OF(cellular), PERIODIC(cellular), \
    {KERNELS_OF(perlin), KERNELS_OF(simplex), KERNELS_OF(value), KERNELS_OF(worley), \
     {[1] = KERNEL(wavelet, 2), KERNEL(wavelet, 3)}}, \
    {PERIODIC(perlin), PERIODIC(simplex), PERIODIC(value), PERIODIC(worley), PERIODIC(wavelet)}, \
    perlin_add_2
/* clang-format on */

#endif
