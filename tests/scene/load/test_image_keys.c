/* The keys that give an image's layout, and the warnings when they seem to be missing. */
#include "base/random.h"
#include "formats/elevation/raw_read.h"
#include "support/elevation_files.h"
#include "support/loading.h"
#include "support/shell.h"
#include "terrain/graph/graph.h"

enum { SIDE = 64, COUNT = SIDE * SIDE };

static const Scene *image_scene(const char *keys)
{
    return parsed(formatted("{'terrain': {'height': {'type': 'image', %s}}}", keys), NULL);
}

static double value_at(const Scene *scene, int index)
{
    const Raster *image = &scene_sim(scene)->terrain.height->nodes[0].image;
    return image->gain * (double)image->samples[index] + image->bias;
}

static void assert_heights(const Scene *scene, HeightOf *height, double tolerance)
{
    for (int i = 0; i < COUNT; i++) {
        ck_assert_double_eq_tol(value_at(scene, i), height(i % SIDE, i / SIDE), tolerance);
    }
}

static void assert_warns(const Scene *scene, const char *part)
{
    ck_assert_ptr_nonnull(scene_warning(scene, 0));
    EXPECT_IN(scene_warning(scene, 0), part);
}

static void assert_quiet(const Scene *scene)
{
    ck_assert_msg(scene_warning(scene, 0) == NULL, "%s", scene_warning(scene, 0));
}

static double high_hills(int column, int row)
{
    return test_hills(column, row) + 350;
}

static double low_hills(int column, int row)
{
    return high_hills(column, row) / 5;
}

static const struct {
    const char *name;
    RawType type;
    Endianness order;
    HeightOf *height;
    const char *keys, *range;
} layouts[] = {
    {"a.raw", RAW_U16, ENDIAN_BIG, high_hills, "'byte_order': 'big'", ", 'max': 65535"},
    {"a.r16", RAW_I16, ENDIAN_LITTLE, test_hills, "'sample': 'i16'", ""},
    {"a.raw", RAW_I16, ENDIAN_BIG, test_hills, "'sample': 'i16', 'byte_order': 'big'", ""},
    {"a.r32", RAW_F32, ENDIAN_BIG, test_hills, "'byte_order': 'big'", ""},
    {"a.raw", RAW_F32, ENDIAN_LITTLE, test_hills, "'sample': 'f32'", ""},
    {"a.raw", RAW_U8, ENDIAN_LITTLE, low_hills, "'sample': 'u8'", ", 'max': 255"}};

START_TEST(a_raw_file_in_another_layout_is_told_its_keys_and_read_with_them)
{
    scratch_enter();
    save_raw(layouts[_i].name, layouts[_i].type, layouts[_i].order, SIDE, SIDE, layouts[_i].height);
    const char *file = formatted("'file': '%s'", layouts[_i].name);
    const char *keys = requoted(layouts[_i].keys);
    if (raw_type_bytes(layouts[_i].type) == (strstr(file, "r32") != NULL ? 4 : 2)) {
        assert_warns(image_scene(file), keys);
    } else {
        EXPECT_IN(
            parse_error(formatted("{'terrain': {'height': {'type': 'image', %s}}}", file), NULL),
            keys);
    }
    const Scene *scene = image_scene(formatted("%s, %s%s", file, keys, layouts[_i].range));
    assert_quiet(scene);
    assert_heights(scene, layouts[_i].height, 0.501);
    assert_heights(parsed(resolved(scene), NULL), layouts[_i].height, 0.501);

    file_write(formatted("%s.json", layouts[_i].name), formatted("{%s}", keys));
    scene = image_scene(formatted("%s%s", file, layouts[_i].range));
    assert_quiet(scene);
    assert_heights(scene, layouts[_i].height, 0.501);
}
END_TEST

static uint64_t seed;

static double draw(int column, int row)
{
    return (double)(random_at(seed, (uint64_t)row * SIDE + (uint64_t)column) % 65536);
}

enum { HONEST_KINDS = 9 };

/* Rough, noisy or oddly stored, but meant as little-endian u16. */
static double honest(int column, int row)
{
    const double noise = draw(column, row);
    const double smooth = high_hills(column, row) * 50;
    const double kinds[HONEST_KINDS] = {noise,
                                        floor(noise / 256),
                                        smooth + noise / 8,
                                        floor(smooth / 256) * 256,
                                        floor(smooth / 256) * 257,
                                        smooth > 30000 ? 65535 : 0,
                                        column < SIDE / 2 ? 0 : noise,
                                        32768 + noise / 4096 - 8,
                                        smooth > 30000 ? 65535 - smooth / 50 : smooth / 50};
    return kinds[seed % HONEST_KINDS];
}

static void save_png(const char *path, uint32_t (*colour)(int column, int row))
{
    static uint8_t pixels[3 * COUNT];
    for (int i = 0; i < 3 * COUNT; i++) {
        pixels[i] = (uint8_t)(colour(i / 3 % SIDE, i / 3 / SIDE) >> (16 - i % 3 * 8));
    }
    save_bytes("colours.bin", pixels, sizeof pixels);
    file_write(
        "colours.hdr",
        formatted("ENVI\nsamples = %d\nlines = %d\nbands = 3\ndata type = 1\ninterleave = bip\n",
                  SIDE, SIDE));
    expect_exit(0, formatted("gdal_translate -q -of PNG colours.bin %s", path));
}

START_TEST(an_honest_raw_file_draws_no_warning_however_rough)
{
    static const int sides[] = {4, 5, 8, SIDE};
    scratch_enter();
    for (seed = 0; seed < (uint64_t)10 * HONEST_KINDS; seed++) {
        for (size_t i = 0; i < COUNT_OF(sides); i++) {
            save_raw("a.raw", RAW_U16, ENDIAN_LITTLE, sides[i], sides[i], honest);
            assert_quiet(image_scene("'file': 'a.raw'"));
            save_raw("a.r32", RAW_F32, ENDIAN_LITTLE, sides[i], sides[i], honest);
            assert_quiet(image_scene("'file': 'a.r32'"));
        }
    }
}
END_TEST

