/* An output takes the place of no input, and of no other command's results. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

static const struct {
    const char *command, *file; /* The command writes this file in the folder `to`. */
} writers[] = {
    {"run -o to", "body.csv"},
    {"run -o to", "heightmap.png.json"},
    {"heightmap -o to/m.png", "m.png"},
    {"heightmap -o to/m.png", "m.png.json"},
    {"heightmap -o to/m.r16 --tile 5", "m_x1_y1.r16"},
    {"mesh -o to/m.obj", "m.obj"},
    {"clip -o to/c.glb", "c.glb"},
    {"plants -o to/p.csv", "p.csv"},
    {"graph -o to/g.svg", "g.svg"},
    {"shader -o to/s.glsl", "s.glsl"},
    {"shader -o to/s.glsl", "s.image.r32"},
    {"render -o to/r.png --resolution 16", "r.png"},
    {"batch -o to", "results.csv"},
    {"batch -o to", "batch.jsonl"},
    {"check --update --baseline to", "scene.baseline.json"},
    {"check --update --baseline kept --junit to/j.xml", "j.xml"},
};

static const char *const inputs[] = {"scene.json", "base.json", "ground.png", "ground.png.json",
                                     "ramp.obj"};

/* Each makes one file of the input $I and the output $O. */
static const char *const joins[] = {"ln $I to/$O", "ln -s ../$I to/$O",
                                    "mv $I to/$O && ln -s to/$O $I"};

START_TEST(no_input_is_overwritten_under_any_name)
{
    shell_begin();
    file_write("scene.json", "{\"extends\": \"base.json\", \"simulation\": {\"duration\": 0}}");
    file_write("base.json",
               "{\"terrain\": {\"size\": 40, \"resolution\": 9,\n"
               "  \"height\": {\"type\": \"image\", \"file\": \"ground.png\"}},\n"
               " \"obstacles\": [{\"type\": \"mesh\", \"file\": \"ramp.obj\", "
               "\"center\": [-12, 0, 12]}]}");
    expect_exit(
        0,
        "tarsus heightmap walk.json -o ground.png --resolution 9 && "
        "cp \"$ROOT/tests/data/ramp.obj\" . && tarsus validate scene.json && cp -R . ../new");
    for (size_t input = 0; input < COUNT_OF(inputs); input++) {
        for (size_t join = 0; join < COUNT_OF(joins); join++) {
            expect_exit(0,
                        formatted("rm -r ./* && cp ../new/* . && mkdir to && I=%s O=%s && %s",
                                  inputs[input], writers[_i].file, joins[join]));
            expect_exit(2, formatted("tarsus %s scene.json", writers[_i].command));
            ck_assert_str_eq(folder_listing("to"), writers[_i].file);
            expect_same(formatted("to/%s", writers[_i].file),
                        formatted("../new/%s", inputs[input]));
        }
    }
}
END_TEST

START_TEST(a_flight_keeps_its_scene)
{
    shell_begin();
    file_write("lod.csv", "{\"terrain\": {\"shape\": \"planet\", \"radius\": 60}}");
    EXPECT_IN(expect_exit(2, "tarsus fly lod.csv -o .").err, "would be overwritten");
}
END_TEST

#define PLANET "planet.json --set simulation.duration=0.1 --quiet -o to"

/* The first four fill a folder, and the rest only add files of their own. */
enum { RUN, BATCH, MERGE, BENCH, FLY, TILES, CHECK, COMMANDS };

static const char *const commands[COMMANDS] = {
    [RUN] = "tarsus run walk.json --set simulation.duration=0 --outputs report -o to",
    [BATCH] = "tarsus batch walk.json --set simulation.duration=0 -o to",
    [MERGE] = "tarsus merge shard -o to",
    [BENCH] = "tarsus bench --noise value --dims 1 --samples 1 -o to",
    [FLY] = ("tarsus fly " PLANET),
    [TILES] = "tarsus heightmap walk.json --resolution 9 --tile 5 -o to/heightmap.png",
    [CHECK] = "tarsus check walk.json --baseline to --update --junit to/check.xml",
};

static void begin_with_planet(void)
{
    shell_begin();
    file_write("planet.json",
               "{\"terrain\": {\"shape\": \"planet\", \"radius\": 60, \"patch_resolution\": 5}}");
}

