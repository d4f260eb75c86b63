/* A terrain.shape of "none" in each command, and the warning of a level under the default ground.
 */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stb_image.h>
#include <stdlib.h>
#include <tarsus/tarsus.h>

/* A floor at height −500 that spans x from 985 to 1015 and z from −15 to 15. */
#define LEVEL                                                                                      \
    "'obstacles': [{'center': [1000, -501, 0], 'size': [30, 2, 30]}], "                            \
    "'spider': {'start': [1000, 0]}, 'path': [[1000, 8]]"

static void write_level(void)
{
    shell_begin();
    file_write("level.json", double_quoted("{'terrain': {'shape': 'none'}, " LEVEL "}"));
}

START_TEST(a_run_writes_all_but_the_heightmap)
{
    write_level();
    expect_exit(0, "tarsus run walk.json -q -o out");
    const Result run = expect_exit(0, "tarsus run level.json --outputs all -o out");
    EXPECT_IN(run.out, "arrived");
    ck_assert_ptr_null(strstr(run.out, "heightmap"));
    ck_assert_str_eq(folder_listing("out"),
                     "angles.csv body.csv events.csv feet.csv joints.csv relief.png report.html "
                     "scene.resolved.json summary.json walk.glb");
    expect_exit(0, "grep -q 'obstacle 0' out/walk.glb && ! grep -q '\"terrain\"' out/walk.glb");
    expect_exit(0, "tarsus run out/scene.resolved.json -q -o again");
    expect_same("out/feet.csv", "again/feet.csv");
}
END_TEST

START_TEST(the_relief_picture_frames_the_floor)
{
    write_level();
    expect_exit(0, "tarsus run level.json -q -o out");
    int side[2];
    const uint8_t *grey = until_exit(stbi_load("out/relief.png", &side[0], &side[1], NULL, 1));
    const int count = side[0] * side[1];
    int floor = 0;
    for (int i = 0; i < count; i++) {
        floor += grey[i] != grey[0];
    }
    ck_assert_int_eq(grey[count - 1], grey[0]);
    ck_assert(floor > count / 3 && floor < count * 3 / 4);
}
END_TEST

START_TEST(the_spider_stops_at_the_edge_of_the_floor)
{
    write_level();
    EXPECT_IN(expect_exit(0, "tarsus run level.json --set 'path=[[1000,900]]' -o out").out,
              "no foothold ahead");
    expect_exit(0,
                "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } END { y = $at[\"y\"]; "
                "z = $at[\"z\"]; exit !(y > -499 && y < -497 && z > 10 && z < 15) }' out/body.csv");
}
END_TEST

START_TEST(what_is_inherited_from_a_terrain_changes_nothing)
{
    write_level();
    file_write("child.json",
               double_quoted("{'extends': 'walk.json', 'terrain': {'shape': 'none'}, 'plants': "
                             "[{}], 'surface': {'sea_level': 9}, " LEVEL "}"));
    expect_exit(0, "tarsus run child.json -q --outputs all -o out");
    expect_exit(0, "tarsus run out/scene.resolved.json -q --outputs all -o again");
    expect_same("out/walk.glb", "again/walk.glb");
    expect_exit(0, "tarsus render child.json -q --at 0 --resolution 64 -o a.png");
    expect_exit(0, "tarsus render level.json -q --at 0 --resolution 64 -o b.png");
    expect_same("a.png", "b.png");
}
END_TEST

static const char *const cameras[] = {"follow", "side", "overview"};

/* The default sea level is 0, far above the floor. */
START_TEST(each_camera_shows_the_spider)
{
    write_level();
    expect_exit(0,
                formatted("tarsus render level.json -q --resolution 200 --camera %s -o a.png",
                          cameras[_i]));
    int side[2];
    const uint8_t *pixel = until_exit(stbi_load("a.png", &side[0], &side[1], NULL, 3));
    int orange = 0;
    for (int i = 0; i < side[0] * side[1]; i++, pixel += 3) {
        orange += pixel[0] > pixel[2] + 60;
    }
    ck_assert_int_gt(orange, 10);
}
END_TEST

/* The height of the first foot, once the spider is placed at `start`. */
static double floor_at_start(const char *scene, const char *start)
{
    const char *command = formatted(
        "tarsus run %s -q -o out --set 'spider.start=%s' --set simulation.duration=0.02 && awk -F, "
        "'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } NR == 2 { print $at[\"y\"] }' "
        "out/feet.csv",
        scene, start);
    return strtod(expect_exit(0, command).out, NULL);
}

static const char *const mesh_files[] = {"a.obj", "a.glb"};

