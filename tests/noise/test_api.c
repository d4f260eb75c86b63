/* The public functions, and the choice of a code path. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>
#include <tarsus/tarsus.h>

#if defined(__x86_64__)
#define FOREIGN_PATH "neon"
#else
#define FOREIGN_PATH "avx2"
#endif

static const tarsus_noise_kind PERLIN = TARSUS_NOISE_PERLIN;
static const float X[] = {0.3F};
static const float *const COORDS[] = {X, X, X, X, X};
static const double ORIGIN[] = {0.3, -1.1, 7.9, 2.5, 0};
static const double STEP[] = {0.1, 0.2, -0.3, 0.4, 0};
static const size_t ONE[] = {1, 1, 1, 1, 1};

START_TEST(public_calls_give_the_inner_values)
{
    const Noise noise = noise_case(_i, 12);
    NoiseGrid grid = {.shape = {5, 4, 3, 2}};
    memcpy(grid.origin, ORIGIN, sizeof grid.origin);
    memcpy(grid.step, STEP, sizeof grid.step);
    float *inner = grid_sample(fastest_path(), noise, &grid);
    float out[5 * 4 * 3 * 2];
    ck_assert_int_eq(
        tarsus_noise_grid(noise.kind, noise.seed, noise.dims, ORIGIN, STEP, grid.shape, out),
        TARSUS_OK);
    ck_assert_mem_eq(out, inner, grid_count(noise.dims, &grid) * sizeof *out);

    noise_points(fastest_path(), noise, COORDS, 1, inner);
    ck_assert_int_eq(tarsus_noise_points(noise.kind, noise.seed, noise.dims, COORDS, 1, out),
                     TARSUS_OK);
    ck_assert_mem_eq(out, inner, sizeof *out);
    free(inner);
}
END_TEST

START_TEST(nan_and_infinity_give_nan)
{
    static const float bad[] = {NAN, INFINITY, -INFINITY};
    const Noise noise = noise_case(_i, 0);
    for (int trial = 0; trial < noise.dims * (int)COUNT_OF(bad); trial++) {
        const float *coords[] = {X, X, X, X};
        double origin[] = {0, 0, 0, 0};
        coords[trial % noise.dims] = &bad[trial / noise.dims];
        origin[trial % noise.dims] = (double)bad[trial / noise.dims];
        float out[2] = {0};
        ck_assert_int_eq(tarsus_noise_points(noise.kind, 0, noise.dims, coords, 1, out), TARSUS_OK);
        ck_assert_int_eq(tarsus_noise_grid(noise.kind, 0, noise.dims, origin, STEP, ONE, out + 1),
                         TARSUS_OK);
        ck_assert(isnan(out[0]) && isnan(out[1]));
    }
}
END_TEST

START_TEST(wrong_arguments_are_refused)
{
    const float *const gap[] = {X, NULL};
    const size_t too_many[] = {SIZE_MAX / 2 + 1, 2};
    float out = 7;
    const tarsus_status statuses[] = {
        tarsus_noise_points((tarsus_noise_kind)NOISE_KINDS, 0, 2, COORDS, 1, &out),
        tarsus_noise_points((tarsus_noise_kind)-1, 0, 2, COORDS, 1, &out),
        tarsus_noise_points(PERLIN, 0, 0, COORDS, 1, &out),
        tarsus_noise_points(PERLIN, 0, 5, COORDS, 1, &out),
        tarsus_noise_points(TARSUS_NOISE_WAVELET, 0, 1, COORDS, 1, &out),
        tarsus_noise_points(TARSUS_NOISE_WAVELET, 0, 4, COORDS, 1, &out),
        tarsus_noise_grid(TARSUS_NOISE_WAVELET, 0, 1, ORIGIN, STEP, ONE, &out),
        tarsus_noise_grid(TARSUS_NOISE_WAVELET, 0, 4, ORIGIN, STEP, ONE, &out),
        tarsus_noise_points(PERLIN, 0, 2, NULL, 1, &out),
        tarsus_noise_points(PERLIN, 0, 2, gap, 1, &out),
        tarsus_noise_points(PERLIN, 0, 2, COORDS, 1, NULL),
        tarsus_noise_points(PERLIN, 0, 2, COORDS, SIZE_MAX, &out),
        tarsus_noise_grid((tarsus_noise_kind)NOISE_KINDS, 0, 2, ORIGIN, STEP, ONE, &out),
        tarsus_noise_grid(PERLIN, 0, -1, ORIGIN, STEP, ONE, &out),
        tarsus_noise_grid(PERLIN, 0, 5, ORIGIN, STEP, ONE, &out),
        tarsus_noise_grid(PERLIN, 0, 2, NULL, STEP, ONE, &out),
        tarsus_noise_grid(PERLIN, 0, 2, ORIGIN, NULL, ONE, &out),
        tarsus_noise_grid(PERLIN, 0, 2, ORIGIN, STEP, NULL, &out),
        tarsus_noise_grid(PERLIN, 0, 2, ORIGIN, STEP, ONE, NULL),
        tarsus_noise_grid(PERLIN, 0, 2, ORIGIN, STEP, too_many, &out),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        ck_assert_msg(statuses[i] == TARSUS_ERROR_ARGUMENT, "call %zu gave %d", i, statuses[i]);
    }
    ck_assert(out == 7);
}
END_TEST

START_TEST(no_samples_need_no_arrays)
{
    const size_t empty[] = {SIZE_MAX, 0, SIZE_MAX};
    ck_assert_int_eq(tarsus_noise_points(PERLIN, 0, 3, NULL, 0, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_noise_grid(PERLIN, 0, 3, ORIGIN, STEP, empty, NULL), TARSUS_OK);
}
END_TEST

START_TEST(the_environment_picks_the_path)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    ck_assert_str_eq(simd_path_name(paths[0]), "scalar");
    const SimdPath *chosen = NULL;
    for (int i = 0; i < count; i++) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        ck_assert_int_eq(simd_path_choose(&chosen, NULL), TARSUS_OK);
        ck_assert_ptr_eq(chosen, paths[i]);
    }
    setenv("TARSUS_SIMD", "", 1);
    ck_assert_int_eq(simd_path_choose(&chosen, NULL), TARSUS_OK);
    ck_assert_ptr_eq(chosen, paths[count - 1]);
    unsetenv("TARSUS_SIMD");
}
END_TEST

START_TEST(a_wrong_path_is_an_error_that_lists_the_right_ones)
{
    static const char *const cases[][2] = {
        {"sse9", "TARSUS_SIMD=sse9: unknown code path; use scalar"},
        {FOREIGN_PATH, "TARSUS_SIMD=" FOREIGN_PATH ": this CPU lacks that code path; use scalar"}};
    setenv("TARSUS_SIMD", cases[_i][0], 1);
    const SimdPath *path;
    Error error;
    ck_assert_int_eq(simd_path_choose(&path, &error), TARSUS_ERROR_INPUT);
    ck_assert_ptr_eq(strstr(error.message, cases[_i][1]), error.message);
    ck_assert_ptr_nonnull(strstr(error.message, simd_path_name(fastest_path())));

    float out = 7;
    ck_assert_int_eq(tarsus_noise_points(PERLIN, 0, 2, COORDS, 1, &out), TARSUS_ERROR_INPUT);
    ck_assert_int_eq(tarsus_noise_grid(PERLIN, 0, 2, ORIGIN, STEP, ONE, &out), TARSUS_ERROR_INPUT);
    ck_assert(out == 7);
    unsetenv("TARSUS_SIMD");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, public_calls_give_the_inner_values, 0, ALL_CASES);
    tcase_add_loop_test(tests, nan_and_infinity_give_nan, 0, ALL_CASES);
    tcase_add_test(tests, wrong_arguments_are_refused);
    tcase_add_test(tests, no_samples_need_no_arrays);
    tcase_add_test(tests, the_environment_picks_the_path);
    tcase_add_loop_test(tests, a_wrong_path_is_an_error_that_lists_the_right_ones, 0, 2);
}