START_TEST(no_command_changes_the_results_of_another)
{
    begin_with_planet();
    expect_exit(0, "tarsus batch walk.json --set simulation.duration=0 --set seed=2 -o shard");
    expect_exit(0, formatted("%s && %s && cp -R to before", commands[_i], commands[_i]));
    for (int other = 0; other < COMMANDS; other++) {
        if (other == _i) {
            continue;
        }
        const bool is_refused = _i <= BENCH && other <= BENCH;
        const char *said = expect_exit(is_refused ? 2 : 0, commands[other]).err;
        if (is_refused) {
            EXPECT_IN(said, "choose another folder");
            expect_same("to", "before");
        } else if (_i <= FLY && other <= FLY) {
            EXPECT_IN(said, "warning: to: holds the ");
        } else {
            ck_assert_str_eq(said, "");
        }
        ck_assert_str_eq(shell("diff -rq before to | grep -v '^Only in to'").out, "");
        expect_exit(0, "rm -r to && cp -R before to");
    }
}
END_TEST

START_TEST(a_run_and_a_flight_of_one_scene_share_a_folder_in_silence)
{
    begin_with_planet();
    const char *run = "tarsus run " PLANET " --outputs none";
    ck_assert_str_eq(expect_exit(0, formatted("%s && %s && %s", run, commands[FLY], run)).err, "");
    EXPECT_IN(expect_exit(0, formatted("%s --set seed=2", run)).err, "of an earlier 'tarsus fly'");
    EXPECT_IN(expect_exit(0, commands[FLY]).err, "'tarsus run' for another scene");
    ck_assert_str_eq(folder_listing("to"), "lod.csv scene.resolved.json summary.json");
}
END_TEST

START_TEST(a_first_study_removes_no_picture_of_the_users)
{
    shell_begin();
    expect_exit(0, "tarsus heightmap walk.json -o to/terrain-perlin.png");
    expect_exit(0, commands[BENCH]);
    ck_assert(file_exists("to/terrain-perlin.png"));
}
END_TEST

START_TEST(a_scene_named_like_a_result_claims_no_folder)
{
    shell_begin();
    expect_exit(0, "cp walk.json bench.json && tarsus run bench.json --outputs none -o .");
}
END_TEST

START_TEST(the_tiles_of_an_earlier_map_go)
{
    shell_begin();
    expect_exit(0, "tarsus heightmap walk.json -o to/m.r16 --resolution 13 --tile 5");
    expect_exit(0, "touch to/m_x3_y0.r16");
    expect_exit(0, "tarsus heightmap walk.json -o to/m.r16 --resolution 9x5 --tile 5");
    ck_assert_str_eq(folder_listing("to"),
                     "m_x0_y0.r16 m_x0_y0.r16.json m_x1_y0.r16 m_x1_y0.r16.json m_x3_y0.r16");
}
END_TEST

START_TEST(a_pipe_is_not_replaced_by_a_file)
{
    shell_begin();
    expect_exit(0, "mkfifo pipe && ln -s pipe link.svg");
    EXPECT_IN(expect_exit(3, "tarsus check walk.json --baseline b --update --junit pipe").err,
              "a device or a pipe");
    expect_exit(3, "tarsus graph walk.json -o link.svg");
    expect_exit(0, "test -p pipe && test -p link.svg");
}
END_TEST

START_TEST(a_link_to_a_stream_is_not_replaced_by_a_file)
{
    shell_begin();
    expect_exit(0, "ln -s /proc/self/fd/1 link.svg");
    EXPECT_IN(expect_exit(3, "tarsus graph walk.json -o link.svg > log").err, "a device or a pipe");
    expect_exit(0, "test -L link.svg");
}
END_TEST

START_TEST(junit_replaces_nothing_but_xml)
{
    shell_begin();
    expect_exit(0, "cp walk.json base.json && tarsus check walk.json --baseline b --update");
    file_write("bad.json", "{\"extends\": \"base.json\", \"sede\": 1}");
    EXPECT_IN(expect_exit(2, "tarsus check --baseline b --junit base.json walk.json").err,
              "base.json is not XML");
    expect_exit(2, "tarsus check bad.json --baseline b --junit base.json");
    expect_same("base.json", "walk.json");
    expect_exit(0, "echo old > a.xml && tarsus check walk.json --baseline b --junit a.xml");
    expect_exit(0, "cp a.xml log && tarsus check walk.json --baseline b --junit log");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_link_to_a_stream_is_not_replaced_by_a_file);
    tcase_add_test(tests, junit_replaces_nothing_but_xml);
    tcase_add_loop_test(tests, no_input_is_overwritten_under_any_name, 0, COUNT_OF(writers));
    tcase_add_loop_test(tests, no_command_changes_the_results_of_another, 0, COMMANDS);
    tcase_add_test(tests, a_run_and_a_flight_of_one_scene_share_a_folder_in_silence);
    tcase_add_test(tests, a_first_study_removes_no_picture_of_the_users);
    tcase_add_test(tests, a_flight_keeps_its_scene);
    tcase_add_test(tests, a_scene_named_like_a_result_claims_no_folder);
    tcase_add_test(tests, the_tiles_of_an_earlier_map_go);
    tcase_add_test(tests, a_pipe_is_not_replaced_by_a_file);
}