/* Read back, the file must put the spider at the same height on each kind of obstacle. */
START_TEST(mesh_writes_the_obstacles)
{
    shell_begin();
    file_write("sheet.obj", "v -1 1 -1\nv -1 1 1\nv 1 1 1\nv 1 1 -1\nf 1 2 3 4\n");
    file_write("a.json",
               double_quoted("{'terrain': {'shape': 'none'}, 'obstacles': ["
                             "{'center': [0, -9, 0], 'size': [2, 30, 30], 'rotation': [0, 0, 90]},"
                             "{'type': 'cylinder', 'center': [50, 4, 0], 'radius': 9, 'height': 6},"
                             "{'type': 'mesh', 'file': 'sheet.obj', 'center': [100, 1, 0], "
                             "'scale': [-9, 3, 9]}]}"));
    EXPECT_IN(expect_exit(0, formatted("tarsus mesh a.json -o %s", mesh_files[_i])).out,
              "3 obstacles");
    file_write("b.json",
               double_quoted(formatted("{'terrain': {'shape': 'none'}, 'obstacles': "
                                       "[{'type': 'mesh', 'file': '%s', 'center': [0, 0, 0]}]}",
                                       mesh_files[_i])));
    const double tops[] = {-8, 7, 4};
    for (int i = 0; i < 3; i++) {
        ck_assert_double_eq_tol(floor_at_start("b.json", formatted("[%d,20,0]", 50 * i)), tops[i],
                                1e-4);
    }
}
END_TEST

/* A cube's faces, as seen from inside it and from outside. */
#define INWARDS "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"
#define OUTWARDS "f 1 2 3 4\nf 8 7 6 5\nf 5 6 2 1\nf 6 7 3 2\nf 7 8 4 3\nf 8 5 1 4\n"

static void write_cube(const char *faces)
{
    file_write("cube.obj",
               formatted("v -20 0 -20\nv 20 0 -20\nv 20 0 20\nv -20 0 20\n"
                         "v -20 12 -20\nv 20 12 -20\nv 20 12 20\nv -20 12 20\n%s",
                         faces));
}

START_TEST(a_level_that_faces_inwards_is_a_room)
{
    shell_begin();
    file_write("a.json",
               double_quoted("{'terrain': {'shape': 'none'}, 'obstacles': "
                             "[{'type': 'mesh', 'file': 'cube.obj', 'center': [0, 0, 0]}]}"));
    write_cube(OUTWARDS);
    ck_assert_double_eq_tol(floor_at_start("a.json", "[0,0]"), 12, 1e-4);
    write_cube(INWARDS);
    ck_assert_double_eq_tol(floor_at_start("a.json", "[0,0]"), 0, 1e-4);
    EXPECT_IN(expect_exit(0, "tarsus init --from cube.obj").out, "under a ceiling");
    file_write("b.json", double_quoted("{'extends': 'a.json', 'terrain': {'shape': 'flat'}}"));
    ck_assert_double_eq_tol(floor_at_start("b.json", "[0,0]"), 12, 1e-4);
}
END_TEST

static const char *const refusals[][2] = {
    {"heightmap level.json -o a.png", "level.json:1:14: terrain.shape: is \"none\""},
    {"mesh level.json -o a.glb --set 'obstacles=[]'", "obstacles: there are none"},
    {"mesh level.json -o a.glb --resolution 9", "--resolution is for a terrain"},
    {"graph level.json -o a.svg", "terrain.shape: is \"none\""},
    {"shader level.json -o a.glsl", "terrain.shape: is \"none\""},
    {"plants level.json -o a.csv", "terrain.shape: is \"none\""},
    {"fly level.json -o out", "terrain.shape: must be \"planet\""},
    {"validate level.json --set 'spider.start=[0,0]'", "spider.start: there is no ground"},
    {"validate level.json --set 'obstacles=[]'", "spider.start: there is no ground"},
    {"validate level.json --set terrain.height=1", "the shape here is none"},
    {"validate level.json --set 'events=[{\"time\": 1, \"set\": {\"terrain.height\": 1}}]'",
     "the shape here is none"},
};

START_TEST(what_needs_a_terrain_is_refused)
{
    write_level();
    EXPECT_IN(expect_exit(2, formatted("tarsus %s", refusals[_i][0])).err, refusals[_i][1]);
    ck_assert_str_eq(folder_listing("."), "level.json walk.json");
}
END_TEST

START_TEST(events_change_the_path_and_the_spider)
{
    write_level();
    EXPECT_IN(expect_exit(0,
                          "tarsus run level.json --outputs all -o out --set 'events=[{\"time\": 1, "
                          "\"set\": {\"path\": [[1008, 0]], \"spider.pairs_of_legs\": 3, "
                          "\"terrain.nodes.unused\": 1}}]'")
                  .out,
              "arrived");
}
END_TEST

START_TEST(shards_with_and_without_terrain_merge)
{
    write_level();
    const char *batch = "tarsus batch level.json walk.json -q --outputs heightmap";
    expect_exit(0,
                formatted("%s -o whole && %s --shard 1/2 -o a && %s --shard 2/2 -o b", batch, batch,
                          batch));
    expect_exit(0, "tarsus merge a b -q -o merged");
    expect_same("whole/runs", "merged/runs");
    expect_exit(0, "rm b/runs/*/heightmap.png");
    EXPECT_IN(expect_exit(2, "tarsus merge a b -o short").err, "heightmap.png is missing");
}
END_TEST

