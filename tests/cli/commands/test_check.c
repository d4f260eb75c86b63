/* `tarsus check`: recording baselines, and comparing walks with them. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK "tarsus check walk.json --baseline b "
#define BASELINE "b/walk.baseline.json"

static void begin(void)
{
    shell_begin();
    EXPECT_IN(expect_exit(0, CHECK "--update").out, "recorded in " BASELINE);
}

static const char *after(const char *text, const char *lead)
{
    EXPECT_IN(text, lead);
    return strstr(text, lead) + strlen(lead);
}

START_TEST(the_same_walk_passes_whatever_the_layout_of_its_baseline)
{
    begin();
    ck_assert_str_eq(expect_exit(0, CHECK).out, "walk.json: passed\n1 passed, 0 failed\n");
    expect_exit(0, "TARSUS_SIMD=scalar tarsus check . --baseline c --update --threads 3");
    expect_same("b", "c");
    expect_exit(0, "sed -i 's/,/ , /g; s/$/\\r/' " BASELINE " && " CHECK);
    EXPECT_IN(expect_exit(0, CHECK "--update").out, "unchanged");
    expect_exit(0, "jq -S . c/walk.baseline.json >" BASELINE " && " CHECK);
}
END_TEST

static const struct {
    const char *setting, *finding;
} changes[] = {
    {"spider.step_gap=1.2", "duty_factor: was "},
    {"spider.move_speed=2", "time: was "},
    {"spider.pole_delta=[1.79,0.5,0]", "at the knee"},
    {"spider.pairs_of_legs=3", "6 legs instead of 8"},
    {"simulation.duration=1", "status: was arrived, now timeout"},
    {"seed=1", "terrain heights: changed, by up to "},
    {"terrain.size=[80,61]", "terrain size: was 80 by 60, now 80 by 61"},
    {"expect.status=blocked", "expect.status: wanted blocked, got arrived"},
};

START_TEST(a_changed_parameter_is_caught)
{
    begin();
    const char *command = formatted(CHECK "--set '%s'", changes[_i].setting);
    EXPECT_IN(expect_exit(1, command).err, changes[_i].finding);
    EXPECT_IN(expect_exit(1, formatted("%s --tolerance 0.001", command)).err, changes[_i].finding);
}
END_TEST

START_TEST(a_failure_names_the_keys_that_differ_and_no_others)
{
    begin();
    const char *said =
        expect_exit(1, CHECK "--set spider.step_gap=1.2 --set name=other --set seed=77").err;
    EXPECT_IN(said, "\n  scene key spider.step_gap: was 1.4, now 1.2\n");
    EXPECT_IN(after(said, "scene key seed: was "), ", now 77\n");
    ck_assert_ptr_null(strstr(after(after(said, "scene key"), "scene key"), "scene key"));
}
END_TEST

#define BOX "{\"type\": \"box\", \"center\": [30, 0, %d], \"size\": [1, 1, 1]}"

START_TEST(keys_inside_lists_are_named_and_a_long_list_stays_small)
{
    begin();
    const char *one = formatted(CHECK "--set 'obstacles=[" BOX "]' ", 20);
    const char *moved = formatted(CHECK "--set seed=9 --set 'obstacles=[" BOX "]' ", 21);
    const char *said = expect_exit(1, moved).err;
    EXPECT_IN(said, "scene key obstacles: was [], now a list of 1\n");
    ck_assert_ptr_null(strstr(said, "obstacles.0"));
    expect_exit(0, formatted("%s --update", one));
    EXPECT_IN(expect_exit(1, moved).err, "obstacles.0.center: was [30 0 20], now [30 0 21]\n");

    file_write("walk.json", "{\"simulation\": {\"duration\": 1}}");
    expect_exit(0, CHECK "--update --set \"path=[$(seq -s, -f '[0,%g]' 10 0.01 30)]\"");
    ck_assert_uint_lt(strlen(expect_exit(0, "jq -c .scene " BASELINE).out), 3000);
    EXPECT_IN(expect_exit(1, CHECK "--set \"path=[$(seq -s, -f '[1,%g]' 10 0.01 30)]\"").err,
              "scene key path: was a list of 2001 (hash ");
}
END_TEST

START_TEST(the_recorded_keys_do_not_depend_on_the_current_folder)
{
    shell_begin();
    expect_exit(0,
                "mkdir d && cp \"$ROOT\"/tests/released/results/0.1.0/*.* d && cd d &&"
                " tarsus check land.json --baseline ../b --update");
    EXPECT_IN(expect_exit(0, "tarsus check d/land.json --baseline c --update").out, "recorded");
    ck_assert_str_eq(expect_exit(0, "jq .scene b/*").out, expect_exit(0, "jq .scene c/*").out);
}
END_TEST

START_TEST(a_baseline_without_a_scene_gets_a_warning_when_a_folder_is_checked)
{
    begin();
    ck_assert_str_eq(expect_exit(0, "tarsus check . --baseline b").err, "");
    expect_exit(0, "cp " BASELINE " b/gone.baseline.json");
    const char *said = expect_exit(0, "tarsus check . --baseline b").err;
    EXPECT_IN(said, "gone.baseline.json in b has no scene");
    ck_assert_ptr_null(strstr(said, "walk"));
    ck_assert_str_eq(expect_exit(0, CHECK).err, "");
}
END_TEST

#define LATE_CHANGE "--set 'events=[{\"time\": 1.5, \"set\": {\"spider.step_lift\": 0.9}}]' "

/* The distance between two runs' rows of feet.csv. */
static double foot_gap(int step, const char *leg)
{
    return strtod(shell(formatted("awk -F, '$1 == %d && $3 == \"%s\" { x = $4 - x; y = $5 - y; "
                                  "z = $6 - z } END { print sqrt(x * x + y * y + z * z) }' "
                                  "r1/feet.csv r2/feet.csv",
                                  step, leg))
                      .out,
                  NULL);
}

