#include "noise_study/measurements.h"

#include "base/random.h"
#include "base/scalar.h"

#include <stdlib.h>

#define MAX_POINT_COORDINATE 512.0

void point_block_fill(PointBlock *points, uint64_t seed)
{
    Random random = {.seed = seed};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        for (int i = 0; i < BLOCK_POINTS; i++) {
            points->coords[axis][i] =
                (float)random_between(&random, -MAX_POINT_COORDINATE, MAX_POINT_COORDINATE);
        }
    }
}

TimedArrays *timed_arrays_create(void)
{
    TimedArrays *arrays = aligned_alloc(_Alignof(TimedArrays), sizeof *arrays);
    if (arrays != NULL) {
        point_block_fill(&arrays->points, 0);
    }
    return arrays;
}

void point_block_sample(const PointBlock *points, const SimdPath *path, Noise noise, size_t count,
                        float *out)
{
    const float *coords[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        coords[axis] = points->coords[axis];
    }
    noise_points(path, noise, coords, count, out);
}

size_t grid_block_sample(const SimdPath *path, Noise noise, double step, size_t max_samples,
                         float *out)
{
    static const size_t shapes[NOISE_MAX_DIMS][NOISE_MAX_DIMS] = {
        {GRID_SAMPLES}, {256, 256}, {64, 32, 32}, {32, 16, 16, 8}};
    NoiseGrid grid = {0};
    Random random = {.seed = noise.seed};
    size_t count = 1;
    for (int axis = 0; axis < noise.dims; axis++) {
        const size_t side = shapes[noise.dims - 1][axis];
        grid.origin[axis] = random_between(&random, -MAX_POINT_COORDINATE, MAX_POINT_COORDINATE);
        grid.step[axis] = step;
        grid.shape[axis] = max_samples / count < side ? max_samples / count : side;
        count *= grid.shape[axis];
    }
    noise_grid(path, noise, &grid, out);
    return count;
}

/* Relies on bench_time_tasks() leaving the times sorted. */
static double quantile(const TimedTask *task, int repeats, double share)
{
    const double at = share * (repeats - 1);
    return lerp(task->seconds[(int)floor(at)], task->seconds[(int)ceil(at)], at - floor(at));
}

Duration duration_of(const TimedTask *task, int repeats, double scale)
{
    const double spread = quantile(task, repeats, 0.75) - quantile(task, repeats, 0.25);
    return (Duration){.median = task->median * scale,
                      .fastest = task->fastest * scale,
                      .slowest = task->slowest * scale,
                      .spread = spread * scale,
                      .repeats = repeats};
}
