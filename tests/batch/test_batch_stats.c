/* A batch's statistics, against textbook intervals and a sweep whose means are known. */
#include "base/scalar.h"
#include "batch/batch_stats.h"
#include "support/suite.h"

/* The numbers from 1 to n have a variance of n (n + 1) / 12. */
START_TEST(the_interval_is_students_however_large_the_mean)
{
    static const struct {
        int count;
        double t;
    } table[] = {{2, 12.706}, {5, 2.776}, {6, 2.571}, {11, 2.228}, {31, 2.042}, {121, 1.980}};
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        const int count = table[i].count;
        RunningStats running = {0};
        for (int k = 1; k <= count; k++) {
            ck_assert(k > 2 || isnan(running_stats_interval(&running).low));
            running_stats_add(&running, 1e9 + k);
            running_stats_add(&running, (double)NAN);
        }
        const Interval interval = running_stats_interval(&running);
        ck_assert_double_eq_tol((interval.low + interval.high) / 2, 1e9 + (count + 1) / 2.0, 1e-5);
        ck_assert_double_eq_tol((interval.high - interval.low) / 2 / sqrt((count + 1) / 12.0),
                                table[i].t, 1e-3);
    }
}
END_TEST

START_TEST(a_percentage_gets_wilsons_interval)
{
    RunningStats running = {0};
    for (int i = 0; i < 10; i++) {
        running_stats_add(&running, 0);
    }
    ck_assert_double_eq_tol(running_stats_percent_interval(&running).low, 0, 1e-9);
    ck_assert_double_eq_tol(running_stats_percent_interval(&running).high, 27.75, 0.01);
    for (int i = 0; i < 10; i++) {
        running_stats_add(&running, 100);
    }
    ck_assert_double_eq_tol(running_stats_percent_interval(&running).low, 29.93, 0.01);
}
END_TEST

static void begin(Sweep *sweep, BatchStats *stats, const char *const varied[], int count)
{
    ck_assert_int_eq(string_list_add(&sweep->scenes, &sweep->arena, "a.json", NULL), TARSUS_OK);
    for (int i = 0; i < count; i++) {
        ck_assert_int_eq(string_list_add(&sweep->varied, &sweep->arena, varied[i], NULL),
                         TARSUS_OK);
    }
    ck_assert_int_eq(sweep_expand(sweep, NULL), TARSUS_OK);
    ck_assert_int_eq(batch_stats_begin(stats, sweep, NULL), TARSUS_OK);
}

START_TEST(two_keys_are_crossed_and_the_seed_is_averaged_over)
{
    static Sweep sweep;
    static BatchStats stats;
    enum { TIME = 2 };
    begin(&sweep, &stats, (const char *[]){"seed=0..4", "noise=a,b,c", "speed=1,2"}, 3);
    for (int64_t run = 1; run <= sweep.run_count; run++) {
        const Combination at = sweep_combination(&sweep, run);
        const double time = (double)(at.values[0] + 100 * at.values[1] * at.values[2]);
        const RunResult row = {run, ROW_DONE, .summary = {.time = time}};
        ck_assert_int_eq(batch_stats_add(&stats, &row, NULL), TARSUS_OK);
    }
    ck_assert_int_eq(stats.breakdown_count, 4);
    const Breakdown *pair = &stats.breakdowns[0];
    ck_assert_str_eq(pair->along.factor->key, "speed");
    ck_assert_str_eq(pair->series.factor->key, "noise");
    for (int speed = 0; speed < 2; speed++) {
        for (int noise = 0; noise < 3; noise++) {
            const RunningStats *time = &breakdown_bin(pair, speed, noise)->measures[TIME];
            ck_assert_int_eq(time->count, 5);
            ck_assert_double_eq_tol(running_stats_mean(time), 2 + 100 * speed * noise, 1e-9);
        }
    }
    batch_stats_free(&stats);
    sweep_free(&sweep);
}
END_TEST

START_TEST(a_huge_sweep_has_few_bins)
{
    static Sweep sweep;
    static BatchStats stats;
    begin(&sweep, &stats, (const char *[]){"a=1..1000", "b=1..1000", "c=1,2", "d=1,2", "e=1,2"}, 5);
    ck_assert_int_eq(stats.breakdown_count, MAX_PAIRS_OF_KEYS + 5);
    for (const Breakdown *by = stats.breakdowns; by < stats.breakdowns + stats.breakdown_count;
         by++) {
        ck_assert(by->along.bin_count * by->series.bin_count <= MAX_NAME_BINS * MAX_SERIES);
    }
    ck_assert_int_eq(batch_stats_add(&stats, &(RunResult){.run = sweep.run_count}, NULL),
                     TARSUS_OK);
    const RunBin *last = breakdown_bin(&stats.breakdowns[0], MAX_NAME_BINS - 1, MAX_SERIES - 1);
    ck_assert_double_eq(running_stats_mean(&last->values), 1000);
    batch_stats_free(&stats);
    sweep_free(&sweep);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_interval_is_students_however_large_the_mean);
    tcase_add_test(tests, a_percentage_gets_wilsons_interval);
    tcase_add_test(tests, two_keys_are_crossed_and_the_seed_is_averaged_over);
    tcase_add_test(tests, a_huge_sweep_has_few_bins);
}
