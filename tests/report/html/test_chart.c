/* Checks the ticks of axes, and the SVG of lines and scatter plots. */
#include "report/html/chart.h"
#include "support/capture.h"
#include "support/files.h"
#include "support/suite.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static void check_ticks(Interval data, int max_steps)
{
    const Ticks ticks = axis_ticks(&(Axis){.range = data}, max_steps);
    const double slack = ticks.step * 1e-3;
    ck_assert(ticks.range.low <= data.low + slack && ticks.range.high >= data.high - slack);
    ck_assert(ticks.count >= 2 && ticks.count <= max_steps + 2);
    const double lead = ticks.step / pow(10, floor(log10(ticks.step) + 1e-9));
    ck_assert(fabs(lead - 1) < 1e-9 || fabs(lead - 2) < 1e-9 || fabs(lead - 5) < 1e-9);
    for (int i = 0; i < ticks.count; i++) {
        const ShortNumber label = tick_label(&ticks, i);
        ck_assert_double_eq_tol(strtod(label.text, NULL), tick_value(&ticks, i), slack);
    }
}

START_TEST(ticks_are_round_and_hold_the_data)
{
    unsigned short seed[3] = {1, 2, 3};
    for (int i = 0; i < 3000; i++) {
        const double size = pow(10, lerp(-20, 20, erand48(seed)));
        const double low = size * lerp(-1, 1, erand48(seed));
        const double width = i % 10 == 0 ? 0 : size * pow(10, lerp(-12, 1, erand48(seed)));
        check_ticks((Interval){low, low + width}, 2 + i % 12);
    }
}
END_TEST

START_TEST(any_range_gives_a_finite_axis)
{
    const Interval ranges[] = {INTERVAL_EMPTY, {0, 0}, {-DBL_MAX, DBL_MAX}, {0, DBL_TRUE_MIN}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        const Ticks ticks = axis_ticks(&(Axis){.range = ranges[i]}, 5);
        ck_assert(isfinite(ticks.range.high - ticks.range.low)
                  && ticks.range.low < ticks.range.high);
    }
    ck_assert_double_eq(axis_ticks(&(Axis){.range = {1, 3}, .whole = true}, 10).step, 1);
}
END_TEST

static Chart unit_chart(Writer *writer)
{
    return chart_begin(writer, &(ChartDef){.x = {.range = {0, 1}}, .y = {.range = {0, 1}}});
}

START_TEST(a_line_has_gaps_where_values_are_missing)
{
    Writer *writer = capture_begin();
    const Chart chart = unit_chart(writer);
    chart_line(&chart, (Point[]){{0, 0}, {0, 1}, {0.5, (double)NAN}, {1, 1}}, 4, INK_BLUE);
    const char *line = formatted("d='M0 %gh0L0 0M%g 0h0'", chart.height, chart.width);
    ck_assert_ptr_nonnull(strstr(capture_end(writer, NULL), line));
}
END_TEST

START_TEST(a_million_dots_stay_small_and_keep_the_outlier)
{
    enum { COUNT = 1000000 };
    unsigned short seed[3] = {4, 5, 6};
    Point *points = until_exit(calloc(COUNT, sizeof *points));
    for (int i = 0; i < COUNT; i++) {
        points[i] = (Point){erand48(seed), 0.9 * erand48(seed)};
    }
    points[COUNT - 1] = (Point){0, 1};
    Writer *writer = capture_begin();
    const Chart chart = unit_chart(writer);
    chart_scatter(&chart, points, COUNT, INK_BLUE);
    size_t size = 0;
    ck_assert_ptr_nonnull(strstr(capture_end(writer, &size), "M0 0h0'"));
    ck_assert_uint_lt(size, 200000);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ticks_are_round_and_hold_the_data);
    tcase_add_test(tests, any_range_gives_a_finite_axis);
    tcase_add_test(tests, a_line_has_gaps_where_values_are_missing);
    tcase_add_test(tests, a_million_dots_stay_small_and_keep_the_outlier);
}
