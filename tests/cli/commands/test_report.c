/* The reports and the graph as files. scripts/test-browser.sh looks at them in a browser. */
#include "support/shell.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>

static int count_in(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

START_TEST(the_report_is_the_same_whatever_else_is_recorded)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json -o a --threads 1");
    expect_exit(0,
                "tarsus run walk.json -o b --outputs report --threads 3"
                " --set simulation.record_every=50");
    expect_same("a/report.html", "b/report.html");
    expect_exit(0, "tarsus run walk.json -o a --outputs body");
    ck_assert(!file_exists("a/report.html"));
}
END_TEST

START_TEST(the_report_has_the_phases_and_each_hinges_range_in_angles_csv)
{
    shell_begin();
    shell("tarsus run \"$ROOT/scenes/hexapod.json\" -o a --outputs report,angles"
          " --set simulation.duration=3");
    const char *page = file_read("a/report.html", NULL);
    EXPECT_IN(page, "share of the cycle of L1");
    ck_assert_int_eq(count_in(page, "<path class='dashes grey'"), 6);
    expect_exit(
        0,
        "awk -F, 'NR > 1 { d = $5 * 45 / atan2(1, 1);"
        " if (!($4 in low) || d < low[$4]) low[$4] = d;"
        " if (!($4 in high) || d > high[$4]) high[$4] = d }"
        " END { for (j in low) printf \"%s: %.1f to %.1f degrees\\n\", j, low[j], high[j] }'"
        " a/angles.csv >ranges");
    ck_assert_str_eq(expect_exit(0, "grep -c -F -f ranges a/report.html").out, "18\n");
}
END_TEST

START_TEST(the_report_gives_each_verdict)
{
    shell_begin();
    expect_exit(1,
                "tarsus run walk.json -o a --set expect.status=arrived"
                " --set 'expect.time={\"max\": 1}'");
    const char *page = file_read("a/report.html", NULL);
    EXPECT_IN(page, "1 of 2 met");
    EXPECT_IN(page, "met: arrived");
    EXPECT_IN(page, "failed: at most 1");
}
END_TEST

/* Noise at every vertex makes the largest picture, and each leg of the path crosses the map. */
START_TEST(an_hour_stays_under_two_megabytes)
{
    shell_begin();
    FILE *file = fopen("hour.json", "w");
    ck_assert_ptr_nonnull(file);
    fputs("{\"simulation\": {\"duration\": 3600, \"rate\": 10}, \"terrain\": {\"resolution\": 700,"
          " \"height_scale\": 0.1, \"height\": {\"type\": \"fbm\", \"frequency\": 200}},"
          " \"spider\": {\"pairs_of_legs\": 2}, \"path\": [[0, 9]",
          file);
    for (int i = 0; i < 2000; i++) {
        fprintf(file, ", [%.0f, %.0f]", 80 * sin(2.4 * i), 80 * cos(2.4 * i));
    }
    fputs("]}", file);
    ck_assert_int_eq(fclose(file), 0);
    EXPECT_IN(expect_exit(0, "tarsus run hour.json -o a --outputs report").out, "after 3600.00 s");
    size_t size = 0;
    EXPECT_IN(file_read("a/report.html", &size), "</html>");
    ck_assert_uint_lt(size, 2000000);
}
END_TEST

START_TEST(a_name_stays_in_its_csv_field)
{
    shell_begin();
    file_write("odd.json",
               "{\"simulation\": {\"duration\": 1}, \"terrain\": {\"nodes\": {\"=a,\\\"\\nb\": 0}},"
               " \"events\": [{\"time\": 0.5, \"set\": {\"terrain.nodes.=a,\\\"\\nb\": 1}}]}");
    expect_exit(0, "tarsus run odd.json -o a");
    EXPECT_IN(file_read("a/events.csv", NULL), ",change,,\"terrain.nodes.=a,\"\"\nb\"\n");
}
END_TEST

START_TEST(the_study_has_a_report_of_what_was_chosen)
{
    shell_begin();
    expect_exit(0, "TARSUS_SIMD=scalar tarsus bench --noise value --dims 1 --samples 1 -o a");
    const char *page = file_read("a/report.html", NULL);
    EXPECT_IN(page, "value 1D");
    EXPECT_IN(page, "</html>");
    ck_assert_int_eq(count_in(page, "perlin 1D") + count_in(page, "value 2D"), 0);
    /* The charts of points, of grids, and of speed against samples per cell. */
    ck_assert_int_eq(count_in(page, "million samples a second"), 3);
}
END_TEST

START_TEST(the_graph_has_each_node_once_with_its_keys_and_range)
{
    shell_begin();
    file_write("ramp.json",
               "{\"terrain\": {\"height_scale\": 10, \"nodes\": {\"x\": {\"type\": \"position\"}},"
               " \"height\": {\"type\": \"add\", \"inputs\": [\"x\", 3,"
               "   {\"type\": \"clamp\", \"input\": \"x\", \"max\": 0.125}]}}}");
    EXPECT_IN(expect_exit(0, "tarsus graph ramp.json -o a.svg --threads 1").out, "4 nodes");
    const char *svg = file_read("a.svg", NULL);
    ck_assert_int_eq(count_in(svg, "<image"), 5);
    ck_assert_int_eq(count_in(svg, ">position<"), 1);
    ck_assert_int_eq(count_in(svg, ">max<") - count_in(svg, ">min<"), 1);
    const char *ranges =
        expect_exit(0, "sed -n \"s/.*'low'[^>]*>\\([^<]*\\).*>\\([^<]*\\)<.*/\\1 \\2/p\" a.svg")
            .out;
    ck_assert_str_eq(ranges, "20 36.25\n-0.5 0.5\n-0.5 0.125\n2 3.625\n");
    expect_exit(0, "tarsus graph - -o b.svg --threads 3 --set name=ramp < ramp.json");
    expect_same("a.svg", "b.svg");
}
END_TEST

START_TEST(a_bad_graph_leaves_no_file)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, "tarsus graph walk.json -o a.png").err, ".svg");
    const Result result =
        expect_exit(2,
                    "tarsus graph walk.json -o a.svg --set"
                    " 'terrain.height={\"type\": \"multiply\", \"inputs\": [1e6, 1e6]}'");
    EXPECT_IN(result.err, "terrain.height");
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_report_is_the_same_whatever_else_is_recorded);
    tcase_add_test(tests, the_report_has_the_phases_and_each_hinges_range_in_angles_csv);
    tcase_add_test(tests, the_report_gives_each_verdict);
    tcase_add_test(tests, an_hour_stays_under_two_megabytes);
    tcase_add_test(tests, a_name_stays_in_its_csv_field);
    tcase_add_test(tests, the_study_has_a_report_of_what_was_chosen);
    tcase_add_test(tests, the_graph_has_each_node_once_with_its_keys_and_range);
    tcase_add_test(tests, a_bad_graph_leaves_no_file);
}
