/* `tarsus heightmap` on flat terrain: its formats, ranges, styles and tiles. */
#include "base/scalar.h"
#include "cli/commands/maps.h"
#include "support/suite.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

#define MAP "tarsus heightmap walk.json "

/* Wider than one block of pixels and higher than one strip of rows. */
#define WIDE MAP "--resolution 601x301 "

/* An `item` of −1 is the member itself. */
static double sidecar_number(const char *path, const char *key, int item)
{
    cJSON *json = cJSON_Parse(file_read(formatted("%s.json", path), NULL));
    const cJSON *member = cJSON_GetObjectItem(json, key);
    const double number =
        cJSON_GetNumberValue(item < 0 ? member : cJSON_GetArrayItem(member, item));
    cJSON_Delete(json);
    return number;
}

static const uint8_t *read_raw(const char *path, size_t size)
{
    size_t found = 0;
    const char *bytes = file_read(path, &found);
    ck_assert_uint_eq(found, size);
    return (const uint8_t *)bytes;
}

START_TEST(the_formats_agree)
{
    const size_t count = (size_t)601 * 301;
    shell_begin();
    expect_exit(0, "for f in a.png a.r16 a.RAW a.r32; do " WIDE "-o $f || exit; done");
    expect_same("a.r16", "a.RAW");
    expect_same("a.png.json", "a.r32.json");
    const Image image = read_png("a.png");
    ck_assert(stbi_is_16_bit("a.png") && image.width == 601 && image.height == 301);
    const uint8_t *shorts = read_raw("a.r16", 2 * count);
    const uint8_t *floats = read_raw("a.r32", 4 * count);
    const double min = sidecar_number("a.png", "min", -1);
    const double max = sidecar_number("a.png", "max", -1);
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    int wrong = 0;
    for (size_t i = 0; i < count; i++) {
        const double height = float_at(floats, (int)i);
        wrong += image.samples[i] != shorts[2 * i] + 256 * shorts[2 * i + 1];
        wrong += fabs((height - min) / (max - min) * 65535 - image.samples[i]) > 0.500001;
        lowest = lesser(lowest, height);
        highest = greater(highest, height);
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert(lowest == min && highest == max && min < max);
}
END_TEST

START_TEST(it_is_the_ground_of_a_run)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json -o run && " MAP "-o new/folder/a.png");
    expect_same("new/folder/a.png", "run/heightmap.png");
    expect_same("new/folder/a.png.json", "run/heightmap.png.json");
}
END_TEST

static const char *const styles[] = {"height", "gray",  "relief", "color",
                                     "normal", "slope", "splat"};

static void check_tile(Image whole, int x, int y, int side, int overlap)
{
    const char *path = formatted("t_x%d_y%d.png", x, y);
    const Image tile = read_png(path);
    const int left = x * (side - overlap);
    const int top = y * (side - overlap);
    ck_assert_int_eq(tile.width, clamp_int(whole.width - left, 0, side));
    ck_assert_int_eq(tile.height, clamp_int(whole.height - top, 0, side));
    const size_t length = (size_t)tile.width * (size_t)tile.channels;
    for (size_t row = 0; row < (size_t)tile.height; row++) {
        const size_t start = ((row + (size_t)top) * (size_t)whole.width + (size_t)left);
        ck_assert(memcmp(tile.samples + row * length,
                         whole.samples + start * (size_t)whole.channels, 2 * length)
                  == 0);
    }
    ck_assert(sidecar_number(path, "max", -1) == sidecar_number("whole.png", "max", -1));
    ck_assert_double_eq_tol(sidecar_number(path, "center", 0) - sidecar_number(path, "size", 0) / 2,
                            -40 + 80.0 * left / 600, 1e-9);
    ck_assert_double_eq_tol(sidecar_number(path, "center", 1) - sidecar_number(path, "size", 1) / 2,
                            -30 + 60.0 * top / 300, 1e-9);
}

START_TEST(tiles_are_parts_of_the_whole)
{
    shell_begin();
    const char *command = formatted(WIDE "--set surface.sea_level=1.5 --style %s", styles[_i]);
    expect_exit(0, formatted("%s --threads 1 -o whole.png", command));
    const Result result = expect_exit(0, formatted("%s --threads 3 -o t.png --tile 257", command));
    EXPECT_IN(result.err, "--resolution 769x513");
    const Image whole = read_png("whole.png");
    for (int i = 0; i < 6; i++) {
        check_tile(whole, i % 3, i / 3, 257, 1);
    }
    ck_assert(!file_exists("t.png") && !file_exists("t_x3_y0.png") && !file_exists("t_x0_y2.png"));
}
END_TEST

