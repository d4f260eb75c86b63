/* What is allowed, but seldom what a newcomer meant, gets a word of explanation. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

static const struct {
    const char *list;
    bool is_doubtful;
} lists[] = {{"[2, 1,5, 1,5]", true}, {"[1,5, 2]", true},    {"[2, 1, 2]", false},
             {"[2,1,2]", false},      {"[2.5,1, 2]", false}, {"[2,1,\n2]", false},
             {"[2,1,2, ]", false}};

START_TEST(a_list_that_may_hold_a_decimal_comma_is_pointed_out)
{
    shell_begin();
    file_write("a.json", formatted("{\"spider\":\n {\"bone_lengths\": %s}}", lists[_i].list));
    file_write("b.json", "{\"extends\": \"a.json\"}");
    const char *const commands[] = {
        "validate a.json", "heightmap b.json -o a.png",
        formatted("validate walk.json --set 'spider.bone_lengths=%s'", lists[_i].list)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *said = expect_exit(0, formatted("tarsus %s", commands[i])).err;
        if (lists[_i].is_doubtful) {
            EXPECT_IN(said,
                      i < 2 ? "warning: a.json:2:19: a list is" : "warning: --set: a list is");
            EXPECT_IN(said, "decimal comma");
        } else {
            ck_assert_str_eq(said, "");
        }
    }
}
END_TEST

START_TEST(a_batch_gives_a_scenes_warning_once)
{
    shell_begin();
    const char *said =
        expect_exit(
            0, "tarsus batch walk.json -o b --vary seed=1..4 --set 'spider.bone_lengths=[2,1, 2]'")
            .err;
    const char *first = strstr(said, "decimal comma");
    ck_assert_ptr_nonnull(first);
    ck_assert_ptr_null(strstr(first + 1, "decimal comma"));
}
END_TEST

static const struct {
    const char *values, *warning;
} sweeps[] = {{"0.8..1.4", "'0.8..1.4' stops short"},
              {"3,2..1:-0.3", "'2..1:-0.3' stops short"},
              {"2,5, 3,5", "decimal comma"},
              {"0.8..1.4:0.2", NULL},
              {"2, 3", NULL},
              {"2,3", NULL}};

START_TEST(values_that_may_not_be_those_meant_are_pointed_out)
{
    shell_begin();
    const char *said =
        expect_exit(
            0,
            formatted("tarsus batch walk.json -o b --vary 'spider.step_gap=%s'", sweeps[_i].values))
            .err;
    if (sweeps[_i].warning != NULL) {
        EXPECT_IN(said, sweeps[_i].warning);
    } else {
        ck_assert_str_eq(said, "");
    }
}
END_TEST

START_TEST(a_blocked_run_says_why)
{
    shell_begin();
    file_write("a.json",
               "{\"path\": [{\"x\": 0, \"y\": 0, \"z\": 9}], \"terrain\": {\"height\": 10}}");
    EXPECT_IN(expect_exit(0, "tarsus run a.json --outputs none").out,
              "reason: the target is on another level");
}
END_TEST

START_TEST(a_sidecar_among_scenes_is_passed_over)
{
    shell_begin();
    expect_exit(0, "cp walk.json scan.raw.json && tarsus heightmap walk.json -o map.png");
    ck_assert_str_eq(expect_exit(0, "tarsus validate .").out,
                     "./scan.raw.json: valid\n./walk.json: valid\n");
    EXPECT_IN(expect_exit(0, "tarsus batch . -o out").out, "made 2 runs");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_list_that_may_hold_a_decimal_comma_is_pointed_out, 0,
                        COUNT_OF(lists));
    tcase_add_loop_test(tests, values_that_may_not_be_those_meant_are_pointed_out, 0,
                        COUNT_OF(sweeps));
    tcase_add_test(tests, a_batch_gives_a_scenes_warning_once);
    tcase_add_test(tests, a_blocked_run_says_why);
    tcase_add_test(tests, a_sidecar_among_scenes_is_passed_over);
}
