/* A sample's bits depend on nothing but the noise and its position. */
#include "base/scalar.h"
#include "noise/digest.h"
#include "noise/lanes.h"
#include "support/suite.h"

#include <stdlib.h>

enum { GUARD = 17 };
static const float UNTOUCHED = 7;

static bool same_bits(const void *a, const void *b, size_t floats)
{
    return memcmp(a, b, floats * sizeof(float)) == 0;
}

START_TEST(every_path_gives_the_released_bits)
{
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int count = every_path(paths);
    for (int i = 0; i < count; i++) {
        ck_assert_msg(noise_digest(paths[i], _i) == RELEASED_DIGESTS[_i], "%s differs",
                      simd_path_name(paths[i]));
    }
}
END_TEST

/* The last `count` points, whose arrays end where their memory does, written between guards. */
static void check_tail(const SimdPath *path, Noise noise, const Cloud *cloud, size_t count)
{
    const size_t first = cloud->count - count;
    const float *coords[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        coords[axis] = cloud->coords[axis] + first;
    }
    float out[5 * GUARD];
    float expected[5 * GUARD];
    for (size_t i = 0; i < COUNT_OF(out); i++) {
        out[i] = expected[i] = UNTOUCHED;
    }
    const size_t start = 1 + count % GUARD;
    memcpy(expected + start, cloud->values + first, count * sizeof(float));
    noise_points(path, noise, coords, count, out + start);
    ck_assert(same_bits(out, expected, COUNT_OF(out)));
}

START_TEST(any_count_and_alignment_work)
{
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int count = every_path(paths);
    const Noise noise = noise_case(_i, 3);
    Random random = {.seed = 1};
    Cloud cloud = cloud_scatter(&random, (size_t)3 * GUARD, 0, 50);
    cloud_sample(paths[0], noise, &cloud);
    for (int i = 0; i < count; i++) {
        for (size_t tail = 0; tail <= cloud.count; tail++) {
            check_tail(paths[i], noise, &cloud, tail);
        }
    }
    cloud_free(&cloud);
}
END_TEST

START_TEST(points_may_be_overwritten_by_their_values)
{
    const Noise noise = noise_case(_i, 3);
    Random random = {.seed = 2};
    Cloud cloud = cloud_scatter(&random, 101, 0, 50);
    cloud_sample(fastest_path(), noise, &cloud);
    Cloud in_place = cloud;
    in_place.values = cloud.coords[noise.dims - 1];
    cloud_sample(fastest_path(), noise, &in_place);
    ck_assert(same_bits(in_place.values, cloud.values, cloud.count));
    cloud_free(&cloud);
}
END_TEST

static void check_window(const SimdPath *path, Noise noise, const NoiseGrid *whole,
                         const float samples[], Random *random)
{
    NoiseGrid window = *whole;
    for (int axis = 0; axis < noise.dims; axis++) {
        const int size = (int)whole->shape[axis];
        const int skip = random_int(random, 0, size - 1);
        window.first[axis] += skip;
        window.shape[axis] = (size_t)random_int(random, 1, size - skip);
    }
    float *part = grid_sample(path, noise, &window);
    int differing = 0;
    for (size_t i = 0; i < grid_count(noise.dims, &window); i++) {
        int64_t indices[NOISE_MAX_DIMS];
        grid_indices(noise.dims, &window, i, indices);
        size_t at = 0;
        for (int axis = noise.dims - 1; axis >= 0; axis--) {
            at = at * whole->shape[axis] + (size_t)(indices[axis] - whole->first[axis]);
        }
        differing += !same_bits(&part[i], &samples[at], 1);
    }
    ck_assert_int_eq(differing, 0);
    free(part);
}

/* Each grid is wider than a strip, and has more rows than a vector has lanes. */
START_TEST(windows_match_the_whole_grid)
{
    static const double steps[] = {0.013, 0.21, -0.4, 0, 1.7};
    static const size_t shapes[][NOISE_MAX_DIMS] = {{1100}, {530, 19}, {530, 4, 5}, {140, 3, 2, 3}};
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int count = every_path(paths);
    const Noise noise = noise_case(_i, 8);
    Random random = {.seed = 3};
    for (int trial = 0; trial < 4; trial++) {
        NoiseGrid whole = {.first = {-77, -2, 1000000007, -1}};
        for (int axis = 0; axis < noise.dims; axis++) {
            whole.origin[axis] = random_between(&random, -100, 100);
            whole.step[axis] = steps[random_int(&random, 0, COUNT_OF(steps) - 1)];
            whole.shape[axis] = shapes[noise.dims - 1][axis];
        }
        float *samples = grid_sample(fastest_path(), noise, &whole);
        for (int i = 0; i < 3 * count; i++) {
            check_window(paths[i % count], noise, &whole, samples, &random);
        }
        free(samples);
    }
}
END_TEST

