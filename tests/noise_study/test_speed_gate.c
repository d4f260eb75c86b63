/* `tarsus bench --baseline`, against ratios so extreme that no timing can change a verdict. */
#include "base/scalar.h"
#include "noise_study/gate/speed_baseline.h"
#include "support/shell.h"
#include "support/suite.h"

#define GATE "tarsus bench --samples 1 --baseline speed.json "

static void write_baseline(double points_ratio, double grid_ratio)
{
    const Noise noise = {TARSUS_NOISE_VALUE, 0, 2};
    const SpeedRecord record = {
        "an abacus",
        "beads",
        {{noise, LAYOUT_POINTS, points_ratio}, {noise, LAYOUT_GRID, grid_ratio}},
        2};
    char *text = NULL;
    ck_assert_int_eq(speed_baseline_text(&record, &text, NULL), TARSUS_OK);
    until_exit(text);
    file_write("speed.json", text);
}

START_TEST(only_the_case_that_is_slower_fails)
{
    shell_begin();
    write_baseline(1e9, 1e-9);
    const Result result = expect_exit(1, GATE "--junit j.xml");
    EXPECT_IN(result.err, "value 2D grid: failed\n  it takes ");
    EXPECT_IN(result.err, "the code path was beads");
    EXPECT_IN(result.err, "another CPU (an abacus)");
    ck_assert_ptr_null(strstr(result.err, "points"));
    EXPECT_IN(file_read("j.xml", NULL), "name=\"tarsus bench\" tests=\"2\" failures=\"1\"");
    expect_exit(0, GATE "--tolerance 1e18");
}
END_TEST

START_TEST(what_is_recorded_is_read_back)
{
    shell_begin();
    file_write("speed.json", "{\n  \"format\": \"tarsus bench baseline\", \"vers");
    expect_exit(0, GATE "--update --noise worley,value --dims 1");
    SpeedRecord record;
    ck_assert_int_eq(speed_baseline_read("speed.json", &record, NULL), TARSUS_OK);
    ck_assert(record.count == 4 && record.cases[3].noise.kind == TARSUS_NOISE_WORLEY);
    expect_exit(0, "sed -i 's/\\(\"noise\": \"[a-z]*\"\\), \\(\"dims\": 1\\)/\\2,\\1/' speed.json");
    const Result result = expect_exit(0, GATE "--tolerance 1e9 --noise value --format csv");
    EXPECT_IN(result.out, "\nvalue,1,grid,");
    ck_assert_ptr_null(strstr(result.out, "worley"));
}
END_TEST

START_TEST(a_noise_is_measured_only_in_the_dimensions_that_it_has)
{
    shell_begin();
    expect_exit(0, GATE "--update --noise all --dims 1,2");
    const char *out = expect_exit(0, GATE "--tolerance 1e9 --format csv").out;
    ck_assert(strstr(out, "wavelet,2") != NULL && strstr(out, "wavelet,1") == NULL);
    expect_exit(0, GATE "--update --noise wavelet");
    EXPECT_IN(expect_exit(2, GATE "--dims 1").err, "has no case");
}
END_TEST

static const char *const mistakes[][2] = {
    {"rm speed.json; " GATE, "the baseline is missing"},
    {"truncate -s 90 speed.json; " GATE, "damaged (it is not JSON)"},
    {"sed -i 's/1e+09/2e+09/' speed.json; " GATE, "does not match its checksum"},
    {"sed -i 's/\"version\": 1/\"version\": 2/' speed.json; " GATE, "has version 2"},
    {"tarsus bench --baseline walk.json", "not a baseline of tarsus bench"},
    {"tarsus bench --baseline walk.json --update", "not a baseline of tarsus bench"},
    {"tarsus bench --baseline . --update", "needs a file"},
    {"tarsus bench --update", "--update needs --baseline"},
    {GATE "--dims 3", "has no 3D value noise"},
    {GATE "--tolerance -1", "from 0 up"},
    {GATE "--junit speed.json", "would be overwritten"},
    {GATE "-o out", "leave one of them out"},
};

START_TEST(a_mistake_is_refused)
{
    shell_begin();
    write_baseline(1e9, 1e9);
    const Result result = expect_exit(2, mistakes[_i][0]);
    EXPECT_IN(result.err, mistakes[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_the_case_that_is_slower_fails);
    tcase_add_test(tests, what_is_recorded_is_read_back);
    tcase_add_test(tests, a_noise_is_measured_only_in_the_dimensions_that_it_has);
    tcase_add_loop_test(tests, a_mistake_is_refused, 0, COUNT_OF(mistakes));
}
