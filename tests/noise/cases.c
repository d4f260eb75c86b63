#include "noise/cases.h"

#include "noise/simd_path.h"

#include <stdlib.h>

Noise noise_case(int number, uint32_t seed)
{
    if (number >= SMOOTH_CASES) {
        return (Noise){TARSUS_NOISE_WORLEY, seed, number - SMOOTH_CASES + 1};
    }
    if (number >= FIRST_WAVELET_CASE) {
        return (Noise){TARSUS_NOISE_WAVELET, seed, number - FIRST_WAVELET_CASE + 2};
    }
    return (Noise){(NoiseKind)(number / NOISE_MAX_DIMS), seed, number % NOISE_MAX_DIMS + 1};
}

static float *new_floats(size_t count)
{
    float *floats = calloc(count > 0 ? count : 1, sizeof *floats);
    if (floats == NULL) {
        abort();
    }
    return floats;
}

Cloud cloud_scatter(Random *random, size_t count, double centre, double extent)
{
    Cloud cloud = {.count = count, .values = new_floats(count)};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        cloud.coords[axis] = new_floats(count);
        for (size_t i = 0; i < count; i++) {
            cloud.coords[axis][i] = (float)(centre + random_between(random, -extent, extent));
        }
    }
    return cloud;
}

void cloud_free(Cloud *cloud)
{
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        free(cloud->coords[axis]);
    }
    free(cloud->values);
}

void cloud_sample(const SimdPath *path, Noise noise, const Cloud *cloud)
{
    noise_points(path, noise, (const float *const *)cloud->coords, cloud->count, cloud->values);
}

size_t grid_count(int dims, const NoiseGrid *grid)
{
    size_t count = 1;
    for (int axis = 0; axis < dims; axis++) {
        count *= grid->shape[axis];
    }
    return count;
}

float *grid_sample(const SimdPath *path, Noise noise, const NoiseGrid *grid)
{
    float *samples = new_floats(grid_count(noise.dims, grid));
    noise_grid(path, noise, grid, samples);
    return samples;
}

void grid_indices(int dims, const NoiseGrid *grid, size_t sample, int64_t indices[])
{
    for (int axis = 0; axis < dims; axis++) {
        indices[axis] = grid->first[axis] + (int64_t)(sample % grid->shape[axis]);
        sample /= grid->shape[axis];
    }
}

const SimdPath *fastest_path(void)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    return paths[count - 1];
}

int every_path(const SimdPath *paths[MAX_SIMD_PATHS + 1])
{
    int count = simd_path_list(paths);
    if (paths[0] != &simd_path_portable) {
        paths[count++] = &simd_path_portable;
    }
    return count;
}
