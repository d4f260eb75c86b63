/* Checks the fast number formatting against printf. */
#include "base/decimal.h"
#include "base/random.h"
#include "base/scalar.h"
#include "support/suite.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TRIALS = 100000 };

/* Check logs every assertion that passes, which is too slow for these loops. */
static void require_same(const char *got, const char *wanted)
{
    if (strcmp(got, wanted) != 0) {
        ck_abort_msg("got %s, wanted %s", got, wanted);
    }
}

static void check_fixed(double value)
{
    char ours[DECIMAL_FIXED_MAX + 1];
    char theirs[DECIMAL_FIXED_MAX + 1];
    *decimal_fixed(ours, value) = '\0';
    snprintf(theirs, sizeof theirs, "%.5f", value);
    require_same(ours, strcmp(theirs, "-0.00000") == 0 ? "0.00000" : theirs);
}

static void check_around(double value)
{
    const double values[] = {nextafter(value, 0), value, nextafter(value, DBL_MAX)};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        check_fixed(values[i]);
        check_fixed(-values[i]);
    }
}

static double any_double(Random *random)
{
    const uint64_t bits = random_bits(random);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

START_TEST(fixed_is_printf_at_every_size)
{
    Random random = {.seed = 1};
    for (int i = 0; i < TRIALS; i++) {
        check_fixed(ldexp(random_between(&random, -1, 1), random_int(&random, -24, 64)));
    }
    for (int i = 0; i < TRIALS / 10; i++) {
        check_fixed(any_double(&random));
    }
}
END_TEST

START_TEST(fixed_is_printf_at_ties_and_near_them)
{
    Random random = {.seed = 2};
    for (int i = 0; i < TRIALS / 4; i++) {
        const double whole = floor(ldexp(random_unit(&random), random_int(&random, 0, 46)));
        /* Only odd 64ths are exact ties. The rest look like one once they are scaled. */
        check_around(whole + (2 * random_int(&random, 0, 31) + 1) / 64.0);
        check_around(whole + (random_int(&random, 0, 99999) + 0.5) / 1e5);
        check_around(whole + 0.999995);
    }
}
END_TEST

START_TEST(fixed_is_printf_at_the_edges)
{
    const double edges[] = {0, DBL_MIN, 5e-6, 4e10, 0x1p52, 0x1p63, 0x1p64, DBL_MAX, HUGE_VAL};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        check_around(edges[i]);
    }
    for (int exponent = -6; exponent < 20; exponent++) {
        check_around(pow(10, exponent));
        check_around(pow(10, exponent) - 5e-6);
    }
}
END_TEST

static void check_integer(int64_t value)
{
    char ours[DECIMAL_SHORT_MAX];
    char theirs[DECIMAL_SHORT_MAX];
    *decimal_integer(ours, value) = '\0';
    snprintf(theirs, sizeof theirs, "%" PRId64, value);
    require_same(ours, theirs);
}

START_TEST(integers_are_printf)
{
    Random random = {.seed = 3};
    for (int i = 0; i < TRIALS / 4; i++) {
        check_integer(i - 1000);
        check_integer((int64_t)(random_bits(&random) >> random_int(&random, 1, 63)));
    }
    check_integer(INT64_MIN);
    check_integer(INT64_MAX);
}
END_TEST

START_TEST(round_trip_numbers_read_back)
{
    char text[DECIMAL_SHORT_MAX];
    Random random = {.seed = 4};
    for (int i = 0; i < TRIALS / 10; i++) {
        const double value = any_double(&random);
        if (isfinite(value) && strtod(decimal_round_trip(text, value), NULL) != value) {
            ck_abort_msg("%a became %s", value, text);
        }
    }
    ck_assert_str_eq(decimal_round_trip(text, 0.1), "0.1");
    ck_assert_str_eq(decimal_round_trip(text, 200), "200");
    ck_assert_str_eq(decimal_round_trip(text, -0.0), "0");
    ck_assert_str_eq(decimal_round_trip(text, -1.5e-20), "-1.5e-20");
    ck_assert_str_eq(decimal_round_trip(text, (double)NAN), "null");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, fixed_is_printf_at_every_size);
    tcase_add_test(tests, fixed_is_printf_at_ties_and_near_them);
    tcase_add_test(tests, fixed_is_printf_at_the_edges);
    tcase_add_test(tests, integers_are_printf);
    tcase_add_test(tests, round_trip_numbers_read_back);
}
