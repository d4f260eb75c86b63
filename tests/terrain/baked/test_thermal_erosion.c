/* Thermal erosion, against closed forms and a plain version of the method. */
#include "base/random.h"
#include "terrain/ground.h"

#include <stdlib.h>

#define CRAGS "{'type': 'layered', 'frequency': 5, 'octaves': 4, 'strength': 30, 'seed': %d}"

/* Of the bilinear surface, at any corner of any cell, in degrees. */
static double steepest(Heights heights, const double size[2])
{
    const double per_x = (heights.columns - 1) / size[0];
    const double per_z = (heights.rows - 1) / size[1];
    double most = 0;
    for (int row = 0; row + 1 < heights.rows; row++) {
        for (int i = 0; i + 1 < heights.columns; i++) {
            for (int corner = 0; corner < 4; corner++) {
                const int x = i + corner % 2;
                const int z = row + corner / 2;
                const double along_x = height_at(heights, i + 1, z) - height_at(heights, i, z);
                const double along_z = height_at(heights, x, row + 1) - height_at(heights, x, row);
                most = greater(most, hypot(along_x * per_x, along_z * per_z));
            }
        }
    }
    return atan(most) * 180 / M_PI;
}

START_TEST(no_slope_is_over_the_talus_angle_and_nothing_is_lost)
{
    Random random = {.seed = (uint64_t)_i};
    const int columns = random_int(&random, 20, 90);
    const int rows = _i % 12 == 0 ? 2 : random_int(&random, 20, 90);
    const double size[] = {100, random_int(&random, 30, 200)};
    const int angle = random_int(&random, 5, 50);
    const char *map = formatted("'size': [100, %g], 'resolution': [%d, %d], 'height_scale': %g",
                                size[1], columns, rows, _i % 3 == 0 ? -2 : 1.5);
    const Heights before = ground(formatted("%s, 'height': " CRAGS, map, _i));
    const Heights after =
        ground(formatted("%s, 'height': {'type': 'erode', 'talus_angle': %d, "
                         "'creep': %g, 'resolution': [%d, %d], 'input': " CRAGS "}",
                         map, angle, _i < 12 ? 0 : 0.02, columns, rows, _i));
    ck_assert_double_gt(steepest(before, size), angle + 10);
    ck_assert_double_le(steepest(after, size), angle + 1e-3);
    /* On grids this coarse, creep leaves no slope long enough to be straight. */
    ck_assert_double_gt(steepest(after, size), _i < 12 ? angle - 1 : 0.9 * angle);
    ck_assert_double_eq_tol(heights_sum(after) / heights_sum(before), 1, 1e-7);
}
END_TEST

START_TEST(gentle_ground_is_left_alone)
{
    assert_same_heights(
        ground(formatted("'size': 9000, 'resolution': 65, 'height': " CRAGS, 0)),
        ground(formatted(
            "'size': 9000, 'resolution': 65, "
            "'height': {'type': 'erode', 'resolution': 65, 'creep': %g, 'input': " CRAGS "}",
            0.02 * _i, 0)));
}
END_TEST

/* A cone of slope s and height h holds π·h³ / 3s². */
START_TEST(a_column_falls_into_a_cone)
{
    enum { MIDDLE = 64 };
    const Heights heights = ground(formatted(
        "'size': 128, 'resolution': 129, 'height': {'type': 'erode', 'resolution': 129, "
        "'creep': %g, "
        "'talus_angle': 45, 'input': {'type': 'multiply', 'inputs': [30000, "
        "{'type': 'select', 'range': 0.001, 'input': {'type': 'position'}}, "
        "{'type': 'select', 'range': 0.001, 'input': {'type': 'position', 'axis': 'z'}}]}}",
        0.02 * _i));
    const double top = cbrt(3 * 30000 / M_PI);
    double worst = 0;
    for (int row = 0; row < heights.rows; row++) {
        for (int i = 0; i < heights.columns; i++) {
            const double cone = greater(top - hypot(i - MIDDLE, row - MIDDLE), 0);
            const bool is_rounded_tip = _i == 1 && cone > top - 4;
            worst = greater(worst, is_rounded_tip ? 0 : fabs(height_at(heights, i, row) - cone));
        }
    }
    ck_assert_double_lt(worst, 0.1 * top);
    ck_assert_double_eq(height_at(heights, MIDDLE + 38, MIDDLE), 0);
}
END_TEST

