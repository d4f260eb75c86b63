/* `tarsus halstead --max`, on code whose counts are known. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

/* The functions have lengths 11 and 15, and the file 26. */
static void begin(void)
{
    shell_begin();
    file_write("a.c", "int f(int a) { return a | 1; }\nint g(int a) { return a | 1 | 2 | 3; }\n");
}

START_TEST(a_limit_holds_files_or_else_functions)
{
    begin();
    const char *plain = expect_exit(0, "tarsus halstead a.c").out;
    ck_assert_str_eq(expect_exit(0, "tarsus halstead a.c --max length=26").out, plain);
    const Result file = expect_exit(1, "tarsus halstead a.c --max length=25 --max bugs=9");
    ck_assert_str_eq(file.out, plain);
    ck_assert_str_eq(file.err, "a.c: failed\n  length is 26, over the limit of 25\n");
    expect_exit(0, "tarsus halstead a.c --functions --max length=15");
    ck_assert_str_eq(
        expect_exit(1, "tarsus halstead a.c --functions --max length=11 --max operands=3").err,
        "a.c:2: g: failed\n  operands is 5, over the limit of 3\n  length is 15, over the limit of "
        "11\n");
}
END_TEST

START_TEST(junit_has_passes_failures_and_unread_files)
{
    begin();
    expect_exit(2, "tarsus halstead a.c gone.c --functions --max length=11 --junit to/j.xml");
    const char *xml = file_read("to/j.xml", NULL);
    EXPECT_IN(xml, "name=\"tarsus halstead\" tests=\"3\" failures=\"1\" errors=\"1\"");
    EXPECT_IN(xml, "message=\"length is 15, over the limit of 11\"");
}
END_TEST

static const char *const mistakes[][2] = {
    {"--max volum=1", "volume"},        {"--max volume", "not 'volume'"},
    {"--max volume=-1", "from 0 up"},   {"--max volume=nan", "from 0 up"},
    {"--junit j.xml", "needs a limit"}, {"--max bugs=1 --junit a.c", "would be overwritten"},
};

START_TEST(a_mistake_is_refused)
{
    begin();
    const Result result = expect_exit(2, formatted("tarsus halstead a.c %s", mistakes[_i][0]));
    EXPECT_IN(result.err, mistakes[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_limit_holds_files_or_else_functions);
    tcase_add_test(tests, junit_has_passes_failures_and_unread_files);
    tcase_add_loop_test(tests, a_mistake_is_refused, 0, COUNT_OF(mistakes));
}
