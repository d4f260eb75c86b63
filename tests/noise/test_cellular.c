/* Worley's outputs and jitter against a brute-force search, and the same on every SIMD path. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "noise/digest.h"
#include "noise/reference.h"
#include "support/suite.h"

#include <stdlib.h>

enum { PLAIN_CASES = NOISE_MAX_DIMS, CASES = PLAIN_CASES + 2, COUNT = 1003, MANY = 200000 };

static const double TOLERANCE = 1e-5;
static const float JITTERS[] = {1, 0.9F, 0.4F};
static const NoiseAnchor ORIGIN = {.cell = {0}};

/* 1 to 4 dimensions, and then 2 and 3 with short periods. */
static Cellular case_of(int number, WorleyOutput output, float jitter)
{
    static const NoisePeriod periods[] = {{{997, 2}}, {{1, 0, 29}}};
    const bool repeats = number >= PLAIN_CASES;
    return (Cellular){{TARSUS_NOISE_WORLEY, 11, repeats ? number - 2 : number + 1},
                      output,
                      jitter,
                      repeats ? &periods[number - PLAIN_CASES] : NULL};
}

static void sample(const SimdPath *path, const Cellular *cellular, const Cloud *cloud, float *out)
{
    cellular_points(path, cellular, &ORIGIN, (const float *const *)cloud->coords, cloud->count,
                    out);
}

static WorleyPoints search_at(const Cellular *cellular, const Cloud *cloud, size_t i, int width)
{
    double point[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        point[axis] = (double)cloud->coords[axis][i];
    }
    return reference_worley(cellular, point, width);
}

static bool is_right(WorleyOutput output, float value, WorleyPoints found)
{
    const double wanted[] = {2 * lesser(found.first, 1) - 1, found.second - 1,
                             found.second - found.first - 1, found.value};
    const bool is_tie = output == TARSUS_WORLEY_CELL && found.second - found.first < TOLERANCE;
    return is_tie || fabs((double)value - wanted[output]) < TOLERANCE;
}

/* Holds every output on every path to a search of 7^n cells, at each `stride`th point. */
static void check_cloud(int number, float jitter, const Cloud *cloud, size_t stride)
{
    static float values[WORLEY_OUTPUTS][COUNT];
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int path_count = every_path(paths);
    Cellular cellular = case_of(number, TARSUS_WORLEY_NEAREST, jitter);
    for (int output = 0; output < WORLEY_OUTPUTS; output++) {
        cellular.output = (WorleyOutput)output;
        sample(paths[0], &cellular, cloud, values[output]);
        for (int path = 1; path < path_count; path++) {
            sample(paths[path], &cellular, cloud, cloud->values);
            ck_assert_mem_eq(cloud->values, values[output], cloud->count * sizeof(float));
        }
    }
    int wrong = 0;
    for (size_t i = 0; i < cloud->count; i += stride) {
        const WorleyPoints found = search_at(&cellular, cloud, i, 7);
        for (int output = 0; output < WORLEY_OUTPUTS; output++) {
            wrong += !is_right((WorleyOutput)output, values[output][i], found);
        }
    }
    ck_assert_int_eq(wrong, 0);
}

START_TEST(points_match_a_wide_search)
{
    Random random = {.seed = (uint64_t)_i};
    Cloud cloud = cloud_scatter(&random, COUNT, 0, 60);
    for (size_t i = 0; i < COUNT_OF(JITTERS); i++) {
        check_cloud(_i, JITTERS[i], &cloud, _i == 3 ? 23 : 3);
    }
    cloud_free(&cloud);
}
END_TEST

/* Random points seldom need the outer shell, so these are picked for lying far from any feature. */
START_TEST(points_beyond_the_touching_cells_are_found)
{
    Random random = {.seed = (uint64_t)_i};
    const Cellular cellular = case_of(_i, TARSUS_WORLEY_SECOND, 1);
    Cloud cloud = cloud_scatter(&random, 2 * (size_t)MANY, 0, 500);
    sample(fastest_path(), &cellular, &cloud, cloud.values);
    size_t kept = 0;
    int beyond = 0;
    for (size_t i = 0; i < cloud.count && kept < 40; i++) {
        if (cloud.values[i] > 0
            && (kept < 20
                || search_at(&cellular, &cloud, i, 3).second > (double)cloud.values[i] + 1.0001)) {
            beyond += kept >= 20;
            for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
                cloud.coords[axis][kept] = cloud.coords[axis][i];
            }
            kept++;
        }
    }
    ck_assert_int_gt(beyond, 0);
    cloud.count = kept;
    check_cloud(_i, 1, &cloud, 1);
    cloud_free(&cloud);
}
END_TEST

START_TEST(grids_match_a_wide_search)
{
    const Cellular cellular = case_of(_i % CASES, (WorleyOutput)(_i / CASES), 0.95F);
    const int dims = cellular.noise.dims;
    const NoiseGrid grid = {
        {-1e6, 3.3, 0x1p31 - 1, -0.2}, {0.37, -0.6, 0.9, 1.1}, .shape = {19, 17, 2, 1}};
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    float values[MAX_SIMD_PATHS + 1][COUNT] = {{0}};
    for (int path = 0; path < every_path(paths); path++) {
        cellular_grid(paths[path], &cellular, &grid, values[path]);
        ck_assert_mem_eq(values[path], values[0], sizeof values[0]);
    }
    for (size_t i = 0; i < grid_count(dims, &grid); i += 3 * (size_t)dims + 2) {
        int64_t indices[NOISE_MAX_DIMS];
        grid_indices(dims, &grid, i, indices);
        double point[NOISE_MAX_DIMS] = {0};
        for (int axis = 0; axis < dims; axis++) {
            point[axis] = grid.origin[axis] + (double)indices[axis] * grid.step[axis];
        }
        ck_assert(is_right(cellular.output, values[0][i], reference_worley(&cellular, point, 5)));
    }
}
END_TEST

