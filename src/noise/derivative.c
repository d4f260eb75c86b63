/* The entry points to noise with its gradient: the internal ones, and then the public ones. */
#include "noise/derivative.h"

#include "noise/simd_path.h"

void noise_slopes(const SimdPath *path, Noise noise, const NoiseAnchor *anchor,
                  const float *const coords[], size_t count, const NoiseSlopes *out)
{
    if (count > 0) {
        path->slopes[noise.kind].plain[noise.dims - 1](noise_anchored_key(noise, anchor), coords,
                                                       count, out);
    }
}

void noise_periodic_slopes(const SimdPath *path, Noise noise, const NoisePeriod *period,
                           const NoiseAnchor *anchor, const float *const coords[], size_t count,
                           const NoiseSlopes *out)
{
    if (count > 0) {
        path->slopes[noise.kind].periodic[noise.dims - MIN_PERIODIC_DIMS](
            noise_periodic_key(noise, period, anchor), coords, count, out);
    }
}

tarsus_status tarsus_noise_gradient_points(tarsus_noise_kind kind, uint32_t seed, int dims,
                                           const float *const coords[], size_t count, float *out,
                                           float *const gradient[])
{
    const Noise noise = {kind, seed, dims};
    if (!noise_has_derivative(kind) || !noise_takes_points(noise, coords, count, out)
        || !noise_takes_points(noise, (const float *const *)gradient, count, out)) {
        return TARSUS_ERROR_ARGUMENT;
    }
    const SimdPath *path;
    TRY(simd_path_choose(&path, NULL));
    NoiseSlopes results = {.values = out};
    for (int axis = 0; axis < dims && count > 0; axis++) {
        results.slopes[axis] = gradient[axis];
    }
    noise_slopes(path, noise, &(NoiseAnchor){.cell = {0}}, coords, count, &results);
    return TARSUS_OK;
}

tarsus_status tarsus_noise_gradient(tarsus_noise_kind kind, uint32_t seed, int dims,
                                    const float point[], float *out, float gradient[])
{
    if (point == NULL || gradient == NULL || dims > NOISE_MAX_DIMS) {
        return TARSUS_ERROR_ARGUMENT;
    }
    const float *coords[NOISE_MAX_DIMS] = {NULL};
    float *slopes[NOISE_MAX_DIMS] = {NULL};
    for (int axis = 0; axis < dims; axis++) {
        coords[axis] = &point[axis];
        slopes[axis] = &gradient[axis];
    }
    return tarsus_noise_gradient_points(kind, seed, dims, coords, 1, out, slopes);
}
