/* The command line: options, operands, and the messages and exit statuses of bad usage. */
#include "base/scalar.h"
#include "scene/scene.h"
#include "support/shell.h"
#include "support/suite.h"

#include <cjson/cJSON.h>
#include <unistd.h>

static const char *const mistakes[][2] = {
    {"tarsus", "Usage:"},
    {"tarsus rnu walk.json", "unknown command 'rnu'; did you mean run?"},
    {"tarsus xyzzy", "use run, validate"},
    {"tarsus run", "run needs SCENE"},
    {"tarsus run walk.json extra", "'extra' is one argument too many"},
    {"tarsus run walk.json --thread=2", "unknown option '--thread'; did you mean --threads?"},
    {"tarsus run walk.json -x", "unknown option '-x'"},
    {"tarsus render walk.json --size 9", "unknown option '--size'; use --help after a command"},
    {"tarsus run walk.json --threads", "--threads needs a value"},
    {"tarsus run walk.json -o --quiet", "--output needs a value"},
    {"tarsus run walk.json -o ''", "--output needs a value"},
    {"tarsus run walk.json -o -", "needs a folder"},
    {"tarsus run walk.json -o walk.json", "a file is in the way"},
    {"tarsus run walk.json --threads 0", "from 1 to"},
    {"tarsus run walk.json --threads 2x", "not '2x'"},
    {"tarsus run walk.json --quiet=1", "takes no value"},
    {"tarsus run walk.json --outputs body,feat", "did you mean feet?"},
    {"tarsus run walk.json --outputs body,", "unknown output ''"},
    {"tarsus run walk.json --outputs fbx", "use body, feet, joints, angles, events"},
    {"tarsus run walk.json --outputs none,body", "none cannot be part of a list"},
    {"tarsus run absent.json", "absent.json"},
    {"tarsus run walk.json --set spider.step_gapp=1", "did you mean step_gap?"},
    {"echo '{\"sead\": 1}' | tarsus run -", ":1:2: sead"},
    {"tarsus run walk.json --set 'spider.start=[900,0]'", "spider.start"},
    {"TARSUS_SIMD=mmx tarsus run walk.json", "TARSUS_SIMD"},
    {"tarsus schema --set a=1", "schema takes no --set"},
    {"tarsus init hils", "did you mean hills?"},
    {"tarsus init -o absent/new.json", "its folder does not exist"},
};

START_TEST(a_mistake_exits_2_and_writes_nothing)
{
    shell_begin();
    const Result result = expect_exit(2, mistakes[_i][0]);
    EXPECT_IN(result.err, mistakes[_i][1]);
    ck_assert_str_eq(result.out, "");
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

START_TEST(options_take_every_usual_form)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json --outputs body --set seed=3 --set seed=4 -o a");
    expect_exit(0, "tarsus -q --outputs=body -ob --set=seed=4 run --threads=3 walk.json");
    expect_exit(0,
                "cp walk.json ./-w.json; tarsus run --output c --outputs body --set seed=4 "
                "-- -w.json");
    expect_exit(0, "tarsus run - --outputs body --set seed=4 < walk.json");
    expect_same("a", "b");
    expect_same("a/body.csv", "c/body.csv");
    expect_same("a/body.csv", "out/stdin/body.csv");
}
END_TEST

START_TEST(the_version_is_the_headers)
{
    shell_begin();
    ck_assert_str_eq(expect_exit(0, "tarsus run --version").out, "tarsus " TARSUS_VERSION "\n");
}
END_TEST

START_TEST(validate_reports_every_scene)
{
    shell_begin();
    file_write("typo.json", "{\n  \"spider\": {\"step_gapp\": 1}\n}");
    file_write("adrift.json", "{\n  \"spider\": {\"start\": [900, 0]}\n}");
    const Result result = expect_exit(2, "tarsus validate typo.json adrift.json walk.json");
    EXPECT_IN(result.err, "typo.json:2:14: spider.step_gapp: unknown key");
    EXPECT_IN(result.err, "\nadrift.json:2:");
    ck_assert_str_eq(result.out, "walk.json: valid\n");
    ck_assert_str_eq(expect_exit(0, "tarsus validate -q walk.json").out, "");
    ck_assert_str_eq(folder_listing("."), "adrift.json typo.json walk.json");
}
END_TEST

START_TEST(init_writes_valid_scenes_and_overwrites_none)
{
    shell_begin();
    for (int i = 0; scene_template_name(i) != NULL; i++) {
        const char *name = scene_template_name(i);
        expect_exit(example_is_readable(name) ? 0 : 2,
                    formatted("tarsus init %s | tarsus validate -", name));
    }
    expect_exit(0, "tarsus init -o new.json");
    ck_assert_str_eq(file_read("new.json", NULL), scene_template_text(scene_template_name(0)));
    file_write("mine.json", "mine");
    EXPECT_IN(expect_exit(2, "tarsus init -o mine.json").err, "mine.json: already exists");
    ck_assert_str_eq(file_read("mine.json", NULL), "mine");
    expect_exit(3, "ulimit -f 0; tarsus init -o full.json");
    ck_assert(!file_exists("full.json"));
}
END_TEST

START_TEST(init_saves_a_mesh_beside_its_scene_or_saves_neither)
{
    shell_begin();
    expect_exit(0,
                "mkdir a b && tarsus init ruins -o a/one.json && tarsus init ruins -o a/two.json");
    ck_assert_str_eq(folder_listing("a"), "one.json ruins.obj two.json");
    expect_exit(0, "tarsus validate a/one.json");
    file_write("b/ruins.obj", "mine");
    EXPECT_IN(expect_exit(2, "tarsus init ruins -o b/one.json").err, "b/ruins.obj: ");
    ck_assert_str_eq(folder_listing("b"), "ruins.obj");
    ck_assert_str_eq(file_read("b/ruins.obj", NULL), "mine");
}
END_TEST

START_TEST(the_schema_is_json)
{
    shell_begin();
    const char *text = expect_exit(0, "tarsus schema").out;
    cJSON *schema = cJSON_Parse(text);
    ck_assert_ptr_nonnull(cJSON_GetObjectItem(schema, "properties"));
    ck_assert_int_eq(text[strlen(text) - 1], '\n');
    cJSON_Delete(schema);
}
END_TEST

START_TEST(output_that_goes_nowhere_exits_3)
{
    shell_begin();
    EXPECT_IN(expect_exit(3, "tarsus schema > /dev/full").err, "standard output");
    expect_exit(3, "tarsus --version > /dev/full");
    expect_exit(3, "tarsus run walk.json --outputs none >&-");
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    close(ends[0]);
    /* The shell names no descriptor above 9, so the pipe goes to it as its standard input. */
    ck_assert_int_eq(dup2(ends[1], STDIN_FILENO), STDIN_FILENO);
    expect_exit(3, "tarsus schema >&0");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_exits_2_and_writes_nothing, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, options_take_every_usual_form);
    tcase_add_test(tests, the_version_is_the_headers);
    tcase_add_test(tests, validate_reports_every_scene);
    tcase_add_test(tests, init_writes_valid_scenes_and_overwrites_none);
    tcase_add_test(tests, init_saves_a_mesh_beside_its_scene_or_saves_neither);
    tcase_add_test(tests, the_schema_is_json);
    tcase_add_test(tests, output_that_goes_nowhere_exits_3);
}