/* With --range the heights are not kept from a first pass, so this compares the two code paths. */
START_TEST(tiles_need_not_overlap)
{
    shell_begin();
    const char *command = formatted(WIDE "--range 1:2 --style %s", styles[_i]);
    const Result whole = expect_exit(0, formatted("%s -o whole.png", command));
    const Result tiled = expect_exit(0, formatted("%s -o t.png --tile 300 --no-overlap", command));
    EXPECT_IN(tiled.err, whole.err); /* The same count of clipped pixels. */
    EXPECT_IN(tiled.err, "--resolution 900x600");
    for (int i = 0; i < 6; i++) {
        check_tile(read_png("whole.png"), i % 3, i / 3, 300, 0);
    }
    ck_assert(sidecar_number("t_x1_y1.png", "overlap", -1) == 0);
    ck_assert_str_eq(expect_exit(0, MAP "-o t.png --resolution 8 --tile 4 --no-overlap").err, "");
    ck_assert(file_exists("t_x1_y1.png") && !file_exists("t_x2_y0.png"));
}
END_TEST

START_TEST(its_own_range_changes_nothing)
{
    shell_begin();
    expect_exit(0, formatted(WIDE "--style %s -o a.png", styles[_i]));
    const Result result = expect_exit(0,
                                      formatted(WIDE "--style %s -o b.png --range %.17g:%.17g",
                                                styles[_i], sidecar_number("a.png", "min", -1),
                                                sidecar_number("a.png", "max", -1)));
    ck_assert_ptr_null(strstr(result.err, "clips"));
    expect_same("a.png", "b.png");
}
END_TEST

START_TEST(a_range_says_how_much_it_clips)
{
    shell_begin();
    expect_exit(0, WIDE "-o a.r32");
    const uint8_t *floats = read_raw("a.r32", (size_t)4 * 601 * 301);
    const Result whole = expect_exit(0, WIDE "-o a.png --range 1.5:2");
    const Result tiled = expect_exit(0, WIDE "-o t.r16 --range 1.5:2 --tile 151 -q");
    const Image image = read_png("a.png");
    int below = 0;
    int above = 0;
    int wrong = 0;
    for (size_t i = 0; i < (size_t)601 * 301; i++) {
        const double height = float_at(floats, (int)i);
        below += height < 1.5;
        above += height > 2;
        wrong += fabs(clamp((height - 1.5) * 2, 0, 1) * 65535 - image.samples[i]) > 0.500001;
    }
    ck_assert(below > 0 && above > 0 && wrong == 0);
    EXPECT_IN(whole.err, formatted("(%d below and %d above)", below, above));
    ck_assert_str_eq(tiled.err, whole.err);
    ck_assert(sidecar_number("t_x3_y1.r16", "min", -1) == 1.5);
}
END_TEST

START_TEST(a_level_map_is_plain)
{
    static const int first_channels[] = {0, 0, 0xd6, 0xd6, 0x80, 0, 0};
    shell_begin();
    expect_exit(
        0,
        formatted("echo {} | tarsus heightmap - -o a.png --resolution 2 --style %s", styles[_i]));
    const Image image = read_png("a.png");
    for (size_t i = 0; i < 4; i++) {
        ck_assert_int_eq(image.samples[i * (size_t)image.channels] >> 8, first_channels[_i]);
    }
}
END_TEST

START_TEST(a_layer_follows_a_node)
{
    shell_begin();
    file_write("node.json",
               "{\"terrain\": {\"height\": \"n\", \"nodes\": {\"n\": {\"type\": \"layered\"}}},"
               " \"surface\": {\"splat\": [{\"mask\": \"n\"}], \"colours\": [{\"by\": \"node\","
               " \"node\": \"n\", \"colour\": [[0, \"#000000\"], [1, \"#00ff00\"]]}]}}");
    expect_exit(0,
                "for s in grey colour splat; do tarsus heightmap node.json -o $s.png --style $s "
                "--range 0:1 --resolution 600x40 || exit; done");
    const Image grey = read_png("grey.png");
    const Image colour = read_png("colour.png");
    const Image splat = read_png("splat.png");
    int wrong = 0;
    for (size_t i = 0; i < (size_t)600 * 40; i++) {
        wrong += abs((colour.samples[3 * i + 1] >> 8) - (grey.samples[i] >> 8)) > 1;
        wrong += abs((splat.samples[4 * i + 1] >> 8) - (grey.samples[i] >> 8)) > 1;
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(the_resolved_scene_keeps_the_surface)
{
    shell_begin();
    const char *settings = "--set surface.sea_level=1.5 --set surface.colours.1.slope.min=5 "
                           "--set 'surface.colours.3={\"colour\": \"#FF000040\"}' "
                           "--set 'surface.colours.3.mask={\"type\": \"layered\"}' "
                           "--set surface.colours.3.height.max=2";
    expect_exit(0, formatted("tarsus run walk.json -o run --outputs none %s", settings));
    expect_exit(0, formatted(MAP "--style colour -o a.png %s", settings));
    expect_exit(0, "tarsus heightmap run/scene.resolved.json --style colour -o b.png");
    expect_same("a.png", "b.png");
    expect_exit(1, MAP "--style colour -o plain.png && cmp a.png plain.png");
}
END_TEST

START_TEST(only_a_run_has_the_lattice_limit)
{
    shell_begin();
    expect_exit(0, MAP "--set terrain.resolution=32769 --resolution 32769x2 -o a.png");
    ck_assert_int_eq(read_png("a.png").width, 32769);
    EXPECT_IN(expect_exit(2, "tarsus run walk.json --set terrain.resolution=32769").err,
              "terrain.resolution: 32769 by 32769 is more vertices");
}
END_TEST

static const char *const refusals[][2] = {
    {"", "needs -o FILE"},
    {"-o a.jpg", "not 'a.jpg'"},
    {"-o a.exr --style relief", "needs a .png"},
    {"-o a.png --no-overlap", "needs --tile"},
    {"-o a.png/b", "not 'a.png/b'"},
    {"-o a.r16 --style relief", "needs a .png"},
    {"-o a.png --style releif", "relief"},
    {"-o a.png --resolution 1", "from 2 to 32769"},
    {"-o a.png --resolution 9x32770", "from 2 to 32769"},
    {"-o a.png --resolution 9x", "N or WxH"},
    {"-o a.png --range 3:3", "LO below HI"},
    {"-o a.png --range nan:3", "LO below HI"},
    {"-o a.png --range 3", "LO:HI"},
    {"-o a.png --tile 1", "--tile takes"},
    {"-o a.png --tile 2 --resolution 32769", "past the limit"},
};

START_TEST(bad_usage_writes_nothing)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, formatted(MAP "%s", refusals[_i][0])).err, refusals[_i][1]);
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

