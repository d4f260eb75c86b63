/* The CSV files and the summary of a run. */
#include "export/run/run_csv.h"
#include "export/run/summary_json.h"
#include "formats/table/csv.h"
#include "support/capture.h"
#include "support/commas.h"
#include "support/suite.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

START_TEST(text_is_quoted_only_where_needed)
{
    Writer *writer = capture_begin();
    const char *const fields[] = {"plain text", "", "a,b", "say \"hi\"", "two\nlines", "cr\r"};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        csv_text(writer, fields[i]);
    }
    csv_end_row(writer);
    ck_assert_str_eq(capture_end(writer, NULL),
                     "plain text,,\"a,b\",\"say \"\"hi\"\"\",\"two\nlines\",\"cr\r\"\n");
}
END_TEST

START_TEST(rows_survive_the_end_of_the_buffer)
{
    enum { ROWS = 30000 };
    Writer *writer = capture_begin();
    for (int row = 0; row < ROWS; row++) {
        csv_integer(writer, row);
        csv_number(writer, row / 4.0);
        csv_text(writer, "x");
        csv_end_row(writer);
    }
    const char *at = capture_end(writer, NULL);
    int good_rows = 0;
    for (char *end = NULL; strtol(at, &end, 10) == good_rows && *end == ','
         && strtod(end + 1, &end) == good_rows / 4.0 && strncmp(end, ",x\n", 3) == 0;
         at = end + 3) {
        good_rows++;
    }
    ck_assert_int_eq(good_rows, ROWS);
    ck_assert_str_eq(at, "");
}
END_TEST

static const char *rows_of(const CsvTable *table)
{
    static const Pose pose = {.position = {1, 2.5, -3},
                              .rotation = {0, 0.6, -1e-9, 0.8},
                              .speed = 3,
                              .height = 2.4,
                              .waypoint = -1,
                              .state = WALK_BLOCKED,
                              .leg_count = 2,
                              .legs = {{.joints = {{1, 2, 3}, {4, 5, 6}},
                                        .target = {7, 8, 9},
                                        .bone_count = 1,
                                        .planted = true},
                                       {.joints = {{-1, -2, -3}, {-4, -5, -6}},
                                        .foot = {9, 9, 9},
                                        .bone_count = 1,
                                        .slot = 1}}};
    static const WalkEvent events[] = {{EVENT_LIFT, 3, NULL, -1},
                                       {EVENT_WAYPOINT, NO_LEG, NULL, 0},
                                       {EVENT_CHANGE, NO_LEG, "a,b", -1}};
    static const SpiderDef spider = {.pairs_of_legs = 1};
    static const JointAngles angles = {{{.radians = {-0.0123456789, 12.9999999996}, .count = 2},
                                        {.radians = {-1e-10}, .count = 1}}};
    Writer *writer = capture_begin();
    table->write_rows(writer,
                      &(StepRecord){30, 0.5, &spider, &pose, &angles, events, COUNT_OF(events)});
    return capture_end(writer, NULL);
}

START_TEST(each_table_has_its_columns)
{
    ck_assert_str_eq(rows_of(&body_table),
                     "30,0.50000,1.00000,2.50000,-3.00000,0.00000,0.60000,"
                     "0.00000,0.80000,3.00000,2.40000,-1,blocked\n");
    ck_assert_str_eq(rows_of(&feet_table),
                     "30,0.50000,L1,4.00000,5.00000,6.00000,7.00000,8.00000,9.00000,1\n"
                     "30,0.50000,R1,-4.00000,-5.00000,-6.00000,0.00000,0.00000,0.00000,0\n");
    ck_assert_str_eq(rows_of(&joints_table),
                     "30,0.50000,L1,0,1.00000,2.00000,3.00000\n"
                     "30,0.50000,L1,1,4.00000,5.00000,6.00000\n"
                     "30,0.50000,R1,0,-1.00000,-2.00000,-3.00000\n"
                     "30,0.50000,R1,1,-4.00000,-5.00000,-6.00000\n");
    ck_assert_str_eq(rows_of(&angles_table),
                     "30,0.50000,L1,0,-0.012345679\n"
                     "30,0.50000,L1,1,13.000000000\n"
                     "30,0.50000,R1,0,0.000000000\n");
    ck_assert_str_eq(rows_of(&events_table),
                     "30,0.50000,lift,R2,\n"
                     "30,0.50000,waypoint,,0\n"
                     "30,0.50000,change,,\"a,b\"\n");
}
END_TEST

static const Summary summary = {.status = OUTCOME_TIMEOUT,
                                .steps = 7200,
                                .distance = 0.1 + 0.2,
                                .max_foot_slip = 1.25e-13,
                                .min_stability_margin = (double)NAN,
                                .trajectory_hash = 0xabcdef};

static const char *summary_text(void)
{
    Writer *writer = capture_begin();
    summary_json_write(writer, &summary);
    return capture_end(writer, NULL);
}

START_TEST(the_summary_reads_back)
{
    cJSON *json = cJSON_Parse(summary_text());
    ck_assert_int_eq(cJSON_GetArraySize(json), SUMMARY_METRIC_COUNT);
    ck_assert_str_eq(cJSON_GetObjectItem(json, "status")->valuestring, "timeout");
    ck_assert_int_eq(cJSON_GetObjectItem(json, "steps")->valueint, 7200);
    ck_assert(cJSON_GetObjectItem(json, "distance")->valuedouble == summary.distance);
    ck_assert(cJSON_GetObjectItem(json, "max_foot_slip")->valuedouble == summary.max_foot_slip);
    ck_assert(cJSON_IsNull(cJSON_GetObjectItem(json, "min_stability_margin")));
    ck_assert_str_eq(cJSON_GetObjectItem(json, "trajectory_hash")->valuestring, "0000000000abcdef");
    cJSON_Delete(json);
}
END_TEST

START_TEST(the_locale_changes_nothing)
{
    const char *plain_summary = summary_text();
    const char *plain_rows = rows_of(&body_table);
    use_decimal_commas();
    ck_assert_str_eq(summary_text(), plain_summary);
    ck_assert_str_eq(rows_of(&body_table), plain_rows);
    char huge[DECIMAL_FIXED_MAX];
    *decimal_fixed(huge, 1e12 + 0.25) = '\0';
    ck_assert_str_eq(huge, "1000000000000.25000");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, text_is_quoted_only_where_needed);
    tcase_add_test(tests, rows_survive_the_end_of_the_buffer);
    tcase_add_test(tests, each_table_has_its_columns);
    tcase_add_test(tests, the_summary_reads_back);
    tcase_add_test(tests, the_locale_changes_nothing);
}
