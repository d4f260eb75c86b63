/*
 * The entry points to the noises: the internal ones, and the public ones that check their arguments
 * first.
 */
#include "noise/noise.h"

#include "base/random.h"
#include "noise/arguments.h"
#include "noise/simd_path.h"

const char *noise_kind_name(NoiseKind kind)
{
    static const char *const names[NOISE_KINDS] = {"perlin", "simplex", "value", "worley",
                                                   "wavelet"};
    return names[kind];
}

/* Each kind and each number of dimensions has keys of its own, so none is a copy of another. */
NoiseKey noise_key(Noise noise)
{
    const uint64_t stream = ((uint64_t)noise.kind * NOISE_MAX_DIMS + (uint64_t)noise.dims) << 32;
    NoiseKey key = {.is_periodic = false};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        const uint64_t bits = random_at(stream | noise.seed, (uint64_t)axis);
        key.start[axis][0] = (uint32_t)bits | 1U;
        key.start[axis][1] = (uint32_t)(bits >> 32) & ~1U;
    }
    return key;
}

void noise_points(const SimdPath *path, Noise noise, const float *const coords[], size_t count,
                  float *out)
{
    if (count > 0) {
        path->kernels[noise.kind][noise.dims - 1].points(noise_key(noise), coords, count, out);
    }
}

static bool is_empty(int dims, const size_t shape[])
{
    for (int axis = 0; axis < dims; axis++) {
        if (shape[axis] == 0) {
            return true;
        }
    }
    return false;
}

void noise_grid(const SimdPath *path, Noise noise, const NoiseGrid *grid, float *out)
{
    if (!is_empty(noise.dims, grid->shape)) {
        path->kernels[noise.kind][noise.dims - 1].grid(noise_key(noise), *grid, out);
    }
}

bool noise_grid_add(const SimdPath *path, Noise noise, const NoiseGrid *grid, float gain,
                    float *sum)
{
    const bool has_kernel = noise.kind == TARSUS_NOISE_PERLIN && noise.dims == 2;
    if (has_kernel && !is_empty(noise.dims, grid->shape)) {
        path->add_perlin_2(noise_key(noise), *grid, gain, sum);
    }
    return has_kernel;
}

bool noise_exists(Noise noise)
{
    if (noise.kind == TARSUS_NOISE_WAVELET) {
        return noise.dims == 2 || noise.dims == 3;
    }
    return (unsigned)noise.kind < NOISE_KINDS && noise.dims >= 1 && noise.dims <= NOISE_MAX_DIMS;
}

bool noise_takes_points(Noise noise, const float *const coords[], size_t count, const float *out)
{
    return noise_exists(noise)
        && noise_check_points(noise.dims, coords, count, out, NULL) == TARSUS_OK;
}

tarsus_status tarsus_noise_points(tarsus_noise_kind kind, uint32_t seed, int dims,
                                  const float *const coords[], size_t count, float *out)
{
    const Noise noise = {kind, seed, dims};
    if (!noise_takes_points(noise, coords, count, out)) {
        return TARSUS_ERROR_ARGUMENT;
    }
    const SimdPath *path;
    TRY(simd_path_choose(&path, NULL));
    noise_points(path, noise, coords, count, out);
    return TARSUS_OK;
}

tarsus_status tarsus_noise_grid(tarsus_noise_kind kind, uint32_t seed, int dims,
                                const double origin[], const double step[], const size_t shape[],
                                float *out)
{
    const Noise noise = {kind, seed, dims};
    if (!noise_exists(noise)) {
        return TARSUS_ERROR_ARGUMENT;
    }
    NoiseGrid grid;
    TRY(noise_check_grid(dims, origin, step, shape, out, &grid, NULL));
    const SimdPath *path;
    TRY(simd_path_choose(&path, NULL));
    noise_grid(path, noise, &grid, out);
    return TARSUS_OK;
}