START_TEST(the_time_the_leg_and_the_amount_are_those_in_the_csv_files)
{
    begin();
    const char *said = expect_exit(1, CHECK LATE_CHANGE).err;
    expect_exit(0,
                "tarsus run walk.json --outputs feet,joints -o r1 &&"
                "tarsus run walk.json --outputs feet,joints -o r2 " LATE_CHANGE);
    const int first = atoi(shell("diff r1/joints.csv r2/joints.csv | sed -n 's/^< //p'").out);
    const int told = atoi(after(after(said, "first differs at time "), "(step "));
    ck_assert_int_ge(told, 90);
    ck_assert_int_le(abs(told - first), 2);
    const char *pose = after(said, "first pose that is off");
    const int step = atoi(after(pose, "(step "));
    ck_assert(step >= told && step < told + 30);
    ck_assert_double_eq_tol(strtod(after(pose, "is off by "), NULL),
                            foot_gap(step, formatted("%.2s", after(pose, "leg "))), 1e-3);
}
END_TEST

START_TEST(a_tolerance_lets_through_only_what_is_within_it)
{
    shell_begin();
    file_write("walk.json", "{\"simulation\": {\"duration\": 1}}");
    expect_exit(0, CHECK "--update");
    expect_exit(0, CHECK "--tolerance 1e-12");
    expect_exit(1, CHECK "--set terrain.height=0.01 --tolerance 0.009");
    expect_exit(0, CHECK "--set terrain.height=0.01 --tolerance 0.011");
    EXPECT_IN(expect_exit(1, CHECK "--set terrain.height=1e-9").err, "too little to show");
    expect_exit(0, CHECK "--set terrain.height=1e-9 --tolerance 1e-8");
    EXPECT_IN(expect_exit(2, CHECK "--tolerance nan").err, "takes a number");
    EXPECT_IN(expect_exit(2, CHECK "--tolerance=-1").err, "takes a number");
}
END_TEST

START_TEST(poses_are_compared_at_the_same_time_whatever_the_rate)
{
    shell_begin();
    file_write("walk.json", "{\"path\": [[0, 40]], \"simulation\": {\"duration\": 3}}");
    expect_exit(0, CHECK "--update");
    expect_exit(0, CHECK "--set simulation.rate=120 --tolerance 0.1");
    expect_exit(0, CHECK "--set simulation.rate=30 --tolerance 0.1");
    expect_exit(1, CHECK "--set simulation.rate=30");
    EXPECT_IN(expect_exit(1, CHECK "--set simulation.rate=120 --tolerance 0.1 " LATE_CHANGE).err,
              "first pose that is off, at time 1.");
}
END_TEST

