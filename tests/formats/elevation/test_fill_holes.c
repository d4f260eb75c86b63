#include "base/hash.h"
#include "base/random.h"
#include "base/scalar.h"
#include "formats/elevation/fill_holes.h"
#include "support/suite.h"

enum { COLUMNS = 403, ROWS = 298, COUNT = COLUMNS * ROWS };

static float samples[COUNT];

/* Each sample of a sloping saddle is the mean of its four neighbours, so a fill should restore it.
 */
static double saddle(int column, int row)
{
    return 2000 + column - 2 * row + (square(column - 150) - square(row - 100)) / 64;
}

enum { ALL_BUT_THE_RIM, DISC, SPECKLE, FEW_SOUNDINGS, STRIPES, SHAPES };

static bool is_hole(int shape, int column, int row)
{
    if (column == 0 || row == 0 || column == COLUMNS - 1 || row == ROWS - 1) {
        return false;
    }
    const uint64_t draw = random_at(7, (uint64_t)row * COLUMNS + (uint64_t)column);
    const bool shapes[SHAPES] = {true, square(column - 211) + square(row - 140) < square(120),
                                 draw % 2 == 0, draw % 2000 != 0, (column + 2 * row) % 37 > 1};
    return shapes[shape];
}

static void fill_saddle(int shape)
{
    for (int i = 0; i < COUNT; i++) {
        samples[i] = is_hole(shape, i % COLUMNS, i / COLUMNS)
            ? NAN
            : (float)saddle(i % COLUMNS, i / COLUMNS);
    }
    ck_assert_int_eq(fill_holes(COLUMNS, ROWS, samples, NULL), TARSUS_OK);
}

START_TEST(a_hole_of_any_shape_in_a_saddle_is_filled_with_the_saddle)
{
    fill_saddle(_i);
    double worst = 0;
    for (int i = 0; i < COUNT; i++) {
        const double miss = fabs((double)samples[i] - saddle(i % COLUMNS, i / COLUMNS));
        ck_assert(miss == 0 || (miss > 0 && is_hole(_i, i % COLUMNS, i / COLUMNS)));
        worst = greater(worst, miss);
    }
    ck_assert_double_lt(worst, 0.02); /* Its heights span 2000. */
}
END_TEST

START_TEST(a_hole_between_two_shores_is_a_ramp)
{
    const int rows = _i == 0 ? 1 : ROWS;
    for (int i = 0; i < COLUMNS * rows; i++) {
        samples[i] = i % COLUMNS == 0 || i % COLUMNS == COLUMNS - 1 ? (float)(i % COLUMNS) : NAN;
    }
    ck_assert_int_eq(fill_holes(COLUMNS, rows, samples, NULL), TARSUS_OK);
    for (int i = 0; i < COLUMNS * rows; i++) {
        ck_assert_double_eq_tol((double)samples[i], i % COLUMNS, 0.02);
    }
}
END_TEST

START_TEST(the_largest_floats_give_a_finite_fill)
{
    for (int i = 0; i < COUNT; i++) {
        samples[i] = i % 1000 != 0 ? NAN : i % 2000 == 0 ? 3e38F : -3e38F;
    }
    ck_assert_int_eq(fill_holes(COLUMNS, ROWS, samples, NULL), TARSUS_OK);
    for (int i = 0; i < COUNT; i++) {
        ck_assert(isfinite(samples[i]));
    }
}
END_TEST

/* Users' baselines depend on these bits. */
START_TEST(the_fill_has_the_same_bits_everywhere)
{
    fill_saddle(FEW_SOUNDINGS);
    ck_assert_uint_eq(hash_bytes(0, samples, sizeof samples), 7047786051157021334U);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_hole_of_any_shape_in_a_saddle_is_filled_with_the_saddle, 0,
                        SHAPES);
    tcase_add_loop_test(tests, a_hole_between_two_shores_is_a_ramp, 0, 2);
    tcase_add_test(tests, the_largest_floats_give_a_finite_fill);
    tcase_add_test(tests, the_fill_has_the_same_bits_everywhere);
}
