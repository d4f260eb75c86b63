/* The noise does not resemble itself moved, turned or reseeded, and favours no direction. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "noise/reference.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

/* Chance alone gives correlations of about 0.003 between this many samples, and twice that for 4D
 * simplex noise, most of whose variance lies near its lattice points. */
enum { SIDE = 320, SAMPLES = SIDE * SIDE };
static const double MAX_CORRELATION = 0.03;

static const uint32_t SEEDS[] = {0, 1, 1337, 0xffffffff};

/* By dims. There is a cell or more for each sample, and few lie so near a mirror that they are
 * near their own images. */
static const double EXTENTS[] = {0, 60000, 200, 200, 200};

static double correlation(const float a[], const float b[])
{
    double sum_a = 0;
    double sum_b = 0;
    double aa = 0;
    double bb = 0;
    double ab = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const double x = (double)a[i];
        const double y = (double)b[i];
        sum_a += x;
        sum_b += y;
        aa += x * x;
        bb += y * y;
        ab += x * y;
    }
    return (ab - sum_a * sum_b / (double)SAMPLES)
        / sqrt((aa - square(sum_a) / (double)SAMPLES) * (bb - square(sum_b) / (double)SAMPLES));
}

/* Samples of a noise, and room for those of its rival. */
typedef struct {
    Noise noise;
    Cloud own, moved;
} Trial;

static Trial start_trial(int number)
{
    Trial trial = {.noise = noise_case(number % SMOOTH_CASES, SEEDS[number / SMOOTH_CASES])};
    Random random = {.seed = (uint64_t)number};
    trial.own = cloud_scatter(&random, SAMPLES, 0, EXTENTS[trial.noise.dims]);
    trial.moved = cloud_scatter(&random, SAMPLES, 0, 0);
    cloud_sample(fastest_path(), trial.noise, &trial.own);
    return trial;
}

/* Takes x to factor * x + shift on each axis whose bit is set in `axes`. */
static void move(Trial *trial, int axes, float factor, float shift)
{
    for (int axis = 0; axis < trial->noise.dims; axis++) {
        for (size_t i = 0; i < SAMPLES; i++) {
            const float x = trial->own.coords[axis][i];
            trial->moved.coords[axis][i] = axes >> axis & 1 ? factor * x + shift : x;
        }
    }
}

static void expect_unrelated(const Trial *trial, Noise rival, const char *how, int which)
{
    cloud_sample(fastest_path(), rival, &trial->moved);
    const double found = correlation(trial->own.values, trial->moved.values);
    ck_assert_msg(fabs(found) < MAX_CORRELATION, "%dD %s, seed %u, %s %d: correlation %.3f",
                  rival.dims, noise_kind_name(rival.kind), rival.seed, how, which, found);
}

static void check_seeds(Trial *trial)
{
    static const uint32_t gaps[] = {1, 2, 256, 0x80000000};
    move(trial, 0, 1, 0);
    for (int i = 0; i < (int)COUNT_OF(gaps); i++) {
        Noise rival = trial->noise;
        rival.seed += gaps[i];
        expect_unrelated(trial, rival, "seed gap", i);
    }
}

/* Along each axis alone, and then along all of them. */
static void check_mirrors_and_shifts(Trial *trial)
{
    static const float shifts[] = {256, 289, 65536};
    const int dims = trial->noise.dims;
    for (int axis = 0; axis <= dims; axis++) {
        const int axes = axis < dims ? 1 << axis : (1 << dims) - 1;
        move(trial, axes, -1, 0);
        expect_unrelated(trial, trial->noise, "mirrored in axes", axes);
        for (size_t i = 0; i < COUNT_OF(shifts); i++) {
            move(trial, axes, 1, shifts[i]);
            expect_unrelated(trial, trial->noise, "shifted along axes", axes);
        }
    }
}

static void check_swaps(Trial *trial)
{
    const int dims = trial->noise.dims;
    for (int pair = 0; pair < dims * dims; pair++) {
        const int a = pair / dims;
        const int b = pair % dims;
        if (a < b) {
            move(trial, 0, 1, 0);
            memcpy(trial->moved.coords[a], trial->own.coords[b], SAMPLES * sizeof(float));
            memcpy(trial->moved.coords[b], trial->own.coords[a], SAMPLES * sizeof(float));
            expect_unrelated(trial, trial->noise, "swapped in axes", 1 << a | 1 << b);
        }
    }
}

START_TEST(unrelated_to_itself_moved_or_reseeded)
{
    Trial trial = start_trial(_i);
    check_seeds(&trial);
    check_mirrors_and_shifts(&trial);
    check_swaps(&trial);
    cloud_free(&trial.own);
    cloud_free(&trial.moved);
}
END_TEST

