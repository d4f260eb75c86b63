/* The entry points to periodic noise, which repeats on a rectangle or a box. */
#include "noise/periodic.h"

#include "noise/simd_path.h"

#define LANES_HEADER "noise/lanes_scalar.h"
#include "noise/lattice.h"

#include <math.h>

/* The sides of the smallest rectangle that a lattice of triangles repeats on: √2 and √(2/3). */
static const double TRIANGLES_UNIT[2] = {1.4142135623730951, 0.81649658092772603};

double noise_period_unit(Noise noise, int axis)
{
    return noise.kind == TARSUS_NOISE_SIMPLEX && noise.dims == 2 ? TRIANGLES_UNIT[axis] : 1;
}

double noise_nearest_period(Noise noise, double units)
{
    /* With a period of 1, all the corners of a cell are the same lattice point. */
    const bool blends_corners =
        noise.kind != TARSUS_NOISE_SIMPLEX && noise.kind != TARSUS_NOISE_WORLEY;
    const double below = floor(units);
    return fmax(units * units > below * (below + 1) ? below + 1 : below, blends_corners ? 2 : 1);
}

NoiseAnchor noise_periodic_anchor(Noise noise, const NoisePeriod *period, const double position[])
{
    NoiseAnchor anchor = {.cell = {0}};
    for (int axis = 0; axis < noise.dims; axis++) {
        const double units = period->units[axis];
        anchor.position[axis] =
            units > 0 ? units * floor(position[axis] / units + 0.5) : floor(position[axis]);
        anchor.cell[axis] = units > 0 ? 0 : (uint32_t)(int64_t)anchor.position[axis];
    }
    return anchor;
}

/* Simplex noise has lattice points half a unit apart, so its kernels count in halves. */
NoiseKey noise_periodic_key(Noise noise, const NoisePeriod *period, const NoiseAnchor *anchor)
{
    const uint32_t per_unit = noise.kind == TARSUS_NOISE_SIMPLEX ? 2 : 1;
    NoiseKey key = noise_key(noise);
    for (int axis = 0; axis < noise.dims; axis++) {
        const uint32_t cells = per_unit * period->units[axis];
        key.period[axis] = (int32_t)cells;
        key.per_period[axis] = cells > 0 ? 1 / (float)cells : 0;
        move_key(&key, axis, per_unit * anchor->cell[axis]);
    }
    return key;
}

static const NoiseKernel *periodic_kernel(const SimdPath *path, Noise noise)
{
    return &path->periodic[noise.kind][noise.dims - MIN_PERIODIC_DIMS];
}

void noise_periodic_points(const SimdPath *path, Noise noise, const NoisePeriod *period,
                           const NoiseAnchor *anchor, const float *const coords[], size_t count,
                           float *out)
{
    if (count > 0) {
        periodic_kernel(path, noise)
            ->points(noise_periodic_key(noise, period, anchor), coords, count, out);
    }
}

void noise_periodic_grid(const SimdPath *path, Noise noise, const NoisePeriod *period,
                         const NoiseGrid *grid, float *out)
{
    const NoiseAnchor anchor = noise_periodic_anchor(noise, period, grid->origin);
    NoiseGrid near = *grid;
    for (int axis = 0; axis < noise.dims; axis++) {
        if (grid->shape[axis] == 0) {
            return;
        }
        near.origin[axis] -= anchor.position[axis];
    }
    periodic_kernel(path, noise)->grid(noise_periodic_key(noise, period, &anchor), near, out);
}
