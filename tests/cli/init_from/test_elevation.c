/* `tarsus init --from` with elevation files, and their keys in events and batches. */
#include "base/random.h"
#include "support/elevation_files.h"
#include "support/loading.h"
#include "support/shell.h"

#include <stdlib.h>

enum { COLUMNS = 101, ROWS = 51 };

/* Makes a scene from the file in another folder, runs it, and returns its terrain. */
static const TerrainDef *walked_terrain(const char *path)
{
    const Result result =
        expect_exit(0,
                    formatted("mkdir -p to && rm -f to/s.json && tarsus init --from '%s' -o "
                              "to/s.json && cd to && tarsus run s.json -o out --outputs body --set "
                              "expect.status=arrived --set expect.teleports=0",
                              path));
    ck_assert_msg(strstr(result.out, " 0 footsteps") == NULL, "%s", result.out);
    return &scene_sim(loaded("to/s.json", NULL))->terrain;
}

static void assert_size(const TerrainDef *terrain, double x, double z, double height_scale)
{
    ck_assert_double_eq_tol(terrain->size[0], x, x * 1e-4);
    ck_assert_double_eq_tol(terrain->size[1], z, z * 1e-4);
    ck_assert_double_eq_tol(terrain->height_scale, height_scale, 1e-7);
}

/* At 60 degrees north, a degree is 55,800 m from west to east and 111,412 m from south to north. */
#define AT_60_NORTH "xllcenter 10\nyllcenter 59.975\ncellsize 0.001"
#define PROJECTED "xllcorner 500000\nyllcorner 4000000\ncellsize 30"
#define MERCATOR_AT_60 "xllcenter 0\nyllcenter 8397237.9\ncellsize 100"

static const struct {
    const char *header, *system;
    double x, z, height_scale;
} surveys[] = {{PROJECTED, "EPSG:32633", 3000, 1500, 1},
               {AT_60_NORTH, "EPSG:4326", 5580, 5570.6, 1},
               {PROJECTED, "EPSG:2277", 914.4, 457.2, METRES_PER_US_FOOT},
               {PROJECTED, "EPSG:2277+5703", 914.4, 457.2, 1},
               {PROJECTED, "EPSG:32614+8228", 3000, 1500, METRES_PER_FOOT},
               {MERCATOR_AT_60, "EPSG:3857", 5012.6, 2502.1, 1}};

START_TEST(a_survey_gets_its_size_in_metres)
{
    shell_begin();
    save_asc("in.asc", surveys[_i].header, COLUMNS, ROWS, test_hills);
    const char *const names[] = {"a.asc",
#ifdef HAVE_TIFF
                                 "b.tif"
#endif
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        expect_exit(
            0, formatted("gdal_translate -q -a_srs %s in.asc %s", surveys[_i].system, names[i]));
        assert_size(walked_terrain(names[i]), surveys[_i].x, surveys[_i].z,
                    surveys[_i].height_scale);
    }
}
END_TEST

START_TEST(a_grid_with_no_units_gets_a_stated_guess)
{
    shell_begin();
    save_asc("a.asc", surveys[_i].header, COLUMNS, ROWS, test_hills);
    assert_size(walked_terrain("a.asc"), surveys[_i].x, surveys[_i].z, 1);
    EXPECT_IN(file_read("to/s.json", NULL), "A guess: it names no unit");
}
END_TEST

/* Far steeper than the spider can walk, but for a ledge away from the middle. */
static double crags(int column, int row)
{
    return abs(column - 20) < 3 && abs(row - 90) < 3 ? 1000 + row : 4000 * ((column + row) % 2) + 1;
}

START_TEST(a_whole_srtm_tile_gets_a_walk_on_its_one_ledge)
{
    shell_begin();
    save_raw("N00E010.hgt", RAW_I16, ENDIAN_BIG, 121, 121, crags);
    assert_size(walked_terrain("N00E010.hgt"), 111315, 110575, 1);
}
END_TEST

static double steepness;

static double rubble(int column, int row)
{
    const double bump =
        (double)(random_at(3, (uint64_t)row * COLUMNS + (uint64_t)column) % 100) / 100;
    return steepness * (column + row / 2.0 + bump);
}

