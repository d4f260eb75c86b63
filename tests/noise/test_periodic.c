/* Periodic noise against its definition, and the same on every SIMD path. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "noise/reference.h"
#include "support/suite.h"

enum { PERIODIC_CASES = 2 * NOISE_KINDS, COUNT = 1100, TRIALS = 12 };

static const double TOLERANCE = 2e-5;

typedef struct {
    Noise noise;
    NoisePeriod period;
    double origin[NOISE_MAX_DIMS];
} Trial;

static Trial trial_of(int number, Random *random)
{
    static const uint32_t periods[] = {0, 1, 2, 3, 7, 64, 289, MAX_NOISE_PERIOD};
    Trial trial = {
        .noise = {(NoiseKind)(number / 2), (uint32_t)random_bits(random), 2 + number % 2}};
    for (int axis = 0; axis < trial.noise.dims; axis++) {
        const uint32_t period = periods[random_int(random, 0, COUNT_OF(periods) - 1)];
        trial.period.units[axis] = period;
        /* Near a seam, which may be far out. */
        trial.origin[axis] = random_between(random, -3, 3)
            + (period > 0 ? period : 1000.5) * random_int(random, -1000, 1000);
    }
    return trial;
}

START_TEST(points_match_the_definition_on_every_path)
{
    Random random = {.seed = (uint64_t)_i};
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int path_count = every_path(paths);
    for (int number = 0; number < TRIALS; number++) {
        const Trial trial = trial_of(_i, &random);
        const NoiseAnchor anchor = noise_periodic_anchor(trial.noise, &trial.period, trial.origin);
        Cloud cloud = cloud_scatter(&random, COUNT, 0, 8);
        const float *const coords[] = {cloud.coords[0], cloud.coords[1], cloud.coords[2]};
        float values[MAX_SIMD_PATHS + 1][COUNT] = {{0}};
        for (int path = 0; path < path_count; path++) {
            noise_periodic_points(paths[path], trial.noise, &trial.period, &anchor, coords, COUNT,
                                  values[path]);
            ck_assert_mem_eq(values[path], values[0], sizeof values[0]);
        }
        int wrong = 0;
        for (int i = 0; i < COUNT; i += 7) {
            double point[NOISE_MAX_DIMS] = {0};
            for (int axis = 0; axis < trial.noise.dims; axis++) {
                point[axis] = anchor.position[axis] + (double)cloud.coords[axis][i];
            }
            const double wanted = reference_periodic_noise(trial.noise, &trial.period, point);
            wrong += !(fabs((double)values[0][i] - wanted) < TOLERANCE);
        }
        ck_assert_int_eq(wrong, 0);
        cloud_free(&cloud);
    }
}
END_TEST

START_TEST(grids_match_the_definition_on_every_path)
{
    Random random = {.seed = (uint64_t)_i};
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int path_count = every_path(paths);
    for (int number = 0; number < TRIALS; number++) {
        const Trial trial = trial_of(_i, &random);
        NoiseGrid grid = {
            .shape = {(size_t)random_int(&random, 1, 35), 15, trial.noise.dims == 3 ? 2 : 1}};
        for (int axis = 0; axis < trial.noise.dims; axis++) {
            grid.origin[axis] = trial.origin[axis];
            grid.step[axis] = random_between(&random, -0.7, 0.7);
        }
        float values[MAX_SIMD_PATHS + 1][COUNT] = {{0}};
        for (int path = 0; path < path_count; path++) {
            noise_periodic_grid(paths[path], trial.noise, &trial.period, &grid, values[path]);
            ck_assert_mem_eq(values[path], values[0], sizeof values[0]);
        }
        int wrong = 0;
        for (size_t i = 0; i < grid.shape[0] * grid.shape[1] * grid.shape[2]; i += 3) {
            double point[NOISE_MAX_DIMS] = {0};
            for (size_t axis = 0, rest = i; axis < 3; rest /= grid.shape[axis++]) {
                point[axis] =
                    grid.origin[axis] + (double)(rest % grid.shape[axis]) * grid.step[axis];
            }
            const double wanted = reference_periodic_noise(trial.noise, &trial.period, point);
            wrong += !(fabs((double)values[0][i] - wanted) < TOLERANCE);
        }
        ck_assert_int_eq(wrong, 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, points_match_the_definition_on_every_path, 0, PERIODIC_CASES);
    tcase_add_loop_test(tests, grids_match_the_definition_on_every_path, 0, PERIODIC_CASES);
}
