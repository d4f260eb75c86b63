/* Tests of parsing --vary, of the order of a sweep's runs, and of their division into shards. */
#include "base/scalar.h"
#include "batch/sweep.h"
#include "support/files.h"
#include "support/suite.h"

#include <string.h>

static const struct {
    const char *text, *values;
} lists[] = {
    {"k=a, b ,c", "a|b|c|"},
    {"k=1..4", "1|2|3|4|"},
    {"k=7..7", "7|"},
    {"k=0.1..0.7:0.1", "0.1|0.2|0.3|0.4|0.5|0.6|0.7|"},
    {"k=0..1:0.3", "0|0.3|0.6|0.9|"},
    {"k=-1..1:.5", "-1|-0.5|0|0.5|1|"},
    {"k=3..-3:-3", "3|0|-3|"},
    {"k=1e-3..3e-3:1e-3", "0.001|0.002|0.003|"},
    {"k=4294967294..4294967295", "4294967294|4294967295|"},
    {"k=9,1..2,x,5..6", "9|1|2|x|5|6|"},
    {"k=[1,2],[[3,4],[5]],{\"a\":1,\"b\":2}", "[1,2]|[[3,4],[5]]|{\"a\":1,\"b\":2}|"},
    {"k=\"a,\\\"]\",b=c", "\"a,\\\"]\"|b=c|"},
    {"k=../a.png,v1..2", "../a.png|v1..2|"},
};

START_TEST(range_values_print_without_rounding_error)
{
    Arena arena = {0};
    Factor factor;
    ck_assert_int_eq(factor_parse(lists[_i].text, &arena, &factor, NULL), TARSUS_OK);
    const char *values = "";
    for (int64_t i = 0; i < factor.count; i++) {
        char digits[DECIMAL_SHORT_MAX];
        values = formatted("%s%s|", values, factor_value(&factor, i, digits));
    }
    ck_assert_str_eq(values, lists[_i].values);
    arena_free(&arena);
}
END_TEST

static const char *const bad_lists[] = {
    "k",        "=1",        "k=",     "k=1,,2",  "k=1,",      "k=1..",      "k=1..x",
    "k=1..3:0", "k=1..3:-1", "k=3..1", "k=0...3", "k=1..2..3", "k=1..1e300", "k=0..1:1e-20"};

START_TEST(bad_values_are_refused)
{
    Arena arena = {0};
    Factor factor;
    ck_assert_int_eq(factor_parse(bad_lists[_i], &arena, &factor, NULL), TARSUS_ERROR_ARGUMENT);
    arena_free(&arena);
}
END_TEST

enum { RUNS = 2 * 3 * 2 * 4 * 5 };

static void lay_out(Sweep *sweep)
{
    static const char *scenes[] = {"a.json", "b.json"};
    static const char *varied[] = {"spider.a=1..3", "Seed=1,2", "spider.b=1..4", "terrain.c=1..5"};
    *sweep = (Sweep){.scenes = {scenes, 2, 2}, .varied = {varied, 4, 4}};
    ck_assert_int_eq(sweep_expand(sweep, NULL), TARSUS_OK);
    ck_assert_int_eq(sweep->run_count, RUNS);
}

START_TEST(the_turns_take_each_run_once_and_each_terrain_once)
{
    Sweep sweep;
    lay_out(&sweep);
    bool taken[RUNS + 1] = {0};
    int terrains = 0;
    Combination last = {.values = {0, -1}};
    for (int turn = 0; turn < RUNS; turn++) {
        const int64_t run = sweep_run_at_turn(&sweep, turn);
        ck_assert(run >= 1 && run <= RUNS && !taken[run]);
        taken[run] = true;
        const Combination now = sweep_combination(&sweep, run);
        terrains += now.values[1] != last.values[1] || now.values[3] != last.values[3];
        last = now;
    }
    ck_assert_int_eq(terrains, 10);
    sweep_free(&sweep);
}
END_TEST

START_TEST(the_shards_share_out_the_runs)
{
    Sweep sweep;
    lay_out(&sweep);
    for (int count = 1; count < RUNS + 3; count += 7) {
        int64_t total = 0;
        for (int number = 1; number <= count; number++) {
            sweep.shard = (Shard){number, count};
            int64_t owned = 0;
            for (int run = 0; run <= RUNS + 1; run++) {
                owned += sweep_owns(&sweep, run);
            }
            total += owned == sweep_shard_run_count(&sweep) ? owned : -RUNS;
        }
        ck_assert_int_eq(total, RUNS);
    }
    sweep_free(&sweep);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, range_values_print_without_rounding_error, 0, COUNT_OF(lists));
    tcase_add_loop_test(tests, bad_values_are_refused, 0, COUNT_OF(bad_lists));
    tcase_add_test(tests, the_turns_take_each_run_once_and_each_terrain_once);
    tcase_add_test(tests, the_shards_share_out_the_runs);
}
