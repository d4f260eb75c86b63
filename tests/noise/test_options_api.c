/* The public calls for periodic noise and for Worley's outputs. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "noise/cellular.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { PERIODIC_CASES = 2 * NOISE_KINDS, SIDE = 37, COUNT = SIDE * SIDE };

static const double STEP[] = {0.25, 0.125, 0.5, 1};
static const size_t SHAPE[] = {SIDE, SIDE, 1, 1};

static void fill(Noise noise, const double period[], const double origin[], float out[COUNT])
{
    ck_assert_int_eq(tarsus_noise_periodic_grid(noise.kind, noise.seed, noise.dims, period, origin,
                                                STEP, SHAPE, out, NULL),
                     TARSUS_OK);
}

static double largest_difference(const float a[COUNT], const float b[COUNT])
{
    double largest = 0;
    for (int i = 0; i < COUNT; i++) {
        if (!(fabsf(a[i]) <= 1 && fabsf(b[i]) <= 1)) {
            ck_abort_msg("sample %d is out of range", i);
        }
        largest = greater(largest, fabs((double)(a[i] - b[i])));
    }
    return largest;
}

START_TEST(noise_repeats_with_its_period_and_no_sooner)
{
    const Noise noise = {(NoiseKind)(_i / 2), 9, 2 + _i % 2};
    static const double periods[][3] = {{8, 6, 4}, {7.3, 0, 5.5}, {262144, 1000.25, 0}};
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        float here[COUNT];
        float there[COUNT];
        fill(noise, periods[i], (double[]){-2, -2, -2}, here);
        for (int axis = 0; axis < noise.dims; axis++) {
            const double period = periods[i][axis];
            double origin[] = {-2, -2, -2};
            origin[axis] += period > 0 ? period / 2 : 8;
            fill(noise, periods[i], origin, there);
            ck_assert_double_gt(largest_difference(here, there), 0.1);
            origin[axis] = -2 - 1001 * period;
            fill(noise, periods[i], origin, there);
            ck_assert_double_lt(largest_difference(here, there), 1e-5);
        }
    }
}
END_TEST

START_TEST(points_agree_with_the_grid_and_may_be_overwritten)
{
    const Noise noise = {(NoiseKind)(_i / 2 % NOISE_KINDS), 9, 2 + _i % 2};
    const double period[] = {_i < PERIODIC_CASES ? 3 : 3.4, 0, 2};
    float grid[COUNT];
    float at[3][COUNT];
    fill(noise, period, (double[]){-4, 1, 7.5}, grid);
    for (int i = 0; i < COUNT; i++) {
        const int row = i / SIDE;
        at[0][i] = (float)(-4 + i % SIDE * STEP[0]);
        at[1][i] = (float)(1 + row * STEP[1]);
        at[2][i] = 7.5F;
    }
    ck_assert_int_eq(tarsus_noise_periodic_points(noise.kind, noise.seed, noise.dims, period,
                                                  (const float *[]){at[0], at[1], at[2]}, COUNT,
                                                  at[0], NULL),
                     TARSUS_OK);
    ck_assert_double_lt(largest_difference(grid, at[0]), 1e-4);
}
END_TEST

/* The lattice of 2D simplex noise repeats on oblong units, which the caller must not see. */
START_TEST(a_square_tile_is_as_steep_along_both_axes)
{
    enum { WIDE = 400 };
    static float tile[WIDE][WIDE];
    ck_assert_int_eq(tarsus_noise_periodic_grid((NoiseKind)_i, 1, 2, (double[]){50, 50},
                                                (double[]){0, 0}, (double[]){0.125, 0.125},
                                                (size_t[]){WIDE, WIDE}, &tile[0][0], NULL),
                     TARSUS_OK);
    double across = 0;
    double down = 0;
    for (int y = 0; y < WIDE; y++) {
        for (int x = 0; x < WIDE; x++) {
            across += square((double)(tile[y][(x + 1) % WIDE] - tile[y][x]));
            down += square((double)(tile[(y + 1) % WIDE][x] - tile[y][x]));
        }
    }
    ck_assert_double_eq_tol(sqrt(across / down), 1, 0.05);
}
END_TEST

START_TEST(worley_calls_pass_on_their_options)
{
    const int dims = 1 + _i % NOISE_MAX_DIMS;
    const bool repeats = dims == 3;
    const double origin[] = {0.5, -7, 2, 3};
    const double *period = repeats ? (const double[]){4, 0, 5} : NULL;
    const NoisePeriod units = {{4, 0, 5}};
    const Cellular cellular = {{TARSUS_NOISE_WORLEY, 4, dims},
                               (WorleyOutput)(_i / NOISE_MAX_DIMS),
                               0.75F,
                               repeats ? &units : NULL};
    const NoiseGrid grid = {{0.5, -7, 2, 3}, {0.25, 0.125, 0.5, 1}, .shape = {SIDE, SIDE, 1, 1}};
    float outer[COUNT] = {0};
    float inner[COUNT] = {0};
    cellular_grid(fastest_path(), &cellular, &grid, inner);
    ck_assert_int_eq(tarsus_noise_worley_grid(cellular.output, 0.75, 4, dims, period, origin, STEP,
                                              SHAPE, outer, NULL),
                     TARSUS_OK);
    ck_assert_mem_eq(outer, inner, sizeof outer);
    const float at[] = {0.5F, -7, 2, 3};
    ck_assert_int_eq(tarsus_noise_worley_points(cellular.output, 0.75, 4, dims, period,
                                                (const float *[]){at, at + 1, at + 2, at + 3}, 1,
                                                outer, NULL),
                     TARSUS_OK);
    ck_assert_double_eq_tol((double)outer[0], (double)inner[0], 1e-6);
}
END_TEST