/* A distance changes no faster than the sample moves, so any step betrays a missed point. */
START_TEST(the_second_distance_is_continuous_and_unclipped)
{
    Random random = {.seed = (uint64_t)_i};
    const Cellular cellular = case_of(_i, TARSUS_WORLEY_SECOND, 1);
    Cloud cloud = cloud_scatter(&random, MANY, 0, 60);
    float *after = malloc(MANY * sizeof *after);
    const float nudge = 0x1p-12F;
    for (size_t i = 0; i < MANY; i++) {
        float *x = &cloud.coords[i % (size_t)cellular.noise.dims][i];
        *x = floorf(*x);
    }
    sample(fastest_path(), &cellular, &cloud, after);
    for (size_t i = 0; i < MANY; i++) {
        cloud.coords[i % (size_t)cellular.noise.dims][i] -= nudge;
    }
    sample(fastest_path(), &cellular, &cloud, cloud.values);
    double step = 0;
    double top = -1;
    for (size_t i = 0; i < MANY; i++) {
        step = greater(step, fabs((double)(after[i] - cloud.values[i])));
        top = greater(top, (double)after[i]);
    }
    ck_assert_double_le(step, (double)nudge + 1e-6);
    ck_assert(top > (cellular.noise.dims > 1 ? 0.05 : -0.1) && top < 1);
    free(after);
    cloud_free(&cloud);
}
END_TEST

START_TEST(cell_values_are_even_and_independent)
{
    Random random = {.seed = (uint64_t)_i};
    Cellular cellular = case_of(_i, TARSUS_WORLEY_CELL, 1);
    Cloud cloud = cloud_scatter(&random, MANY / 4, 0, 5e4);
    float *other = malloc(cloud.count * sizeof *other);
    sample(fastest_path(), &cellular, &cloud, cloud.values);
    /* Against the next seed, the next cell, and the distance to the cell's point. */
    for (int trial = 0; trial < 3; trial++) {
        Cellular changed = cellular;
        changed.noise.seed += trial == 0;
        changed.output = trial == 2 ? TARSUS_WORLEY_NEAREST : TARSUS_WORLEY_CELL;
        cellular_points(fastest_path(), &changed, &(NoiseAnchor){.cell = {trial == 1 ? 3 : 0}},
                        (const float *const *)cloud.coords, cloud.count, other);
        double sums[3] = {0};
        for (size_t i = 0; i < cloud.count; i++) {
            sums[0] += (double)cloud.values[i] / (double)cloud.count;
            sums[1] += square((double)cloud.values[i]) / (double)cloud.count;
            sums[2] += (double)(cloud.values[i] * other[i]) / (double)cloud.count;
        }
        ck_assert_double_eq_tol(sums[0], 0, 0.01);
        ck_assert_double_eq_tol(sums[1], 1.0 / 3, 0.01);
        ck_assert_double_eq_tol(sums[2], 0, 0.01);
    }
    free(other);
    cloud_free(&cloud);
}
END_TEST

START_TEST(with_no_jitter_the_points_form_a_square_grid)
{
    const float x[] = {3.75F};
    const float y[] = {-0.5F};
    const float wanted[] = {-0.5F, -0.25F, -0.5F};
    float value;
    ck_assert_int_eq(tarsus_noise_worley_points((WorleyOutput)_i, 0, 5, 2, NULL,
                                                (const float *[]){x, y}, 1, &value, NULL),
                     TARSUS_OK);
    ck_assert(value == wanted[_i]);
}
END_TEST

START_TEST(every_path_has_the_stored_bits)
{
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    for (int path = 0; path < every_path(paths); path++) {
        ck_assert_uint_eq(cellular_digest(paths[path]), CELLULAR_DIGEST);
    }
}
END_TEST

START_TEST(only_a_coordinate_that_is_not_finite_gives_nan)
{
    const Cellular cellular = case_of(_i % CASES, (WorleyOutput)(_i / CASES), 0.9F);
    const float odd[] = {NAN, INFINITY, -INFINITY, 1e30F, -0x1p31F, -1e-42F};
    const float zeros[COUNT_OF(odd)] = {0};
    float values[COUNT_OF(odd)];
    cellular_points(fastest_path(), &cellular, &ORIGIN, (const float *[]){odd, zeros, zeros, zeros},
                    COUNT_OF(odd), values);
    for (size_t i = 0; i < COUNT_OF(odd); i++) {
        ck_assert(isfinite(odd[i]) ? fabsf(values[i]) <= 1 : isnan(values[i]));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, points_match_a_wide_search, 0, CASES);
    /* In 1D the two nearest points are never further out. */
    tcase_add_loop_test(tests, points_beyond_the_touching_cells_are_found, 1, CASES);
    tcase_add_loop_test(tests, grids_match_a_wide_search, 0, CASES * WORLEY_OUTPUTS);
    tcase_add_loop_test(tests, the_second_distance_is_continuous_and_unclipped, 0, CASES);
    tcase_add_loop_test(tests, cell_values_are_even_and_independent, 0, PLAIN_CASES);
    tcase_add_loop_test(tests, with_no_jitter_the_points_form_a_square_grid, 0, TARSUS_WORLEY_CELL);
    tcase_add_test(tests, every_path_has_the_stored_bits);
    tcase_add_loop_test(tests, only_a_coordinate_that_is_not_finite_gives_nan, 0,
                        CASES * WORLEY_OUTPUTS);
}