static bool relax_plainly(double *near, int columns, double per_x, double per_z, double relaxation)
{
    double *far = near + columns;
    const double along_x = fmax(fabs(near[1] - near[0]), fabs(far[1] - far[0])) * per_x;
    const double along_z = fmax(fabs(far[0] - near[0]), fabs(far[1] - near[1])) * per_z;
    const double squared = along_x * along_x + along_z * along_z;
    const double mean = ((near[0] + near[1]) + (far[0] + far[1])) / 4;
    for (int side = 0; side < 2 && squared > 1; side++) {
        const double pull = fmin(relaxation * (1 - 0.998 / sqrt(squared)), 1);
        near[side] += pull * (mean - near[side]);
        far[side] += pull * (mean - far[side]);
    }
    return squared > 1;
}

/* The method with nothing passed over or put off: one cell at a time, one sweep after another. */
static void erode_plainly(double *heights, int columns, int rows, double per_x, double per_z)
{
    static const int firsts[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    bool moved = true;
    for (int sweep = 0; moved; sweep++) {
        moved = false;
        for (int i = 0; i < 4 * rows * columns; i++) {
            const int *first = firsts[i / (rows * columns)];
            const int row = i / columns % rows;
            const int column = i % columns;
            if (column % 2 == first[0] && row % 2 == first[1] && column + 1 < columns
                && row + 1 < rows) {
                moved = relax_plainly(&heights[row * columns + column], columns, per_x, per_z,
                                      1 + sweep / (sweep + 12.0))
                    || moved;
            }
        }
    }
}

/* These end a run of cells, a band of rows and the widest row in each way that they can. */
static const int shapes[][2] = {{2, 2},   {2, 97},   {64, 32}, {65, 33},  {66, 34},
                                {67, 31}, {131, 49}, {3, 64},  {4096, 2}, {4097, 3}};

START_TEST(heights_are_those_of_plain_sweeps)
{
    const int columns = shapes[_i][0];
    const int rows = shapes[_i][1];
    const char *map =
        formatted("'size': [%d, %d], 'resolution': [%d, %d]", columns - 1, rows - 1, columns, rows);
    const char *input =
        formatted("{'type': 'layered', 'frequency': %g, 'strength': 40}", columns / 9.0);
    const Heights before = ground(formatted("%s, 'height': %s", map, input));
    const Heights after =
        ground(formatted("%s, 'height': {'type': 'erode', 'resolution': [%d, %d], 'input': %s}",
                         map, columns, rows, input));
    double *heights = until_exit(calloc((size_t)before.count, sizeof *heights));
    for (int i = 0; i < before.count; i++) {
        heights[i] = (double)before.at[i];
    }
    const SinCos angle = sincos_degrees(35);
    const double per_slope = angle.cos / angle.sin;
    /* Cells over size is 1, but is rounded as the node rounds it. */
    erode_plainly(heights, columns, rows, per_slope * (columns - 1) / (columns - 1),
                  per_slope * (rows - 1) / (rows - 1));
    int wrong = 0;
    int moved = 0;
    for (int i = 0; i < before.count; i++) {
        wrong += after.at[i] != (float)heights[i];
        moved += after.at[i] != before.at[i];
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(moved, 0);
}
END_TEST

/* With enough that moves for several threads to share it. */
START_TEST(bits_do_not_depend_on_threads_or_code_path)
{
    assert_same_everywhere(terrain_of(
        formatted("'tileable': %s, 'height': {'type': 'erode', 'resolution': [513, 270], "
                  "'creep': %g, 'input': " CRAGS "}",
                  _i == 2 ? "true" : "false", _i > 0 ? 0.02 : 0, 0)));
}
END_TEST

/* Odd and even numbers of cells, in less than a band of rows, in one, and in several. */
static const int tiles[][2] = {{3, 3},   {4, 40},  {66, 4},   {65, 33},
                               {66, 34}, {67, 64}, {130, 98}, {41, 129}};

START_TEST(a_tileable_map_comes_to_rest_across_its_edges)
{
    const int columns = tiles[_i][0];
    const int rows = tiles[_i][1];
    const char *map =
        formatted("'tileable': true, 'size': 100, 'resolution': [%d, %d]", columns, rows);
    const Heights before = ground(formatted("%s, 'height': " CRAGS, map, _i));
    for (int creeps = 0; creeps < 2; creeps++) {
        const Heights after =
            ground(formatted("%s, 'height': {'type': 'erode', 'talus_angle': 5, 'creep': %g, "
                             "'resolution': [%d, %d], 'input': " CRAGS "}",
                             map, 0.02 * creeps, columns, rows, _i));
        ck_assert_double_le(steepest(after, (double[]){100, 100}), 5 + 1e-2);
        double gained = 0;
        for (int i = 0; i < after.count - columns; i++) {
            gained += i % columns > 0 ? (double)after.at[i] - (double)before.at[i] : 0;
        }
        ck_assert_double_eq_tol(gained / heights_sum(before), 0, 1e-7);
    }
}
END_TEST

static Heights ridges_eroded(int version, const char *keys)
{
    const char *text =
        formatted("{'version': %d, 'terrain': {'size': 600, 'height_scale': 80, 'height': "
                  "{'type': 'erode', %s 'resolution': 257, 'input': {'type': 'ridged', "
                  "'frequency': 3, 'octaves': 6}}}}",
                  version, keys);
    const Scene *scene = parsed(text, NULL);
    assert_resolves_to_itself(scene);
    return heights_of(&scene_sim(scene)->terrain, 1);
}

/* The mean fourth difference along a diagonal, which is 0 on any cubic surface. */
static double ripple(Heights heights, int sense)
{
    static const int weights[] = {1, -4, 6, -4, 1};
    double sum = 0;
    for (int row = 2; row < heights.rows - 2; row++) {
        for (int i = 2; i < heights.columns - 2; i++) {
            double difference = 0;
            for (int k = -2; k <= 2; k++) {
                difference += weights[k + 2] * height_at(heights, i + k, row + sense * k);
            }
            sum += fabs(difference);
        }
    }
    return sum / heights.count;
}

START_TEST(version_2_has_no_ripples_or_creases)
{
    const Heights first = ridges_eroded(1, "");
    const Heights second = ridges_eroded(2, "");
    ck_assert_double_lt(ripple(second, 1), ripple(first, 1) / 5);
    ck_assert_double_lt(ripple(second, -1), ripple(first, -1) / 5);
    assert_same_heights(first, ridges_eroded(2, "'creep': 0,"));
    assert_same_heights(second, ridges_eroded(1, "'creep': 0.02,"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_slope_is_over_the_talus_angle_and_nothing_is_lost, 0, 24);
    tcase_add_loop_test(tests, gentle_ground_is_left_alone, 0, 2);
    tcase_add_loop_test(tests, a_column_falls_into_a_cone, 0, 2);
    tcase_add_loop_test(tests, heights_are_those_of_plain_sweeps, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, bits_do_not_depend_on_threads_or_code_path, 0, 3);
    tcase_add_loop_test(tests, a_tileable_map_comes_to_rest_across_its_edges, 0, COUNT_OF(tiles));
    tcase_add_test(tests, version_2_has_no_ripples_or_creases);
}