/* Value noise at whole coordinates shows the hash itself. Weak hashes repeat at some short lag. */
START_TEST(no_lag_repeats_the_hash)
{
    enum { LAGS = 5 };
    const int dims = _i;
    for (int other = 1; other < dims; other++) {
        const Noise noise = {TARSUS_NOISE_VALUE, 0, dims};
        NoiseGrid grid = {.step = {1, 1, 1, 1}, .shape = {SIDE, 1, 1, 1}};
        grid.shape[other] = SIDE;
        float *still = grid_sample(fastest_path(), noise, &grid);
        for (int lag = LAGS + 1; lag < LAGS * (2 * LAGS + 1); lag++) {
            grid.first[0] = lag % (2 * LAGS + 1) - LAGS;
            grid.first[other] = lag / (2 * LAGS + 1);
            float *moved = grid_sample(fastest_path(), noise, &grid);
            ck_assert_double_lt(fabs(correlation(still, moved)), MAX_CORRELATION);
            free(moved);
        }
        free(still);
    }
}
END_TEST

/* Counters that are multiplied keep their low bits under these shifts. A weak hash then repeats on
 * the odd plane of the lattice, which a thin slab shows and a wide cloud hides. */
START_TEST(no_power_of_two_repeats_a_plane)
{
    enum { PLANES = 8, LAST_POWER = 26 };
    for (uint32_t seed = 0; seed < 4; seed++) {
        const Noise noise = {TARSUS_NOISE_VALUE, seed, 2};
        NoiseGrid grid = {.step = {1, 1}, .shape = {SAMPLES / PLANES, PLANES}};
        float *still = grid_sample(fastest_path(), noise, &grid);
        for (int power = 16; power <= LAST_POWER; power++) {
            grid.first[1] = (int64_t)1 << power;
            float *moved = grid_sample(fastest_path(), noise, &grid);
            ck_assert_double_lt(fabs(correlation(still, moved)), MAX_CORRELATION);
            free(moved);
        }
        free(still);
    }
}
END_TEST

START_TEST(gradients_have_one_mean_square_in_every_direction)
{
    const int dims = _i;
    const int count = reference_gradient_count(dims);
    const double expected = dims == 3 ? 1.0 / 3 : 0.5;
    for (int pair = 0; pair < dims * dims; pair++) {
        double mean = 0;
        double product = 0;
        for (int number = 0; number < count; number++) {
            double gradient[NOISE_MAX_DIMS];
            reference_gradient(dims, number, gradient);
            mean += gradient[pair / dims] / count;
            product += gradient[pair / dims] * gradient[pair % dims] / count;
        }
        ck_assert_double_eq_tol(mean, 0, 1e-6);
        ck_assert_double_eq_tol(product, pair / dims == pair % dims ? expected : 0, 1e-6);
    }
}
END_TEST

static double mean_square_slope(Trial *trial, int axes, float stride)
{
    move(trial, axes, 1, stride);
    cloud_sample(fastest_path(), trial->noise, &trial->moved);
    double sum = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        sum += square((double)(trial->moved.values[i] - trial->own.values[i]));
    }
    return sum / (double)SAMPLES / (square((double)stride) * __builtin_popcount((unsigned)axes));
}

START_TEST(slopes_are_alike_along_axes_and_diagonals)
{
    Trial trial = start_trial(_i);
    const float stride = 1.0F / 128;
    const double along_x = mean_square_slope(&trial, 1, stride);
    for (int axes = 2; axes < 1 << trial.noise.dims; axes++) {
        ck_assert_double_eq_tol(sqrt(mean_square_slope(&trial, axes, stride) / along_x), 1, 0.03);
    }
    cloud_free(&trial.own);
    cloud_free(&trial.moved);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, unrelated_to_itself_moved_or_reseeded, 0,
                        SMOOTH_CASES * (int)COUNT_OF(SEEDS));
    tcase_add_loop_test(tests, no_lag_repeats_the_hash, 2, NOISE_MAX_DIMS + 1);
    tcase_add_test(tests, no_power_of_two_repeats_a_plane);
    tcase_add_loop_test(tests, gradients_have_one_mean_square_in_every_direction, 2,
                        NOISE_MAX_DIMS + 1);
    tcase_add_loop_test(tests, slopes_are_alike_along_axes_and_diagonals, FIRST_WAVELET_CASE,
                        SMOOTH_CASES);
    for (int number = 0; number < FIRST_WAVELET_CASE; number += NOISE_MAX_DIMS) {
        tcase_add_loop_test(tests, slopes_are_alike_along_axes_and_diagonals, number + 1,
                            number + NOISE_MAX_DIMS);
    }
}