START_TEST(the_walk_arrives_on_a_map_of_any_size_and_steepness)
{
    static const double cells[] = {0.06, 0.25, 1, 30, 50000};
    static const double slopes[] = {0, 0.4, 0.6, 3};
    shell_begin();
    for (size_t i = 0; i < COUNT_OF(slopes); i++) {
        steepness = slopes[i] * lesser(cells[_i], 1000);
        save_asc("a.asc", formatted("cellsize %g", cells[_i]), COLUMNS, ROWS, rubble);
        walked_terrain("a.asc");
    }
}
END_TEST

START_TEST(a_map_of_our_own_comes_back_as_it_was)
{
    shell_begin();
    expect_exit(0, "tarsus heightmap walk.json -o a.r32 && tarsus heightmap walk.json -o a.png");
    walked_terrain("a.png");
    walked_terrain("a.r32");
    expect_exit(0, "tarsus heightmap to/s.json -o b.r32");
    expect_same("a.r32", "b.r32");
    expect_same("a.r32.json", "b.r32.json");
    expect_exit(0, "tarsus heightmap \"$ROOT/scenes/moon.json\" -o moon.png --resolution 129x65");
    ck_assert_int_eq(walked_terrain("moon.png")->shape, TERRAIN_PLANET);
}
END_TEST

START_TEST(a_raw_file_gets_the_keys_that_suit_it)
{
    shell_begin();
    save_raw("a \"b\".raw", RAW_I16, ENDIAN_BIG, ROWS, ROWS, test_hills);
    walked_terrain("a \"b\".raw");
    EXPECT_IN(file_read("to/s.json", NULL), "\"sample\": \"i16\", \"byte_order\": \"big\"}");
    ck_assert_str_eq(expect_exit(0, "tarsus validate to/s.json").err, "");
}
END_TEST

START_TEST(a_layout_can_be_varied_and_changed_by_an_event)
{
    shell_begin();
    save_raw("a.raw", RAW_I16, ENDIAN_LITTLE, ROWS, ROWS, test_hills);
    file_write(
        "s.json",
        double_quoted("{'terrain': {'height_scale': 0.001, 'height': {'type': 'image', 'file': "
                      "'a.raw'}}, 'simulation': {'duration': 0.5}, 'events': [{'time': 0.2, 'set': "
                      "{'terrain.height.sample': 'i16', 'terrain.height.no_data': 400}}]}"));
    expect_exit(0,
                "tarsus run s.json -o a --outputs body && tarsus run a/scene.resolved.json -o b "
                "--outputs body");
    expect_same("a/body.csv", "b/body.csv");
    EXPECT_IN(file_read("b/scene.resolved.json", NULL), "\"no_data\": 400");
    EXPECT_IN(
        expect_exit(0, "tarsus batch s.json -o c --vary terrain.height.byte_order=little,big").err,
        "is smooth with \"sample\": \"i16\"");
}
END_TEST

START_TEST(a_file_that_will_not_do_leaves_no_scene)
{
    shell_begin();
    file_write("a.dem", "heights");
    file_write("a.hgt", "cut");
    EXPECT_IN(expect_exit(2, "tarsus init --from a.dem -o s.json").err, "gdal_translate");
    EXPECT_IN(expect_exit(2, "tarsus init --from a.hgt -o s.json").err, "truncated");
    EXPECT_IN(expect_exit(2, "tarsus init --from b.hgt -o s.json").err, "b.hgt");
    EXPECT_IN(expect_exit(2, "tarsus init hills --from a.hgt -o s.json").err, "not both");
    ck_assert(!file_exists("s.json"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_survey_gets_its_size_in_metres, 0, COUNT_OF(surveys));
    tcase_add_loop_test(tests, a_grid_with_no_units_gets_a_stated_guess, 0, 2);
    tcase_add_test(tests, a_whole_srtm_tile_gets_a_walk_on_its_one_ledge);
    tcase_add_loop_test(tests, the_walk_arrives_on_a_map_of_any_size_and_steepness, 0, 5);
    tcase_add_test(tests, a_map_of_our_own_comes_back_as_it_was);
    tcase_add_test(tests, a_raw_file_gets_the_keys_that_suit_it);
    tcase_add_test(tests, a_layout_can_be_varied_and_changed_by_an_event);
    tcase_add_test(tests, a_file_that_will_not_do_leaves_no_scene);
}
