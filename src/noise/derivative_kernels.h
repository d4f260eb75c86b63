/*
 * The kernels that give the smooth noises together with their analytic gradient. Each
 * works out the value by the same operations as the plain kernel, so the two have the same bits.
 * Here `slopes` are the partial derivatives of the noise, and a gradient is a lattice point's.
 */
#ifndef NOISE_DERIVATIVE_KERNELS_H
#define NOISE_DERIVATIVE_KERNELS_H

#include "noise/stream.h"
#include "noise/wavelet_slopes.h"

/* The derivative of fade() is this many times fade_rate(). */
static const float FADE_RATE_SCALE = 30;

INLINE Floats fade_rate(Floats t)
{
    const Floats arch = fused(-t, t, t);
    return arch * arch;
}

/* Adding +0 removes the sign of a zero, which may differ between paths. */
INLINE Floats scaled(Floats x, float scale)
{
    return fused(x, splat(scale), splat(0));
}

/* As blend_corners. It also gives the rise across the cell along each axis, blended on the rest. */
INLINE Floats blend_with_rises(int dims, const NoiseCell *cell, Floats values[], Floats rises[])
{
    Floats edges[NOISE_MAX_DIMS][MAX_CORNERS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats weight = fade(cell->axes[axis].offset);
        UNROLLED
        for (int corner = 0; corner < 1 << dims; corner += 2 << axis) {
            const int across = corner + (1 << axis);
            edges[axis][corner] = values[across] - values[corner];
            values[corner] = mix(values[corner], values[across], weight);
            UNROLLED
            for (int done = 0; done < axis; done++) {
                edges[done][corner] = mix(edges[done][corner], edges[done][across], weight);
            }
        }
    }
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        rises[axis] = edges[axis][0];
    }
    return values[0];
}

INLINE Floats value_with_slopes(int dims, const NoiseCell *cell, Floats slopes[])
{
    Floats heights[MAX_CORNERS];
    UNROLLED
    for (int corner = 0; corner < 1 << dims; corner++) {
        heights[corner] = to_float(corner_hash(dims, cell, corner));
    }
    const Floats value = blend_with_rises(dims, cell, heights, slopes);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        slopes[axis] *= fade_rate(cell->axes[axis].offset) * (FADE_RATE_SCALE * VALUE_SCALE);
    }
    return value * VALUE_SCALE;
}

/* The share of the blend that a corner has. */
INLINE Floats corner_weight(int dims, const NoiseCell *cell, int corner)
{
    /* In two halves, each of which many corners share. */
    Floats halves[2] = {splat(1), splat(1)};
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats weight = fade(cell->axes[axis].offset);
        const Floats share = side_of(corner, axis) ? weight : 1 - weight;
        halves[axis / 2] = axis % 2 == 0 ? share : halves[axis / 2] * share;
    }
    return dims > 2 ? halves[0] * halves[1] : halves[0];
}

/* Adds `weight` times the gradient that `hash` picks. */
INLINE void add_gradient(int dims, Words hash, Floats weight, Floats slopes[])
{
    const Floats oriented = orient(dims, hash, weight);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        slopes[axis] = fused(gradient_part(dims, hash, axis), oriented, slopes[axis]);
    }
}

/* The slope is the blend of the ramps' own slopes, plus what the changing weights add. */
INLINE Floats perlin_with_slopes(int dims, const NoiseCell *cell, Floats slopes[])
{
    Floats ramps[MAX_CORNERS];
    UNROLLED
    for (int corner = 0; corner < 1 << dims; corner++) {
        ramps[corner] = perlin_ramp(dims, cell, corner);
        add_gradient(dims, corner_hash(dims, cell, corner), corner_weight(dims, cell, corner),
                     slopes);
    }
    Floats rises[NOISE_MAX_DIMS];
    const Floats value = blend_with_rises(dims, cell, ramps, rises);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats rate = fade_rate(cell->axes[axis].offset) * FADE_RATE_SCALE;
        slopes[axis] = scaled(fused(rises[axis], rate, slopes[axis]), PERLIN_SCALE[dims - 1]);
    }
    return scaled(value, PERLIN_SCALE[dims - 1]);
}

/* Takes slopes in the space of periodic simplex noise's turned lattice to slopes per unit. That is
 * the transpose of what a position goes through, and unskewing is its own transpose. */
INLINE void turn_slopes_back(int dims, Floats slopes[])
{
    CellCoord skewed[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        skewed[axis].offset = slopes[axis];
    }
    unskew(dims, skewed);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        slopes[axis] = splat(0);
        UNROLLED
        for (int row = 0; row < dims; row++) {
            slopes[axis] += skewed[row].offset * (float)box_to_skewed(dims, row, axis);
        }
    }
}