static uint32_t picture_colour(int column, int row)
{
    const uint32_t noise = (uint32_t)draw(column, row);
    const uint32_t shade = (uint32_t)low_hills(column, row);
    const uint32_t kinds[] = {noise * 251, (100 + noise % 50) * 0x10101,
                              (100 + shade / 5) << 16 | shade << 8 | (255 - shade),
                              0x800000 + noise};
    return kinds[seed];
}

START_TEST(an_honest_picture_draws_no_warning)
{
    scratch_enter();
    seed = (uint64_t)_i;
    save_png("a.png", picture_colour);
    assert_quiet(image_scene("'file': 'a.png'"));
}
END_TEST

static uint32_t terrarium_colour(int column, int row)
{
    return (uint32_t)lround((test_hills(column, row) + 32768) * 256);
}

static uint32_t mapbox_colour(int column, int row)
{
    return (uint32_t)lround((test_hills(column, row) + 10000) * 10);
}

START_TEST(packed_heights_are_pointed_out_and_read_with_their_encoding)
{
    scratch_enter();
    save_png("a.png", _i == 0 ? terrarium_colour : mapbox_colour);
    const char *key = requoted(_i == 0 ? "'encoding': 'terrarium'" : "'encoding': 'mapbox'");
    assert_warns(image_scene("'file': 'a.png'"), key);
    assert_quiet(image_scene("'file': 'a.png', 'encoding': 'grey'"));
    const Scene *scene = image_scene(formatted("'file': 'a.png', %s", key));
    assert_quiet(scene);
    assert_heights(scene, test_hills, _i == 0 ? 0.0021 : 0.051);
    assert_warns(image_scene(formatted("'file': 'a.png', %s, 'max': 9", key)),
                 "min and max stretch");
}
END_TEST

static double holed_ramp(int column, int row)
{
    return column == 1 && row == 1 ? -9999 : 10 * column;
}

START_TEST(holes_are_filled_and_counted_once)
{
    scratch_enter();
    save_raw("a.r32", RAW_F32, ENDIAN_LITTLE, 3, 3, holed_ramp);
    const Scene *scene = image_scene("'file': 'a.r32'");
    ck_assert_double_eq(value_at(scene, 4), -9999);
    assert_warns(scene, "set \"no_data\": -9999");
    scene = parsed("{'terrain': {'height': {'type': 'image', 'file': 'a.r32', 'no_data': -9999}},"
                   " 'events': [{'time': 1, 'set': {'terrain.height.max': 2}}]}",
                   NULL);
    ck_assert_double_eq(value_at(scene, 4), 10);
    assert_warns(scene, "a.r32 has no height at 1 of its 9 samples");
    ck_assert_ptr_null(scene_warning(scene, 1));
}
END_TEST

START_TEST(min_and_max_are_the_lowest_and_highest_points_of_a_survey)
{
    scratch_enter();
    file_write("a.asc", "ncols 3 nrows 1 100 150 300");
    const Scene *scene = image_scene("'file': 'a.asc', 'min': 0, 'max': 1");
    ck_assert_double_eq_tol(value_at(scene, 1), 0.25, 1e-12);
    scene = image_scene("'file': 'a.asc', 'min': 0");
    ck_assert(value_at(scene, 0) == 0 && value_at(scene, 2) == 300);
}
END_TEST

START_TEST(keys_that_do_not_suit_the_file_are_refused)
{
    static const char *const refusals[][2] = {
        {"'file': 'a.asc', 'sample': 'u8'", "leave out sample and byte_order"},
        {"'file': 'a.asc', 'encoding': 'mapbox'", "leave out encoding"},
        {"'file': 'a.asc', 'width': 2", "is 1 by 1 pixels"},
        {"'file': 'a.hgt.zip'", "unpack it first"},
        {"'file': 'a.dt1'", "gdal_translate"}};
    scratch_enter();
    file_write("a.asc", "ncols 1 nrows 1 5");
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        EXPECT_IN(
            parse_error(formatted("{'terrain': {'height': {'type': 'image', %s}}}", refusals[i][0]),
                        NULL),
            refusals[i][1]);
    }
}
END_TEST

START_TEST(a_sidecar_from_another_program_still_loads)
{
    scratch_enter();
    save_raw("a.r16", RAW_U16, ENDIAN_LITTLE, SIDE, SIDE, high_hills);
    file_write("a.r16.json", requoted("{'max': 65535, 'encoding': 'binary', 'size': 'large'}"));
    const Scene *scene = image_scene("'file': 'a.r16'");
    assert_heights(scene, high_hills, 0.501);
    assert_warns(scene, "a.r16.json: encoding is ignored");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_raw_file_in_another_layout_is_told_its_keys_and_read_with_them, 0,
                        COUNT_OF(layouts));
    tcase_add_test(tests, an_honest_raw_file_draws_no_warning_however_rough);
    tcase_add_loop_test(tests, an_honest_picture_draws_no_warning, 0, 4);
    tcase_add_loop_test(tests, packed_heights_are_pointed_out_and_read_with_their_encoding, 0, 2);
    tcase_add_test(tests, holes_are_filled_and_counted_once);
    tcase_add_test(tests, min_and_max_are_the_lowest_and_highest_points_of_a_survey);
    tcase_add_test(tests, keys_that_do_not_suit_the_file_are_refused);
    tcase_add_test(tests, a_sidecar_from_another_program_still_loads);
}
