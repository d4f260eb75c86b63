/* Wavelet noise holds one octave of frequencies, and has no tile that repeats. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "support/suite.h"

#include <complex.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SIDE = 128, SEEDS = 4, RINGS = 1000 };

/* Three samples to a cell reach 1.5 cycles to a cell, beyond which these noises have little power.
 */
static const double STEP = 1.0 / 3;

/* A plain Fourier transform of one line of samples, under a Hann window. */
static void transform_line(double complex *line, size_t side, size_t stride,
                           const double complex turns[])
{
    double complex windowed[MAX_SIDE];
    for (size_t i = 0; i < side; i++) {
        windowed[i] = line[i * stride] * (1 - creal(turns[i]));
    }
    for (size_t wave = 0; wave < side; wave++) {
        double complex sum = 0;
        for (size_t i = 0, phase = 0; i < side; i++, phase = (phase + wave) & (side - 1)) {
            sum += windowed[i] * turns[phase];
        }
        line[wave * stride] = sum;
    }
}

/* Adds the power of a square or a cube of samples to `rings`, by its frequency. */
static void add_power(const float samples[], int dims, size_t side, double rings[RINGS])
{
    const size_t count = side * side * (dims == 3 ? side : 1);
    double complex *waves = calloc(count, sizeof *waves);
    ck_assert_ptr_nonnull(waves);
    double complex turns[MAX_SIDE];
    for (size_t i = 0; i < side; i++) {
        turns[i] = cexp(-2 * PI * (double complex)I * (double)i / (double)side);
    }
    for (size_t i = 0; i < count; i++) {
        waves[i] = (double)samples[i];
    }
    for (size_t stride = 1; stride < count; stride *= side) {
        for (size_t i = 0; i < count; i++) {
            if (i / stride % side == 0) {
                transform_line(&waves[i], side, stride, turns);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        double squared = 0;
        for (size_t rest = i; rest > 0; rest /= side) {
            const double cycles = (double)(rest % side) / (double)side;
            squared += square(lesser(cycles, 1 - cycles));
        }
        rings[(int)(sqrt(squared) * (double)RINGS)] += square(cabs(waves[i]));
    }
    free(waves);
}

/* The share of the power below half the median frequency, over the first `dims` axes. */
static double low_share(NoiseKind kind, int noise_dims, int dims)
{
    const size_t side = dims == 2 ? MAX_SIDE : MAX_SIDE / 2;
    const NoiseGrid grid = {.origin = {-20.3, 7.1, 0.8},
                            .step = {STEP, STEP, STEP},
                            .shape = {side, side, dims == 3 ? side : 1}};
    double below[RINGS] = {0};
    for (uint32_t seed = 0; seed < (dims == 2 ? SEEDS : 1); seed++) {
        float *samples = grid_sample(fastest_path(), (Noise){kind, seed, noise_dims}, &grid);
        add_power(samples, dims, side, below);
        free(samples);
    }
    for (int ring = 1; ring < RINGS; ring++) {
        below[ring] += below[ring - 1];
    }
    int median = 0;
    while (below[median] < below[RINGS - 1] / 2) {
        median++;
    }
    return below[median / 2] / below[RINGS - 1];
}

START_TEST(under_a_hundredth_of_the_power_is_low)
{
    ck_assert_double_lt(low_share(TARSUS_NOISE_WAVELET, _i, _i), 0.01);
    /* The measure does find low frequencies where there are some. */
    ck_assert_double_gt(low_share(TARSUS_NOISE_PERLIN, _i, _i), 0.04);
}
END_TEST

/* Waves that run across a slice look long within it, so a slice is not band-limited. */
START_TEST(a_slice_leaks_as_one_of_perlin_noise_does)
{
    ck_assert_double_eq_tol(low_share(TARSUS_NOISE_WAVELET, 3, 2),
                            low_share(TARSUS_NOISE_PERLIN, 3, 2), 0.02);
}
END_TEST

static double correlation_at(Noise noise, NoiseGrid grid, const float still[], int axes, int lag)
{
    for (int axis = 0; axis < noise.dims; axis++) {
        grid.origin[axis] += axes >> axis & 1 ? lag : 0;
    }
    float *moved = grid_sample(fastest_path(), noise, &grid);
    double product = 0;
    double power = 0;
    for (size_t i = 0; i < grid_count(noise.dims, &grid); i++) {
        product += (double)still[i] * (double)moved[i];
        power += square((double)still[i]);
    }
    free(moved);
    return product / power;
}

/* Every lag past the weights' reach up to 136 cells, which covers the sizes that a stored tile
 * would have, and then multiples of 128. Chance gives about 0.012, and a repeat would give 1. */
START_TEST(no_shift_repeats_the_noise)
{
    const Noise noise = {TARSUS_NOISE_WAVELET, 3, _i};
    const size_t side = _i == 2 ? 128 : 24;
    const NoiseGrid grid = {.step = {0.9, 0.9, 0.9}, .shape = {side, side, side}};
    float *still = grid_sample(fastest_path(), noise, &grid);
    ck_assert_double_eq(correlation_at(noise, grid, still, 0, 0), 1);
    double most = 0;
    for (int lag = 7; lag < 1 << 24; lag += lag < 136 ? 1 : lag < 2048 ? 128 - lag % 128 : lag) {
        for (int axis = 0; axis <= noise.dims; axis++) {
            const int axes = axis < noise.dims ? 1 << axis : (1 << noise.dims) - 1;
            most = greater(most, fabs(correlation_at(noise, grid, still, axes, lag)));
        }
    }
    ck_assert_double_lt(most, 0.07);
    free(still);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, under_a_hundredth_of_the_power_is_low, 2, 4);
    tcase_add_test(tests, a_slice_leaks_as_one_of_perlin_noise_does);
    tcase_add_loop_test(tests, no_shift_repeats_the_noise, 2, 4);
}