#define REFUSED(call, words)                                                                       \
    do {                                                                                           \
        ck_assert_int_eq(call, TARSUS_ERROR_ARGUMENT);                                             \
        ck_assert_msg(strstr(error.message, words) != NULL, "%s", error.message);                  \
        ck_assert(out == 7);                                                                       \
    } while (0)
#define POINTS(kind, dims, period, coords, to)                                                     \
    tarsus_noise_periodic_points((NoiseKind)(kind), 0, dims, period, coords, 1, to, &error)
#define GRID(origin, step, shape)                                                                  \
    tarsus_noise_periodic_grid(TARSUS_NOISE_VALUE, 0, 2, good, origin, step, shape, &out, &error)
#define WORLEY(output, jitter, dims, period)                                                       \
    tarsus_noise_worley_points((WorleyOutput)(output), jitter, 0, dims, period, coords, 1, &out,   \
                               &error)

START_TEST(a_bad_argument_is_named_and_nothing_is_written)
{
    tarsus_error error;
    float out = 7;
    const float *coords[] = {&out, &out, NULL};
    const double good[] = {4, 4, 4};
    REFUSED(POINTS(-1, 2, good, coords, &out), "kind is -1");
    REFUSED(POINTS(0, 4, good, coords, &out), "dims is 4; periodic noise has 2 or 3");
    REFUSED(POINTS(0, 2, NULL, coords, &out), "period is null");
    REFUSED(POINTS(0, 3, good, coords, &out), "coords has no array for axis 2");
    REFUSED(POINTS(0, 2, good, coords, NULL), "out is null");
    const double bad[] = {-1, 0.5, 262145, (double)NAN, HUGE_VAL};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        const double period[] = {4, bad[i]};
        REFUSED(POINTS(0, 2, period, coords, &out), "period[1] is");
    }
    const double far[] = {1e13, 0};
    const double unknown[] = {0, (double)NAN};
    const size_t vast[] = {SIZE_MAX / 4, 5};
    REFUSED(GRID(good, NULL, SHAPE), "step is null");
    REFUSED(GRID(far, STEP, SHAPE), "origin[0] is 1e+13");
    REFUSED(GRID(unknown, STEP, SHAPE), "origin[1] is");
    REFUSED(GRID(good, far, SHAPE), "step[0] makes the grid");
    REFUSED(GRID(good, STEP, vast), "more samples than memory");
    REFUSED(WORLEY(WORLEY_OUTPUTS, 1, 2, NULL), "output is 4");
    REFUSED(WORLEY(0, 1.5, 2, NULL), "jitter is 1.5; use 0 to 1");
    REFUSED(WORLEY(0, (double)NAN, 2, NULL), "jitter is");
    REFUSED(WORLEY(0, 1, 5, NULL), "dims is 5; use 1 to 4");
    REFUSED(WORLEY(0, 1, 1, good), "dims is 1; periodic");

    setenv("TARSUS_SIMD", "mmx", 1);
    ck_assert_int_eq(POINTS(0, 2, good, coords, &out), TARSUS_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "TARSUS_SIMD=mmx"));
    unsetenv("TARSUS_SIMD");
}
END_TEST

START_TEST(no_samples_need_no_arrays)
{
    const double period[] = {4.5, 4};
    const size_t empty[] = {5, 0};
    ck_assert_int_eq(tarsus_noise_periodic_points((NoiseKind)_i, 0, 2, period, NULL, 0, NULL, NULL),
                     TARSUS_OK);
    ck_assert_int_eq(
        tarsus_noise_periodic_grid((NoiseKind)_i, 0, 2, period, STEP, STEP, empty, NULL, NULL),
        TARSUS_OK);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, noise_repeats_with_its_period_and_no_sooner, 0, PERIODIC_CASES);
    tcase_add_loop_test(tests, points_agree_with_the_grid_and_may_be_overwritten, 0,
                        2 * PERIODIC_CASES);
    tcase_add_loop_test(tests, a_square_tile_is_as_steep_along_both_axes, 0, NOISE_KINDS);
    tcase_add_loop_test(tests, worley_calls_pass_on_their_options, 0,
                        WORLEY_OUTPUTS * NOISE_MAX_DIMS);
    tcase_add_test(tests, a_bad_argument_is_named_and_nothing_is_written);
    tcase_add_loop_test(tests, no_samples_need_no_arrays, 0, NOISE_KINDS);
}