START_TEST(an_input_is_never_replaced)
{
    shell_begin();
    expect_exit(0, "cp walk.json a.png.json");
    EXPECT_IN(expect_exit(2, "tarsus heightmap a.png.json -o a.png").err, "would be overwritten");
    expect_same("walk.json", "a.png.json");
    ck_assert_str_eq(folder_listing("."), "a.png.json walk.json");
}
END_TEST

START_TEST(a_failure_leaves_the_earlier_tiles)
{
    shell_begin();
    expect_exit(0, MAP "-o a/t.r16 --tile 41 && cp -R a before");
    EXPECT_IN(expect_exit(3, "ulimit -f 20; " WIDE "-o a/t.r16 --tile 151").err, "t_x0_y0.r16");
    expect_exit(3, "mkdir a/t_x3_y1.r16 && " WIDE "-o a/t.r16 --tile 151");
    expect_exit(0, "rmdir a/t_x3_y1.r16");
    expect_same("a", "before");
}
END_TEST

START_TEST(a_style_matches_in_any_letter_case)
{
    shell_begin();
    expect_exit(0, MAP "-o a/m.png --style grey && " MAP "-o b/m.png --style Grey");
    expect_same("a", "b");
}
END_TEST

START_TEST(thousands_of_tiles_need_few_open_files)
{
    shell_begin();
    expect_exit(0, "ulimit -n 20; " MAP "-o t.r16 --resolution 33 --tile 2");
    ck_assert(file_exists("t_x31_y31.r16.json"));
}
END_TEST

static long peak_memory_at(int rows)
{
    expect_exit(0, formatted(MAP "-o a.r16 --range 0:4 --threads 2 --resolution 4097x%d", rows));
    return peak_memory();
}

START_TEST(memory_does_not_grow_with_the_map)
{
    shell_begin();
    const long small = peak_memory_at(200);
    ck_assert_int_lt(peak_memory_at(2000), small + 4096);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_formats_agree);
    tcase_add_test(tests, it_is_the_ground_of_a_run);
    tcase_add_loop_test(tests, tiles_are_parts_of_the_whole, 0, COUNT_OF(styles));
    tcase_add_loop_test(tests, tiles_need_not_overlap, 0, COUNT_OF(styles));
    tcase_add_loop_test(tests, its_own_range_changes_nothing, 0, COUNT_OF(styles));
    tcase_add_test(tests, a_range_says_how_much_it_clips);
    tcase_add_loop_test(tests, a_level_map_is_plain, 0, COUNT_OF(styles));
    tcase_add_test(tests, a_layer_follows_a_node);
    tcase_add_test(tests, the_resolved_scene_keeps_the_surface);
    tcase_add_test(tests, only_a_run_has_the_lattice_limit);
    tcase_add_loop_test(tests, bad_usage_writes_nothing, 0, COUNT_OF(refusals));
    tcase_add_test(tests, an_input_is_never_replaced);
    tcase_add_test(tests, a_failure_leaves_the_earlier_tiles);
    tcase_add_test(tests, a_style_matches_in_any_letter_case);
    tcase_add_test(tests, thousands_of_tiles_need_few_open_files);
    tcase_add_test(tests, memory_does_not_grow_with_the_map);
}
