#include "noise_study/measurements.h"

#include "base/random.h"
#include "base/scalar.h"

#define SCATTER_REACH 512.0

void scatter_fill(Scatter *scatter, uint64_t seed)
{
    Random random = {.seed = seed};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        for (int i = 0; i < BLOCK_POINTS; i++) {
            scatter->coords[axis][i] =
                (float)random_between(&random, -SCATTER_REACH, SCATTER_REACH);
        }
    }
}

void scatter_sample(const Scatter *scatter, const SimdPath *path, Noise noise, size_t count,
                    float *out)
{
    const float *coords[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        coords[axis] = scatter->coords[axis];
    }
    noise_points(path, noise, coords, count, out);
}

/* race() leaves the times in order. */
static double quantile(const TimedTask *runner, int repeats, double share)
{
    const double at = share * (repeats - 1);
    return lerp(runner->seconds[(int)floor(at)], runner->seconds[(int)ceil(at)], at - floor(at));
}

Duration duration_of(const TimedTask *runner, int repeats, double scale)
{
    const double spread = quantile(runner, repeats, 0.75) - quantile(runner, repeats, 0.25);
    return (Duration){.median = runner->median * scale,
                      .fastest = runner->fastest * scale,
                      .slowest = runner->slowest * scale,
                      .spread = spread * scale,
                      .repeats = repeats};
}
