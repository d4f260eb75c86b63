/* Heightmaps as .exr and .tif files, read back by OpenEXR's and GDAL's own programs. */
#include "base/scalar.h"
#include "cli/commands/maps.h"
#include "support/suite.h"

#include <stdlib.h>

#define MAP "tarsus heightmap walk.json "
#define PLANET "tarsus heightmap planet.json "

/* Wider than one block of pixels and higher than one strip of rows. */
#define WIDE MAP "--resolution 601x301 "

static const char *const extensions[] = {
    "exr",
#ifdef HAVE_TIFF
    "tif",
    "TIFF",
#endif
};

static void begin(void)
{
    shell_begin();
    file_write("planet.json",
               double_quoted("{'terrain': {'shape': 'planet', 'radius': 60, "
                             "'height': {'type': 'fbm'}}}"));
}

/* NAME.EXTENSION must decode to the bytes of NAME.r32, and have the same sidecar. */
static void expect_heights(const char *name, const char *extension, int width, int height)
{
    const char *path = formatted("%s.%s", name, extension);
    if (strcmp(extension, "exr") == 0) {
        const char *header = expect_exit(0, formatted("exrheader %s", path)).out;
        EXPECT_IN(header, "Y, 32-bit floating-point");
        EXPECT_IN(header,
                  formatted("dataWindow (type box2i): (0 0) - (%d %d)", width - 1, height - 1));
        /* A file of one uncompressed tile ends with its pixels. */
        expect_exit(
            0,
            formatted("exrmaketiled -z none -t %d %d %s one.exr && tail -c %d one.exr >read", width,
                      height, path, 4 * width * height));
    } else {
        const Result result = expect_exit(0, formatted("gdal_translate -of ENVI %s read", path));
        EXPECT_IN(result.out, formatted("size is %d, %d", width, height));
        ck_assert_str_eq(result.err, "");
    }
    expect_same("read", formatted("%s.r32", name));
    expect_same(formatted("%s.json", path), formatted("%s.r32.json", name));
}

static void write_both(const char *command, const char *extension)
{
    expect_exit(0, formatted("%s -o a.r32 && %s -o a.%s", command, command, extension));
}

START_TEST(a_whole_map_reads_back)
{
    const char *extension = extensions[_i];
    begin();
    write_both(WIDE "--threads 3", extension);
    expect_heights("a", extension, 601, 301);
    const Result result =
        expect_exit(0, formatted(WIDE "--threads 1 --range 0:1 -o b.%s", extension));
    EXPECT_IN(result.err, "--range has no effect");
    expect_same(formatted("a.%s", extension), formatted("b.%s", extension));
}
END_TEST

START_TEST(tiles_and_faces_read_back)
{
    const char *extension = extensions[_i];
    begin();
    write_both(WIDE "--tile 300 --no-overlap", extension);
    expect_heights("a_x1_y0", extension, 300, 300);
    expect_heights("a_x2_y1", extension, 1, 1);
    write_both(PLANET "--projection cube --resolution 12 --tile 9", extension);
    expect_heights("a_nz_x1_y0", extension, 4, 9);
}
END_TEST

START_TEST(memory_does_not_grow_with_the_map)
{
    begin();
    const char *command = formatted(MAP "-o a.%s --threads 2 --resolution 4097x", extensions[_i]);
    expect_exit(0, formatted("%s200", command));
    const long small = peak_memory();
    expect_exit(0, formatted("%s1200", command));
    ck_assert_int_lt(peak_memory(), small + 4096);
}
END_TEST

START_TEST(a_sidecar_is_not_taken_for_a_scene)
{
    shell_begin();
    expect_exit(0,
                formatted("mkdir in && cp walk.json in && " MAP "-o in/a.%s && "
                          "tarsus batch in --outputs none -o out",
                          extensions[_i]));
}
END_TEST

#ifdef HAVE_TIFF

/* The height that GDAL finds at a place, given as east and north. */
static double height_at(const char *path, const char *place)
{
    const char *command = formatted("gdallocationinfo -valonly -geoloc %s %s", path, place);
    return strtod(expect_exit(0, command).out, NULL);
}

START_TEST(gdal_places_a_flat_map)
{
    begin();
    expect_exit(0, "M='" MAP "--resolution 161x61'; $M -o a.r32 && $M -o a.tif --tile 41");
    const char *info = expect_exit(0, "gdalinfo a_x3_y1.tif").out;
    EXPECT_IN(info, "AREA_OR_POINT=Point");
    EXPECT_IN(info, "\"metre\"");
    /* GDAL gives the pixel's corner, half a cell from the vertex at x = 20 and z = 10. */
    EXPECT_IN(info, "Origin = (19.750000000000000,-9.500000000000000)");
    EXPECT_IN(info, "Pixel Size = (0.500000000000000,-1.000000000000000)");
    ck_assert_double_eq_tol(height_at("a_x3_y1.tif", "25 -17"),
                            float_at(file_read("a.r32", NULL), 47 * 161 + 130), 1e-9);
}
END_TEST

START_TEST(gdal_places_a_planet)
{
    begin();
    write_both(PLANET "--resolution 37", "tif");
    EXPECT_IN(expect_exit(0, "gdalsrsinfo -o proj4 a.tif").out, "+proj=longlat +R=60");
    ck_assert_double_eq_tol(height_at("a.tif", "-120 50"),
                            float_at(file_read("a.r32", NULL), 4 * 37 + 6), 1e-9);
}
END_TEST

#else

START_TEST(a_build_without_libtiff_says_so)
{
    shell_begin();
    EXPECT_IN(expect_exit(2, MAP "-o a.tif").err, "without libtiff");
    ck_assert_str_eq(folder_listing("."), "walk.json");
}
END_TEST

#endif

void add_tests(TCase *tests)
{
    /* The extensions after these are other spellings. */
    const int formats = clamp_int(COUNT_OF(extensions), 1, 2);
    tcase_add_loop_test(tests, a_whole_map_reads_back, 0, COUNT_OF(extensions));
    tcase_add_loop_test(tests, tiles_and_faces_read_back, 0, formats);
    tcase_add_loop_test(tests, memory_does_not_grow_with_the_map, 0, formats);
    tcase_add_loop_test(tests, a_sidecar_is_not_taken_for_a_scene, 0, formats);
#ifdef HAVE_TIFF
    tcase_add_test(tests, gdal_places_a_flat_map);
    tcase_add_test(tests, gdal_places_a_planet);
#else
    tcase_add_test(tests, a_build_without_libtiff_says_so);
#endif
}