START_TEST(a_baseline_knows_that_there_was_no_terrain)
{
    write_level();
    expect_exit(0, "tarsus check level.json --baseline b --update");
    expect_exit(0, "tarsus check level.json --baseline b");
    EXPECT_IN(
        expect_exit(
            1,
            "tarsus check level.json --baseline b --set terrain.shape=flat --set terrain.size=3000")
            .err,
        "terrain.shape: no longer \"none\"");
}
END_TEST

START_TEST(the_library_gives_a_terrain_with_no_heights)
{
    write_level();
    tarsus_scene *scene = NULL;
    tarsus_terrain *terrain = NULL;
    ck_assert_int_eq(tarsus_scene_load("level.json", NULL, 0, &scene, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_terrain_create(scene, 1, &terrain, NULL), TARSUS_OK);
    double height = 0;
    ck_assert(!tarsus_terrain_height(terrain, 0, 0, &height));
    ck_assert_int_eq(tarsus_terrain_lattice(terrain).columns, 0);
    ck_assert_ptr_null(tarsus_terrain_lattice(terrain).heights);
    tarsus_terrain_free(terrain);
    tarsus_scene_free(scene);
}
END_TEST

#define SHEET "'type': 'mesh', 'file': 'sheet.obj', "
#define ROCK "'type': 'mesh', 'file': 'rock.obj', "

static const struct {
    const char *obstacle, *terrain;
    bool warns;
} burials[] = {
    {SHEET "'center': [0, -5, 0]", "", true},
    {SHEET "'center': [0, -5, 0], 'scale': [-1, 1, 1]", "", true},
    {"'center': [0, -5, 0], 'size': [40, 1, 40]", "", true},
    {SHEET "'center': [0, -5, 0]", ", 'terrain': {'shape': 'flat'}", false},
    {SHEET "'center': [0, -5, 0]", ", 'terrain': {'height': 1}", false},
    {SHEET "'center': [0, -5, 0]", ", 'terrain': {'size': 300, 'height_scale': 2}", true},
    {SHEET "'center': [0, -5, 0], 'rotation': [180, 0, 0]", "", true},
    {SHEET "'center': [0, -0.001, 0]", "", false},
    {SHEET "'center': [500, -5, 0]", "", false},
    {SHEET "'center': [0, -5, 0], 'ground': false", "", false},
    {SHEET "'center': [0, -5, 0], 'scale': 0.1", "", false},
    {ROCK "'center': [50, -1, 0]", "", false},
    {"'center': [50, 0, 0], 'size': [40, 8, 40]", "", false},
    {"'center': [50, 0, 0], 'size': [40, 1, 40], 'rotation': [10, 0, 0]", "", false},
};

START_TEST(only_a_buried_floor_is_warned_of)
{
    shell_begin();
    file_write("sheet.obj", "v -20 0 -20\nv -20 0 20\nv 20 0 20\nv 20 0 -20\nf 1 2 3 4\n");
    file_write("rock.obj",
               "v -20 0 -20\nv -20 0 20\nv 20 0 20\nv 20 0 -20\nv 0 9 0\n"
               "f 4 3 2 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n");
    file_write("a.json",
               double_quoted(formatted("{'obstacles': [{%s}]%s}", burials[_i].obstacle,
                                       burials[_i].terrain)));
    const char *said = expect_exit(0, "tarsus validate a.json").err;
    ck_assert_int_eq(strstr(said, "set terrain.shape to \"none\"") != NULL, burials[_i].warns);
}
END_TEST

START_TEST(no_example_is_warned_of)
{
    shell_begin();
    const int status = example_is_readable("hexapod") ? 0 : 2;
    ck_assert_ptr_null(
        strstr(expect_exit(status, "tarsus validate \"$ROOT/scenes\"").err, "terrain.shape"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_run_writes_all_but_the_heightmap);
    tcase_add_test(tests, the_relief_picture_frames_the_floor);
    tcase_add_test(tests, the_spider_stops_at_the_edge_of_the_floor);
    tcase_add_test(tests, what_is_inherited_from_a_terrain_changes_nothing);
    tcase_add_loop_test(tests, each_camera_shows_the_spider, 0, COUNT_OF(cameras));
    tcase_add_loop_test(tests, mesh_writes_the_obstacles, 0, COUNT_OF(mesh_files));
    tcase_add_test(tests, a_level_that_faces_inwards_is_a_room);
    tcase_add_loop_test(tests, what_needs_a_terrain_is_refused, 0, COUNT_OF(refusals));
    tcase_add_test(tests, events_change_the_path_and_the_spider);
    tcase_add_test(tests, shards_with_and_without_terrain_merge);
    tcase_add_test(tests, a_baseline_knows_that_there_was_no_terrain);
    tcase_add_test(tests, the_library_gives_a_terrain_with_no_heights);
    tcase_add_loop_test(tests, only_a_buried_floor_is_warned_of, 0, COUNT_OF(burials));
    tcase_add_test(tests, no_example_is_warned_of);
}
