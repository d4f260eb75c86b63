/* The `volcanoes` node: where its vents stand and where their stones land. */
#include "terrain/ground.h"

#define CELLS 512
#define STONES 200000

enum { MIDDLE = CELLS / 2 };

/* One vent, in the middle. With a deposit of 1 the heights count stones. */
static Heights one_vent(const char *keys)
{
    return ground(formatted("'resolution': 513, 'height': {'type': 'volcanoes', 'count': 1, "
                            "'ejecta': %d, 'deposit': 1, %s}",
                            STONES, keys));
}

/* In widths of the map. */
static double stones_within(Heights heights, double distance)
{
    double stones = 0;
    for (int row = 0; row <= CELLS; row++) {
        for (int column = 0; column <= CELLS; column++) {
            const bool is_near =
                square(column - MIDDLE) + square(row - MIDDLE) <= square(distance * CELLS);
            stones += is_near ? height_at(heights, column, row) : 0;
        }
    }
    return stones;
}

START_TEST(stones_of_one_speed_and_angle_land_on_a_circle)
{
    const double angle = 10 + 23 * _i;
    const double speed = 3 - 0.4 * _i;
    const Heights heights = one_vent(formatted("'min_angle': %g, 'angle_range': 0, 'spread': 0.6, "
                                               "'min_velocity': %g, 'velocity_range': 0",
                                               angle, speed));
    const double distance = 0.6 * speed * speed * sin(2 * angle * M_PI / 180) / 9.8;
    const double rounding = M_SQRT1_2 / CELLS;
    ck_assert_double_eq(stones_within(heights, distance - rounding), 0);
    ck_assert_double_eq(stones_within(heights, distance + rounding), STONES);
}
END_TEST

/* The share that lands within `distance`, summed over the two numbers that make the angle. */
static double share_within(double distance, double spread)
{
    enum { STEPS = 200 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
        for (int j = 0; j < STEPS; j++) {
            const double angle = (i + j + 1.0) / (double)STEPS * M_PI / 6;
            const double fastest = sqrt(distance * 9.8 / spread / sin(2 * angle));
            sum += fmin(fmax((fastest - 1) / 2, 0), 1);
        }
    }
    return sum / (STEPS * STEPS);
}

START_TEST(landing_distances_follow_the_formula)
{
    const Heights heights = one_vent("'min_velocity': 1, 'velocity_range': 2, 'spread': 0.5");
    for (int i = 1; i <= 16; i++) {
        ck_assert_double_eq_tol(stones_within(heights, i * 0.03) / STONES,
                                share_within(i * 0.03, 0.5), 0.005);
    }
}
END_TEST

START_TEST(no_direction_is_favoured)
{
    enum { SECTORS = 12 };
    const Heights heights = one_vent("'min_velocity': 2, 'velocity_range': 1, 'spread': 0.5");
    double sectors[SECTORS] = {0};
    for (int row = 0; row <= CELLS; row++) {
        for (int column = 0; column <= CELLS; column++) {
            const double turns = atan2(row - MIDDLE, column - MIDDLE) / (2 * M_PI) + 1.01;
            sectors[(int)(turns * (double)SECTORS) % SECTORS] += height_at(heights, column, row);
        }
    }
    for (int i = 0; i < SECTORS; i++) {
        ck_assert_double_eq_tol(sectors[i] * (double)SECTORS / STONES, 1, 0.04);
    }
}
END_TEST

START_TEST(stones_that_leave_the_map_are_dropped)
{
    const Heights heights = one_vent("'min_angle': 45, 'angle_range': 0, 'spread': 1");
    const Heights none = one_vent("'min_angle': 45, 'angle_range': 0, 'spread': 20");
    ck_assert_double_lt(heights_sum(heights), 0.9 * STONES);
    ck_assert_double_eq(heights_sum(none), 0);
}
END_TEST

START_TEST(resolution_does_not_change_the_volume)
{
    static const int sides[][2] = {{65, 65}, {513, 513}, {300, 101}};
    const int *side = sides[_i];
    const Heights heights = ground(
        formatted("'size': [100, 150], 'resolution': [%d, %d], 'height': {'type': 'volcanoes', "
                  "'count': 3, 'ejecta': 70000, 'deposit': 0.5, 'resolution': [%d, %d]}",
                  side[0], side[1], side[0], side[1]));
    const double cell = 1.5 / (side[0] - 1) / (side[1] - 1);
    ck_assert_double_eq_tol(heights_sum(heights) * cell * CELLS * CELLS, 3 * 70000 * 0.5, 0.1);
}
END_TEST

/* With no spread, each vent is one raised vertex. */
START_TEST(a_chain_that_does_not_turn_is_straight_and_centred)
{
    const Heights heights =
        ground(formatted("'resolution': 513, 'height': {'type': 'volcanoes', 'count': 101, "
                         "'ejecta': 1, 'deposit': 1, "
                         "'spread': 0, 'turn_angle': 0, 'step_distance': 0.016, 'seed': %d}",
                         _i));
    ck_assert_double_eq(heights_sum(heights), 101);
    double xs[101];
    double zs[101];
    int count = 0;
    int far = 0;
    for (int i = 0; i < heights.count; i++) {
        if (heights.at[i] > 0) {
            const int row = i / heights.columns;
            xs[count] = i % heights.columns - MIDDLE;
            zs[count] = row - MIDDLE;
            far = hypot(xs[count], zs[count]) > hypot(xs[far], zs[far]) ? count : far;
            count++;
        }
    }
    ck_assert_int_gt(count, 90);
    const double half = hypot(xs[far], zs[far]);
    ck_assert_double_eq_tol(2 * half / CELLS, 100 * 0.016 / 2, 0.1);
    for (int i = 0; i < count; i++) {
        ck_assert_double_lt(fabs(xs[i] * zs[far] - zs[i] * xs[far]) / half, 1.5);
    }
}
END_TEST

START_TEST(bits_do_not_depend_on_threads_or_code_path)
{
    assert_same_everywhere(
        terrain_of("'height': {'type': 'volcanoes', 'count': 3, 'ejecta': 140000}"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, stones_of_one_speed_and_angle_land_on_a_circle, 0, 4);
    tcase_add_test(tests, landing_distances_follow_the_formula);
    tcase_add_test(tests, no_direction_is_favoured);
    tcase_add_test(tests, stones_that_leave_the_map_are_dropped);
    tcase_add_loop_test(tests, resolution_does_not_change_the_volume, 0, 3);
    tcase_add_loop_test(tests, a_chain_that_does_not_turn_is_straight_and_centred, 0, 4);
    tcase_add_test(tests, bits_do_not_depend_on_threads_or_code_path);
}