/* The last few columns of a grid run down the rows, so each width takes a way of its own. */
START_TEST(every_width_gives_the_scalar_bits)
{
    static const size_t heights[][NOISE_MAX_DIMS] = {{0}, {0, 45}, {0, 5, 9}, {0, 1, 15, 3}};
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int count = simd_path_list(paths);
    const Noise noise = noise_case(_i, 5);
    NoiseGrid grid = {.origin = {-1.3, 0.4, 7.9, -2.2}, .step = {0.11, 0.23, -0.31, 0.43}};
    memcpy(grid.shape, heights[noise.dims - 1], sizeof grid.shape);
    for (grid.shape[0] = 1; grid.shape[0] <= 34; grid.shape[0]++) {
        float *wanted = grid_sample(paths[0], noise, &grid);
        for (int i = 1; i < count; i++) {
            float *samples = grid_sample(paths[i], noise, &grid);
            ck_assert(same_bits(samples, wanted, grid_count(noise.dims, &grid)));
            free(samples);
        }
        free(wanted);
    }
}
END_TEST

/* Rows share their cells for long runs, short ones, or not at all. */
static const double ROW_STEPS[] = {0.004, 0.09, -0.45, 1.3};

START_TEST(adding_a_grid_gives_the_bits_of_two_passes)
{
    enum { ROWS = 37, WIDEST = 50 };
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    const Noise noise = {TARSUS_NOISE_PERLIN, 6, 2};
    const float gain = 0.3F;
    NoiseGrid grid = {.origin = {-1.3, 0.4}, .step = {0.11, ROW_STEPS[_i]}, .shape = {0, ROWS}};
    for (grid.shape[0] = 1; grid.shape[0] <= WIDEST; grid.shape[0]++) {
        float *samples = grid_sample(paths[0], noise, &grid);
        for (int path = 0; path < count; path++) {
            float sums[ROWS * WIDEST + GUARD];
            float wanted[COUNT_OF(sums)];
            for (size_t i = 0; i < COUNT_OF(sums); i++) {
                sums[i] = (float)(i % 5);
                wanted[i] = i < grid_count(2, &grid) ? sums[i] + gain * samples[i] : sums[i];
            }
            ck_assert(noise_grid_add(paths[path], noise, &grid, gain, sums));
            ck_assert(same_bits(sums, wanted, COUNT_OF(sums)));
        }
        free(samples);
    }
}
END_TEST

/* Products that land just beside the midway point of two floats, where rounding twice goes wrong.
 */
START_TEST(the_portable_multiply_add_rounds_once)
{
    Random random = {.seed = 4};
    int differing = 0;
    for (int i = 0; i < 100000; i++) {
        const int exponent = random_int(&random, -150, 20);
        const float nudge = ldexpf((float)random_int(&random, -3, 3), -23);
        const float a = ldexpf(1 + nudge, exponent / 2);
        const float b = ldexpf(1 - nudge, exponent - exponent / 2);
        const float c = ldexpf((float)random_int(&random, -0xffffff, 0xffffff), exponent + 1);
        differing += bits_of(fused(a, b, c)) != bits_of(fmaf(a, b, c));
    }
    ck_assert_int_eq(differing, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_path_gives_the_released_bits, 0, ALL_CASES);
    tcase_add_loop_test(tests, any_count_and_alignment_work, 0, ALL_CASES);
    tcase_add_loop_test(tests, points_may_be_overwritten_by_their_values, 0, ALL_CASES);
    tcase_add_loop_test(tests, every_width_gives_the_scalar_bits, 0, ALL_CASES);
    tcase_add_loop_test(tests, windows_match_the_whole_grid, 0, ALL_CASES);
    tcase_add_loop_test(tests, adding_a_grid_gives_the_bits_of_two_passes, 0, COUNT_OF(ROW_STEPS));
    tcase_add_test(tests, the_portable_multiply_add_rounds_once);
}