/* A corner adds f^4 (g . d) with f = 0.5 - d . d, so its slope is f^4 g - 8 f^3 (g . d) d. */
INLINE Floats simplex_with_slopes(const NoiseKey *key, int dims, const NoiseCell *cell,
                                  Floats slopes[])
{
    Words hashes[NOISE_MAX_DIMS + 1];
    Floats away[NOISE_MAX_DIMS + 1][NOISE_MAX_DIMS];
    find_corners(key, dims, cell, hashes, away);
    Floats sum = splat(0);
    UNROLLED
    for (int corner = 0; corner <= dims; corner++) {
        const Floats falloff = falloff_at(dims, away[corner]);
        const Floats squared = falloff * falloff;
        const Floats ramp = gradient_dot(dims, hashes[corner], away[corner]);
        const Floats inwards = (squared * falloff) * (ramp * -8);
        sum = fused(squared * squared, ramp, sum);
        add_gradient(dims, hashes[corner], squared * squared, slopes);
        UNROLLED
        for (int axis = 0; axis < dims; axis++) {
            slopes[axis] = fused(inwards, away[corner][axis], slopes[axis]);
        }
    }
    if (key->is_periodic) {
        turn_slopes_back(dims, slopes);
    }
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        slopes[axis] = scaled(slopes[axis], SIMPLEX_SCALE[dims - 1]);
    }
    return sum * SIMPLEX_SCALE[dims - 1];
}

/* `to` has an array for each slope, and then one for the value. */
INLINE void store_with_slopes(NoiseKind kind, const NoiseKey *key, int dims, const NoiseCell *cell,
                              float *const to[], size_t first, size_t count)
{
    Floats results[NOISE_MAX_DIMS + 1];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        results[axis] = splat(0);
    }
    results[dims] = kind == TARSUS_NOISE_PERLIN ? perlin_with_slopes(dims, cell, results)
        : kind == TARSUS_NOISE_WAVELET          ? wavelet_with_slopes(key, dims, cell, results)
        : kind == TARSUS_NOISE_SIMPLEX          ? simplex_with_slopes(key, dims, cell, results)
                                                : value_with_slopes(dims, cell, results);
    UNROLLED
    for (int i = 0; i <= dims; i++) {
        store(to[i] + first, count, canonical_nan(results[i]));
    }
}

INLINE void stream_slopes(NoiseKind kind, const NoiseKey *key, int dims,
                          const float *const coords[], size_t count, const NoiseSlopes *out)
{
    /* Copies, or the compiler must read the pointers again after every store. */
    const float *from[NOISE_MAX_DIMS];
    float *to[NOISE_MAX_DIMS + 1];
    memcpy(from, coords, (size_t)dims * sizeof *coords);
    memcpy(to, out->slopes, (size_t)dims * sizeof *to);
    to[dims] = out->values;
    for (size_t i = 0; i < count; i += LANES) {
        CellCoord at[NOISE_MAX_DIMS];
        locate_points(kind, key, dims, from, i, count - i, at);
        NoiseCell cell;
        UNROLLED
        for (int axis = 0; axis < dims; axis++) {
            cell.axes[axis] = cell_axis(key, dims, axis, at[axis]);
        }
        store_with_slopes(kind, key, dims, &cell, to, i, count - i);
    }
}

#define DEFINE_SLOPE_KERNEL(name, kind, dims, periodic)                                            \
    static void name##_slopes_##dims(NoiseKey key, const float *const coords[], size_t count,      \
                                     const NoiseSlopes *out)                                       \
    {                                                                                              \
        key.is_periodic = periodic;                                                                \
        stream_slopes(kind, &key, dims, coords, count, out);                                       \
    }

#define DEFINE_SLOPE_KERNELS(name, kind)                                                           \
    DEFINE_SLOPE_KERNEL(name, kind, 1, false)                                                      \
    DEFINE_SLOPE_KERNEL(name, kind, 2, false)                                                      \
    DEFINE_SLOPE_KERNEL(name, kind, 3, false)                                                      \
    DEFINE_SLOPE_KERNEL(name, kind, 4, false)                                                      \
    DEFINE_SLOPE_KERNEL(periodic_##name, kind, 2, true)                                            \
    DEFINE_SLOPE_KERNEL(periodic_##name, kind, 3, true)

DEFINE_SLOPE_KERNELS(perlin, TARSUS_NOISE_PERLIN)
DEFINE_SLOPE_KERNELS(simplex, TARSUS_NOISE_SIMPLEX)
DEFINE_SLOPE_KERNELS(value, TARSUS_NOISE_VALUE)
DEFINE_SLOPE_KERNEL(wavelet, TARSUS_NOISE_WAVELET, 2, false)
DEFINE_SLOPE_KERNEL(wavelet, TARSUS_NOISE_WAVELET, 3, false)
DEFINE_SLOPE_KERNEL(periodic_wavelet, TARSUS_NOISE_WAVELET, 2, true)
DEFINE_SLOPE_KERNEL(periodic_wavelet, TARSUS_NOISE_WAVELET, 3, true)

/* clang-format off */
#define SLOPE_KERNELS_OF(name) \
    {{name##_slopes_1, name##_slopes_2, name##_slopes_3, name##_slopes_4}, \
     {periodic_##name##_slopes_2, periodic_##name##_slopes_3}}
static const SlopeKernels SLOPE_KERNELS[] = {
    SLOPE_KERNELS_OF(perlin), SLOPE_KERNELS_OF(simplex), SLOPE_KERNELS_OF(value),
    [TARSUS_NOISE_WAVELET] = {{[1] = wavelet_slopes_2, wavelet_slopes_3},
                              {periodic_wavelet_slopes_2, periodic_wavelet_slopes_3}}};
/* clang-format on */

#endif
