/* GDAL writes each kind of file, and then reads it back as floats to say what it holds. */
#include "base/scalar.h"
#include "support/elevation_files.h"
#include "support/shell.h"
#include "support/suite.h"

enum { COLUMNS = 53, ROWS = 37, HOLES = 20 * 18, TILE_SIDE = 1201 };

#define TRANSLATE "gdal_translate -q --config GDAL_PAM_ENABLED NO "
#define HEADER "xllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value -9999"

/* The hole takes in a whole tile of 16 by 16. */
static double holed_hills(int column, int row)
{
    return column >= 14 && column < 34 && row >= 15 && row < 33 ? -9999 : test_hills(column, row);
}

static void begin(void)
{
    scratch_enter();
    save_asc("in.asc", HEADER, COLUMNS, ROWS, holed_hills);
}

static void assert_as_gdal_reads(const char *path, size_t holes)
{
    const ElevationFile file = elevation_of(path);
    expect_exit(0,
                formatted(TRANSLATE
                          "-of ENVI -b 1 -unscale -ot Float64 %s heights.bin && " TRANSLATE
                          "-of ENVI -b mask,1 %s mask.bin",
                          path, path));
    size_t size = 0;
    const char *heights = file_read("heights.bin", &size);
    const char *mask = file_read("mask.bin", NULL);
    ck_assert_uint_eq(size, elevation_grid_count(&file.grid) * sizeof(double));
    size_t masked = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < elevation_grid_count(&file.grid); i++) {
        double wanted = 0;
        memcpy(&wanted, heights + i * sizeof wanted, sizeof wanted);
        const double got = file.grid.scale * (double)file.grid.samples[i] + file.grid.offset;
        masked += mask[i] == 0;
        wrong += mask[i] != 0 && (float)got != (float)wanted;
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(file.holes, masked);
    ck_assert_uint_eq(file.holes, holes);
}

START_TEST(an_ascii_grid_is_read_as_gdal_reads_it)
{
    begin();
    assert_as_gdal_reads("in.asc", HOLES);
}
END_TEST

static double voided_hills(int column, int row)
{
    return holed_hills(column, row) == -9999 ? INT16_MIN : test_hills(column, row);
}

START_TEST(an_srtm_tile_is_read_as_gdal_reads_it)
{
    scratch_enter();
    save_raw("S12W077.hgt", RAW_I16, ENDIAN_BIG, TILE_SIDE, TILE_SIDE, voided_hills);
    assert_as_gdal_reads("S12W077.hgt", HOLES);
}
END_TEST

#ifdef HAVE_TIFF

#define TILED "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 "
#define BANDS "-b 1 -b 1 -b 1 -scale_1 0 1 0 1 -scale_2 0 1 0 2 -scale_3 0 1 5 4 "

static const struct {
    const char *options;
    size_t holes;
} tiffs[] = {
    {"", HOLES},
    {"-ot Byte -scale -250 750 1 255 -a_nodata none -co COMPRESS=PACKBITS", 0},
    {"-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co BLOCKYSIZE=5 -co ENDIANNESS=BIG", HOLES},
    {"-ot UInt16 -scale -250 750 0 65535 -a_nodata none -co PROFILE=BASELINE", 0},
    {"-ot Int16 -a_scale 0.25 -a_offset -100.5 -co COMPRESS=DEFLATE " TILED, HOLES},
    {"-ot Int32 -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=LZMA", HOLES},
    {"-ot UInt32 -scale -250 750 0 4e9 -a_nodata none -co COMPRESS=ZSTD -co PREDICTOR=2", 0},
    {"-co COMPRESS=DEFLATE -co PREDICTOR=3 -co BIGTIFF=YES " TILED, HOLES},
    {"-ot Float64 -co COMPRESS=LZW -co ENDIANNESS=BIG " TILED, HOLES},
    {"-co NBITS=16 -a_nodata none", 0},
    {"-co SPARSE_OK=YES " TILED, HOLES},
    {"-co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=3 " BANDS, HOLES},
    {"-ot Int16 -co INTERLEAVE=BAND " BANDS TILED, HOLES},
    {"-of COG -co COMPRESS=LERC -co OVERVIEW_COUNT=1", HOLES}};

START_TEST(a_tiff_is_read_as_gdal_reads_it)
{
    begin();
    expect_exit(0, formatted(TRANSLATE "%s in.asc a.tif", tiffs[_i].options));
    assert_as_gdal_reads("a.tif", tiffs[_i].holes);
}
END_TEST

static const char *const marks[] = {"nan", "-3.4028234663852886e38",
                                    "-1.7976931348623157e308 -ot Float64"};

START_TEST(the_usual_marks_for_a_hole_are_known)
{
    begin();
    expect_exit(0, formatted("gdalwarp -q -dstnodata %s in.asc a.tif", marks[_i]));
    assert_as_gdal_reads("a.tif", HOLES);
}
END_TEST

START_TEST(a_tiff_cut_short_anywhere_is_refused)
{
    begin();
    expect_exit(0,
                TRANSLATE "-srcwin 0 0 20 20 -ot Int16 -co COMPRESS=DEFLATE " TILED "in.asc a.tif");
    size_t size = 0;
    const char *bytes = file_read("a.tif", &size);
    for (size_t length = 2; length < size; length++) {
        save_bytes("b.tif", bytes, length);
        EXPECT_IN(elevation_error("b.tif"), "b.tif is truncated");
    }
    expect_exit(0, formatted("printf damage | dd of=a.tif bs=1 seek=%zu conv=notrunc", size - 20));
    EXPECT_IN(elevation_error("a.tif"), "a.tif is damaged");
}
END_TEST

START_TEST(a_tiff_that_cannot_be_read_says_how_to_convert_it)
{
    begin();
    expect_exit(0,
                TRANSLATE "-ot CFloat32 in.asc a.tif && " TRANSLATE
                          "-ot UInt16 -co NBITS=12 in.asc b.tif && cp in.asc c.tif");
    EXPECT_IN(elevation_error("a.tif"), "complex numbers, not heights; convert it with GDAL");
    EXPECT_IN(elevation_error("b.tif"), "12-bit samples, which cannot be read; convert it");
    EXPECT_IN(elevation_error("c.tif"), "c.tif is not a TIFF file");
}
END_TEST

#else

START_TEST(a_build_without_libtiff_says_so)
{
    begin();
    expect_exit(0, TRANSLATE "in.asc a.tif");
    EXPECT_IN(elevation_error("a.tif"), "built without libtiff");
}
END_TEST

#endif

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_ascii_grid_is_read_as_gdal_reads_it);
    tcase_add_test(tests, an_srtm_tile_is_read_as_gdal_reads_it);
#ifdef HAVE_TIFF
    tcase_add_loop_test(tests, a_tiff_is_read_as_gdal_reads_it, 0, COUNT_OF(tiffs));
    tcase_add_loop_test(tests, the_usual_marks_for_a_hole_are_known, 0, COUNT_OF(marks));
    tcase_add_test(tests, a_tiff_cut_short_anywhere_is_refused);
    tcase_add_test(tests, a_tiff_that_cannot_be_read_says_how_to_convert_it);
#else
    tcase_add_test(tests, a_build_without_libtiff_says_so);
#endif
}