static const struct {
    const char *command, *message;
} injuries[] = {
    {"rm " BASELINE, "missing"},
    {": >" BASELINE, "damaged"},
    {"echo {} >" BASELINE, "damaged"},
    {"truncate -s 3000 " BASELINE, "damaged"},
    {"sed -i '/\"step\": 0,/,+2d' " BASELINE, "checksum"},
    {"sed -i 's/\"body\": \\[0,/\"body\": [0.001,/' " BASELINE, "checksum"},
    {"sed -i 's/\"checksum\"/\"comment\"/' " BASELINE, "checksum"},
    {"sed -i 's/\"version\": 1/\"version\": 2/' " BASELINE, "version 2"},
    {"jq -S '.poses |= reverse' " BASELINE " >sorted && mv sorted " BASELINE, "checksum"},
    {"jq -S '.terrain.extra = 1' " BASELINE " >sorted && mv sorted " BASELINE, "checksum"},
    {"jq -S 'del(.summary.time)' " BASELINE " >sorted && mv sorted " BASELINE, "checksum"},
};

START_TEST(a_missing_or_damaged_baseline_never_passes)
{
    begin();
    expect_exit(0, injuries[_i].command);
    EXPECT_IN(expect_exit(2, CHECK "--tolerance 1000").err, injuries[_i].message);
    expect_exit(0, CHECK "--update && " CHECK);
}
END_TEST

START_TEST(a_baseline_stays_small_however_long_the_run)
{
    static const char *const durations[] = {"0", "0.66", "0.68", "34.13", "34.14", "300"};
    shell_begin();
    for (size_t i = 0; i < COUNT_OF(durations); i++) {
        file_write("walk.json", formatted("{\"simulation\": {\"duration\": %s}}", durations[i]));
        expect_exit(0, CHECK "--update && " CHECK);
        size_t size = 0;
        file_read(BASELINE, &size);
        ck_assert_uint_lt(size, 32768);
    }
}
END_TEST

START_TEST(junit_has_a_case_for_each_scene)
{
    begin();
    expect_exit(0,
                "cp walk.json 'a&b.json'; cp walk.json new.json; cp " BASELINE
                " 'b/a&b.baseline.json';"
                "sed -i s/81/82/ 'a&b.json'");
    expect_exit(2, "tarsus check . --baseline b --junit out/j.xml");
    ck_assert_str_eq(
        expect_exit(0,
                    "xmllint --xpath 'concat(//testsuite/@tests, //testsuite/@failures, "
                    "//testsuite/@errors, //*[failure]/@name, //*[error]/@name, "
                    "contains(//failure, \"first differs\"), count(//testcase))' out/j.xml "
                    "| tr -d '\\n'")
            .out,
        "311./a&b.json./new.jsontrue3");
}
END_TEST

START_TEST(no_input_is_overwritten_and_no_baseline_shared)
{
    begin();
    expect_exit(0, "cp -R b before; mkdir d; cp walk.json d");
    EXPECT_IN(expect_exit(2, CHECK "--junit walk.json").err, "would be overwritten");
    EXPECT_IN(expect_exit(2, CHECK "--junit " BASELINE).err, "would be overwritten");
    EXPECT_IN(expect_exit(2, CHECK "d --update --set seed=2").err, "would share");
    expect_exit(2, CHECK "--update --set seed=x");
    expect_exit(3, "ulimit -f 2;" CHECK "--update --set seed=2");
    expect_same("b", "before");
    expect_same("walk.json", "d/walk.json");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_same_walk_passes_whatever_the_layout_of_its_baseline);
    tcase_add_loop_test(tests, a_changed_parameter_is_caught, 0, COUNT_OF(changes));
    tcase_add_test(tests, a_failure_names_the_keys_that_differ_and_no_others);
    tcase_add_test(tests, keys_inside_lists_are_named_and_a_long_list_stays_small);
    tcase_add_test(tests, the_recorded_keys_do_not_depend_on_the_current_folder);
    tcase_add_test(tests, a_baseline_without_a_scene_gets_a_warning_when_a_folder_is_checked);
    tcase_add_test(tests, the_time_the_leg_and_the_amount_are_those_in_the_csv_files);
    tcase_add_test(tests, a_tolerance_lets_through_only_what_is_within_it);
    tcase_add_test(tests, poses_are_compared_at_the_same_time_whatever_the_rate);
    tcase_add_loop_test(tests, a_missing_or_damaged_baseline_never_passes, 0, COUNT_OF(injuries));
    tcase_add_test(tests, a_baseline_stays_small_however_long_the_run);
    tcase_add_test(tests, junit_has_a_case_for_each_scene);
    tcase_add_test(tests, no_input_is_overwritten_and_no_baseline_shared);
}
