/* No seams anywhere, and no roughness far from the origin. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "support/suite.h"

#include <stdlib.h>

enum { LINE = 4096 };

/* A smooth noise's second differences are its curvature times the step squared, plus rounding. That
 * is under 1e-4 at this step, while a seam adds its full height and a crease its slope's change. */
static const double STEP = 1.0 / 1024;
static const double MAX_SECOND_DIFFERENCE = 1e-4;

static double sharpest_bend(const float values[])
{
    double sharpest = 0;
    for (size_t i = 1; i + 1 < LINE; i++) {
        const double bend = (double)values[i - 1] - 2 * (double)values[i] + (double)values[i + 1];
        sharpest = isnan(bend) ? HUGE_VAL : greater(sharpest, fabs(bend));
    }
    return sharpest;
}

/* The lines cross zero and run through lattice points, along edges and diagonals, or beside them.
 */
START_TEST(points_have_no_seams)
{
    Random random = {.seed = 1};
    Cloud line = cloud_scatter(&random, LINE, 0, 0);
    for (int trial = 0; trial < 60; trial++) {
        for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
            const double middle = trial % 2 == 0 ? random_int(&random, -1, 0)
                                                 : random_int(&random, -2048, 1024) * STEP;
            const double direction = random_int(&random, -2, 2) / 4.0;
            for (int i = 0; i < LINE; i++) {
                line.coords[axis][i] = (float)(middle + (i - (double)LINE / 2) * STEP * direction);
            }
        }
        cloud_sample(fastest_path(), noise_case(_i, (uint32_t)trial), &line);
        ck_assert_double_lt(sharpest_bend(line.values), MAX_SECOND_DIFFERENCE);
    }
    cloud_free(&line);
}
END_TEST

START_TEST(grids_are_as_smooth_far_away)
{
    /* The last run past where the cells' numbers wrap round. */
    static const double origins[] = {-2.1, 1e6, -1e6, 0x1p31 - 2, -0x1p32 - 2};
    const Noise noise = noise_case(_i, 4);
    for (size_t i = 0; i < COUNT_OF(origins); i++) {
        for (int along = 0; along < noise.dims; along++) {
            NoiseGrid grid = {.shape = {1, 1, 1, 1}};
            for (int axis = 0; axis < noise.dims; axis++) {
                grid.origin[axis] = origins[i] + 0.13 * axis;
                grid.step[axis] = STEP;
            }
            grid.shape[along] = LINE;
            float *line = grid_sample(fastest_path(), noise, &grid);
            const double bend = sharpest_bend(line);
            ck_assert_double_lt(bend, MAX_SECOND_DIFFERENCE);
            ck_assert_double_gt(bend, 0);
            free(line);
        }
    }
}
END_TEST

/* Floats hold these positions exactly, so both calls sample the same places. */
START_TEST(grids_agree_with_points)
{
    static const double origins[] = {0, -3.5, 1000.25, -99990};
    static const size_t shapes[][NOISE_MAX_DIMS] = {{5000}, {530, 20}, {270, 6, 6}, {140, 4, 4, 4}};
    const Noise noise = noise_case(_i, 9);
    Random random = {.seed = 2};
    for (size_t trial = 0; trial < COUNT_OF(origins); trial++) {
        NoiseGrid grid = {.first = {0}};
        for (int axis = 0; axis < noise.dims; axis++) {
            grid.origin[axis] = origins[trial];
            grid.step[axis] = random_int(&random, 1, 60) / 128.0;
            grid.shape[axis] = shapes[noise.dims - 1][axis];
        }
        Cloud cloud = cloud_scatter(&random, grid_count(noise.dims, &grid), 0, 0);
        for (size_t i = 0; i < cloud.count; i++) {
            int64_t indices[NOISE_MAX_DIMS];
            grid_indices(noise.dims, &grid, i, indices);
            for (int axis = 0; axis < noise.dims; axis++) {
                cloud.coords[axis][i] =
                    (float)(grid.origin[axis] + (double)indices[axis] * grid.step[axis]);
            }
        }
        cloud_sample(fastest_path(), noise, &cloud);
        float *samples = grid_sample(fastest_path(), noise, &grid);
        int apart = 0;
        for (size_t i = 0; i < cloud.count; i++) {
            apart += !(fabsf(samples[i] - cloud.values[i]) < 1e-4F);
        }
        ck_assert_int_eq(apart, 0);
        free(samples);
        cloud_free(&cloud);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, points_have_no_seams, 0, SMOOTH_CASES);
    tcase_add_loop_test(tests, grids_are_as_smooth_far_away, 0, SMOOTH_CASES);
    tcase_add_loop_test(tests, grids_agree_with_points, 0, ALL_CASES);
}
