/*
 * Noise far from the origin. Coordinates are given relative to a nearby lattice point, the anchor,
 * so that they stay precise as floats.
 */
#include "noise/simd_path.h"

#define LANES_HEADER "noise/lanes_scalar.h"
#include "noise/simplex.h"

#include <math.h>

/* Anchors lie this many cells apart, so that the usual positions are measured from the origin. */
#define ANCHOR_SPACING 32

static double sum_of(int dims, const double parts[])
{
    double sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        sum += parts[axis];
    }
    return sum;
}

NoiseAnchor noise_anchor(Noise noise, const double position[])
{
    const int dims = noise.dims;
    const bool is_skewed = noise.kind == TARSUS_NOISE_SIMPLEX;
    const double skew = is_skewed ? sum_of(dims, position) * SKEW[dims - 1] : 0;
    double cell[NOISE_MAX_DIMS] = {0};
    for (int axis = 0; axis < dims; axis++) {
        cell[axis] = ANCHOR_SPACING * floor((position[axis] + skew) / ANCHOR_SPACING + 0.5);
    }
    const double unskew = is_skewed ? sum_of(dims, cell) * UNSKEW[dims - 1] : 0;
    NoiseAnchor anchor = {.cell = {0}};
    for (int axis = 0; axis < dims; axis++) {
        anchor.cell[axis] = (uint32_t)(int64_t)cell[axis];
        anchor.position[axis] = cell[axis] - unskew;
    }
    return anchor;
}

NoiseKey noise_anchored_key(Noise noise, const NoiseAnchor *anchor)
{
    NoiseKey key = noise_key(noise);
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        /* As in factor(), a lone axis stands in for the second. */
        move_key(&key, axis, anchor->cell[noise.dims == 1 ? 0 : axis]);
    }
    return key;
}

void noise_points_from(const SimdPath *path, Noise noise, const NoiseAnchor *anchor,
                       const float *const coords[], size_t count, float *out)
{
    if (count > 0) {
        const NoiseKey key = noise_anchored_key(noise, anchor);
        path->kernels[noise.kind][noise.dims - 1].points(key, coords, count, out);
    }
}
