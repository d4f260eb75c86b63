#include "noise/digest.h"

#include "base/scalar.h"
#include "noise/cellular.h"
#include "noise/derivative.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

const uint64_t RELEASED_DIGESTS[ALL_CASES] = {
    0xdead5d7e3ad32e9c, 0xfe5b6b2726d3ee9e, 0xf83db80b30302e4c, 0x372f5bb36477eca3,
    0xa87dbef3b789fee8, 0xb7246c20a69eac60, 0xa5a3108a4146c2ce, 0x05d82b57903a7bbd,
    0x5b78e20f4b73e042, 0x156dd3cdb1ff31b6, 0x3c202265d634b67a, 0x42edafd6f495813b,
    0xfa67273435e8f216, 0x28ddfb9ee586c172, 0xb86b698a12f7a09b, 0xd8003b0879dedf1a,
    0xf688839e631cb600, 0x7db5fb827c3f0b83};

const uint64_t GRADIENT_DIGEST = 0xceafe4f0de8bfb1c;

static const float AWKWARD[] = {0,       -0.0F,    1,        -1,        0.5F,     -0.25F,  1e-42F,
                                -1e-42F, -1e-20F,  0x1p23F,  0x1p31F,   -0x1p31F, 0x1p32F, 1e20F,
                                FLT_MAX, -FLT_MAX, INFINITY, -INFINITY, NAN,      -NAN};

static float pick_awkward(Random *random)
{
    return AWKWARD[random_int(random, 0, COUNT_OF(AWKWARD) - 1)];
}

static uint64_t absorb(uint64_t digest, const float values[], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        digest = random_at(digest, bits);
    }
    return digest;
}

static Cloud awkward_cloud(Random *random, int trial)
{
    Cloud cloud = cloud_scatter(random, 1000 + (size_t)trial, 0, ldexp(1, 3 * trial));
    for (size_t i = 0; i < cloud.count; i++) {
        for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
            float *x = &cloud.coords[axis][i];
            if (i % 4 == 1) {
                *x = floorf(2 * *x) / 2;
            } else if (i % 4 == 2 && random_int(random, 0, 1) == 0) {
                *x = pick_awkward(random);
            }
        }
    }
    return cloud;
}

static uint64_t digest_points(const SimdPath *path, Noise noise, Random *random, int trial)
{
    Cloud cloud = awkward_cloud(random, trial);
    cloud_sample(path, noise, &cloud);
    const uint64_t digest = absorb(0, cloud.values, cloud.count);
    cloud_free(&cloud);
    return digest;
}

static uint64_t digest_grid(const SimdPath *path, Noise noise, Random *random, int trial)
{
    static const double steps[] = {0.02, 0.25, -0.3, 0, 1, 5.7};
    static const size_t shapes[][NOISE_MAX_DIMS] = {{531}, {21, 19}, {19, 5, 4}, {9, 3, 3, 3}};
    NoiseGrid grid = {.first = {0}};
    for (int axis = 0; axis < noise.dims; axis++) {
        grid.origin[axis] = trial % 3 == 0 ? 0 : ldexp(random_between(random, -1, 1), 5 * trial);
        grid.step[axis] = steps[random_int(random, 0, COUNT_OF(steps) - 1)];
        grid.first[axis] = random_int(random, -9, 9);
        grid.shape[axis] = shapes[noise.dims - 1][axis];
    }
    if (trial % 3 == 2) {
        double *numbers = trial % 2 == 0 ? grid.origin : grid.step;
        const int axis = random_int(random, 0, noise.dims - 1);
        numbers[axis] = (double)pick_awkward(random);
    }
    float *samples = grid_sample(path, noise, &grid);
    const uint64_t digest = absorb(0, samples, grid_count(noise.dims, &grid));
    free(samples);
    return digest;
}

uint64_t noise_digest(const SimdPath *path, int number)
{
    const Noise which = noise_case(number, 0);
    Random random = {.seed = (uint64_t)((int)which.kind * NOISE_MAX_DIMS + which.dims - 1)};
    uint64_t digest = 0;
    for (int trial = 0; trial < 15; trial++) {
        const Noise noise = noise_case(number, (uint32_t)trial * 0x11111111U);
        digest = random_at(digest, digest_points(path, noise, &random, trial));
        digest = random_at(digest, digest_grid(path, noise, &random, trial));
    }
    return digest;
}

uint64_t gradient_digest(const SimdPath *path)
{
    Random random = {.seed = 1};
    uint64_t digest = 0;
    for (int trial = 0; trial < 8 * SMOOTH_CASES; trial++) {
        const Noise noise = noise_case(trial % SMOOTH_CASES, (uint32_t)trial);
        Cloud cloud = awkward_cloud(&random, trial / SMOOTH_CASES);
        NoiseSlopes out = {.values = cloud.values};
        memcpy(out.slopes, cloud.coords, sizeof out.slopes);
        noise_slopes(path, noise, &(NoiseAnchor){.cell = {0}}, (const float *const *)cloud.coords,
                     cloud.count, &out);
        for (int axis = 0; axis < noise.dims; axis++) {
            digest = absorb(digest, out.slopes[axis], cloud.count);
        }
        cloud_free(&cloud);
    }
    return digest;
}

const uint64_t CELLULAR_DIGEST = 0xbe3bbd13658c9b20;

uint64_t cellular_digest(const SimdPath *path)
{
    static const float jitters[] = {1, 0.75F, 0};
    static const NoisePeriod period = {{5, 1, 12}};
    Random random = {.seed = 1};
    Cloud cloud = cloud_scatter(&random, 1001, 0, 50);
    for (size_t i = 0; i < cloud.count; i += 4) {
        cloud.coords[i / 4 % NOISE_MAX_DIMS][i] = pick_awkward(&random);
    }
    uint64_t digest = 0;
    /* 1 to 4 dimensions, and then 2 and 3 with a period. */
    for (int number = 0; number < 6 * WORLEY_OUTPUTS * (int)COUNT_OF(jitters); number++) {
        const int space = number % 6;
        const Cellular cellular = {{TARSUS_NOISE_WORLEY, 3, space < 4 ? space + 1 : space - 2},
                                   (WorleyOutput)(number / 6 % WORLEY_OUTPUTS),
                                   jitters[number / 6 / WORLEY_OUTPUTS],
                                   space < 4 ? NULL : &period};
        cellular_points(path, &cellular, &(NoiseAnchor){.cell = {0}},
                        (const float *const *)cloud.coords, cloud.count, cloud.values);
        digest = absorb(digest, cloud.values, cloud.count);
        /* With no jitter, this grid is full of ties. */
        const NoiseGrid grid = {.step = {0.25, 0.5, 1, 1}, .shape = {19, 5, 2, 2}};
        cellular_grid(path, &cellular, &grid, cloud.values);
        digest = absorb(digest, cloud.values, grid_count(cellular.noise.dims, &grid));
    }
    cloud_free(&cloud);
    return digest;
}
