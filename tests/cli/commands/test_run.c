/* `tarsus run`: the files that it writes, what it prints and its exit status. */
#include "support/shell.h"
#include "support/suite.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

#define JSON_FILES "scene.resolved.json summary.json"

static double summary_number(const char *folder, const char *key)
{
    cJSON *summary = cJSON_Parse(file_read(formatted("%s/summary.json", folder), NULL));
    ck_assert(cJSON_IsNumber(cJSON_GetObjectItem(summary, key)));
    const double number = cJSON_GetObjectItem(summary, key)->valuedouble;
    cJSON_Delete(summary);
    return number;
}

static long count_rows(const char *path)
{
    return strtol(expect_exit(0, formatted("wc -l < %s", path)).out, NULL, 10) - 1;
}

START_TEST(a_run_writes_its_files_and_says_where)
{
    shell_begin();
    const Result result = expect_exit(0, "tarsus run ./walk.json --set name=other");
    EXPECT_IN(result.out, "arrived");
    EXPECT_IN(result.out, "out/walk");
    ck_assert_ptr_null(strchr(result.out, '\033'));
    ck_assert_str_eq(result.err, "");
    ck_assert_str_eq(folder_listing("out/walk"),
                     "body.csv events.csv feet.csv heightmap.png "
                     "heightmap.png.json relief.png report.html " JSON_FILES);
}
END_TEST

START_TEST(the_tables_have_a_row_for_everything)
{
    shell_begin();
    ck_assert_str_eq(expect_exit(0, "tarsus run walk.json -q --outputs all -o a").out, "");
    ck_assert_str_eq(expect_exit(0, "cd a; head -qn1 body.csv feet.csv joints.csv events.csv").out,
                     "step,time,x,y,z,qx,qy,qz,qw,speed,height,waypoint,state\n"
                     "step,time,leg,x,y,z,target_x,target_y,target_z,planted\n"
                     "step,time,leg,joint,x,y,z\n"
                     "step,time,event,leg,detail\n");
    const long poses = (long)summary_number("a", "steps") + 1;
    ck_assert_int_eq(count_rows("a/body.csv"), poses);
    ck_assert_int_eq(count_rows("a/feet.csv"), poses * 8);
    ck_assert_int_eq(count_rows("a/joints.csv"), poses * 8 * 4);
    ck_assert_str_eq(expect_exit(0, "grep -c ,plant, a/events.csv").out,
                     formatted("%.0f\n", summary_number("a", "footsteps")));
}
END_TEST

START_TEST(record_every_keeps_the_ends_and_every_event)
{
    shell_begin();
    const char *run = "tarsus run walk.json --outputs all --set simulation.duration=2";
    expect_exit(0, formatted("%s -o full", run));
    expect_exit(0, formatted("%s -o thin --set simulation.record_every=50", run));
    expect_same("full/events.csv", "thin/events.csv");
    expect_same("full/summary.json", "thin/summary.json");
    expect_same("full/relief.png", "thin/relief.png");
    expect_exit(0,
                "for f in body feet joints; do"
                "  grep -E '^(step|0|50|100|120),' full/$f.csv | cmp - thin/$f.csv || exit;"
                "done");
}
END_TEST

START_TEST(a_failed_expectation_exits_1_with_the_files_written)
{
    shell_begin();
    const Result result = expect_exit(1,
                                      "tarsus run walk.json -q -o a --outputs none --set "
                                      "'expect={\"status\": \"blocked\", \"teleports\": 0}'");
    ck_assert_str_eq(result.err, "walk.json: expect.status: wanted blocked, got arrived\n");
    ck_assert_str_eq(folder_listing("a"), JSON_FILES);
}
END_TEST

START_TEST(a_folder_holds_one_run_and_keeps_other_files)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs all -o a; touch a/notes.csv");
    expect_exit(0, "tarsus run walk.json --outputs body -o a");
    ck_assert_str_eq(folder_listing("a"), "body.csv notes.csv " JSON_FILES);

    file_write("heightmap.png", "mine");
    expect_exit(0, "tarsus run walk.json --outputs none -o .");
    ck_assert_str_eq(file_read("heightmap.png", NULL), "mine");
}
END_TEST

START_TEST(an_output_never_destroys_an_input)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs body -o a && cp -R a before");
    expect_exit(0, "tarsus run a/scene.resolved.json --outputs body -o a");
    expect_same("a", "before");
    file_write("child.json", "{\"extends\": \"a/scene.resolved.json\", \"seed\": 9}");
    EXPECT_IN(expect_exit(2, "tarsus run child.json -o a").err, "would be overwritten");
    expect_exit(2, "tarsus run a/scene.resolved.json --set seed=9 -o ./a/");
    expect_exit(2, "tarsus run - --set seed=9 -o a < a/scene.resolved.json");
    expect_same("a", "before");

    expect_exit(2, "cp walk.json summary.json; tarsus run summary.json -o .");
    expect_same("walk.json", "summary.json");
}
END_TEST

START_TEST(a_full_disk_exits_3_and_changes_nothing)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs body -o a && cp -R a before");
    EXPECT_IN(expect_exit(3, "ulimit -f 100; tarsus run walk.json -o a").err, "cannot write");
    expect_same("a", "before");
    expect_exit(3, "ulimit -f 100; tarsus run walk.json -o new/folder");
    ck_assert(!file_exists("new"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_run_writes_its_files_and_says_where);
    tcase_add_test(tests, the_tables_have_a_row_for_everything);
    tcase_add_test(tests, record_every_keeps_the_ends_and_every_event);
    tcase_add_test(tests, a_failed_expectation_exits_1_with_the_files_written);
    tcase_add_test(tests, a_folder_holds_one_run_and_keeps_other_files);
    tcase_add_test(tests, an_output_never_destroys_an_input);
    tcase_add_test(tests, a_full_disk_exits_3_and_changes_nothing);
}
