/* The files here are written by OpenEXR's own encoder. */
#include "base/scalar.h"
#include "support/elevation_files.h"
#include "support/shell.h"
#include "support/suite.h"

#ifdef HAVE_EXR

#include <openexr.h>

enum { COLUMNS = 45, ROWS = 41, TILE = 16, LEFT = -3, TOP = 5 };

#define OK(call) ck_assert_int_eq(call, EXR_ERR_SUCCESS)

typedef struct {
    const char *channels; /* A letter for each, in the order of the alphabet. */
    char holder;          /* The one with the heights. */
    exr_pixel_type_t type;
    exr_compression_t compression;
    bool is_tiled;
} ExrCase;

static const ExrCase cases[] = {{"Y", 'Y', EXR_PIXEL_FLOAT, EXR_COMPRESSION_NONE, false},
                                {"ABGR", 'R', EXR_PIXEL_HALF, EXR_COMPRESSION_ZIP, false},
                                {"BGR", 'R', EXR_PIXEL_FLOAT, EXR_COMPRESSION_PIZ, false},
                                {"AH", 'H', EXR_PIXEL_HALF, EXR_COMPRESSION_RLE, false},
                                {"AYZ", 'Y', EXR_PIXEL_FLOAT, EXR_COMPRESSION_ZIPS, true},
                                {"Z", 'Z', EXR_PIXEL_HALF, EXR_COMPRESSION_PXR24, true}};

/* Halves, which a 16-bit float holds exactly. */
static float height_at(int column, int row)
{
    return (float)(round(test_hills(column, row)) / 2);
}

static void write_chunk(exr_context_t context, const ExrCase *kind, const exr_chunk_info_t *chunk,
                        int left, int top)
{
    static float heights[ROWS][COLUMNS];
    static const float zeros[ROWS][COLUMNS];
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        heights[i / COLUMNS][i % COLUMNS] = height_at(i % COLUMNS, i / COLUMNS);
    }
    exr_encode_pipeline_t encoder = EXR_ENCODE_PIPELINE_INITIALIZER;
    OK(exr_encoding_initialize(context, 0, chunk, &encoder));
    for (int i = 0; i < encoder.channel_count; i++) {
        exr_coding_channel_info_t *channel = &encoder.channels[i];
        channel->user_data_type = EXR_PIXEL_FLOAT;
        channel->user_bytes_per_element = sizeof(float);
        channel->user_pixel_stride = sizeof(float);
        channel->user_line_stride = sizeof heights[0];
        channel->encode_from_ptr =
            (const uint8_t *)(channel->channel_name[0] == kind->holder ? &heights[top][left]
                                                                       : zeros[0]);
    }
    OK(exr_encoding_choose_default_routines(context, 0, &encoder));
    OK(exr_encoding_run(context, 0, &encoder));
    OK(exr_encoding_destroy(context, &encoder));
}

static exr_context_t write_header(const char *path, const ExrCase *kind)
{
    exr_context_t context = NULL;
    int part = 0;
    OK(exr_start_write(&context, path, EXR_WRITE_FILE_DIRECTLY, NULL));
    OK(exr_add_part(context, "map", kind->is_tiled ? EXR_STORAGE_TILED : EXR_STORAGE_SCANLINE,
                    &part));
    OK(exr_initialize_required_attr_simple(context, 0, COLUMNS, ROWS, kind->compression));
    exr_attr_box2i_t window;
    window.min.x = LEFT;
    window.min.y = TOP;
    window.max.x = LEFT + COLUMNS - 1;
    window.max.y = TOP + ROWS - 1;
    OK(exr_set_data_window(context, 0, &window));
    for (const char *name = kind->channels; *name != '\0'; name++) {
        OK(exr_add_channel(context, 0, formatted("%c", *name), kind->type, EXR_PERCEPTUALLY_LINEAR,
                           1, 1));
    }
    if (kind->is_tiled) {
        OK(exr_set_tile_descriptor(context, 0, TILE, TILE, EXR_TILE_ONE_LEVEL,
                                   EXR_TILE_ROUND_DOWN));
    }
    OK(exr_write_header(context));
    return context;
}

static void save_exr(const char *path, const ExrCase *kind)
{
    exr_context_t context = write_header(path, kind);
    exr_chunk_info_t chunk = {0};
    for (int top = 0; top < ROWS; top += chunk.height) {
        for (int left = 0; left < COLUMNS; left += chunk.width) {
            OK(kind->is_tiled
                   ? exr_write_tile_chunk_info(context, 0, left / TILE, top / TILE, 0, 0, &chunk)
                   : exr_write_scanline_chunk_info(context, 0, TOP + top, &chunk));
            write_chunk(context, kind, &chunk, left, top);
        }
    }
    OK(exr_finish(&context));
}

START_TEST(the_heights_are_read_exactly)
{
    scratch_enter();
    save_exr("a.exr", &cases[_i]);
    const ElevationGrid grid = elevation_of("a.exr").grid;
    ck_assert(grid.columns == COLUMNS && grid.rows == ROWS);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        ck_assert(grid.samples[i] == height_at(i % COLUMNS, i / COLUMNS));
    }
}
END_TEST

START_TEST(a_file_cut_short_anywhere_is_refused)
{
    scratch_enter();
    save_exr("a.exr", &cases[_i]);
    size_t size = 0;
    const char *bytes = file_read("a.exr", &size);
    for (size_t length = size - 1; length >= 4; length -= 1 + length / 64) {
        save_bytes("b.exr", bytes, length);
        EXPECT_IN(elevation_error("b.exr"), "b.exr is truncated");
    }
}
END_TEST

#endif

START_TEST(a_file_that_cannot_be_read_is_refused_with_the_reason)
{
    scratch_enter();
    file_write("a.exr", "text");
#ifdef HAVE_EXR
    EXPECT_IN(elevation_error("a.exr"), "a.exr is not an OpenEXR file");
#else
    EXPECT_IN(elevation_error("a.exr"), "built without OpenEXR");
#endif
}
END_TEST

void add_tests(TCase *tests)
{
#ifdef HAVE_EXR
    tcase_add_loop_test(tests, the_heights_are_read_exactly, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, a_file_cut_short_anywhere_is_refused, 0, COUNT_OF(cases));
#endif
    tcase_add_test(tests, a_file_that_cannot_be_read_is_refused_with_the_reason);
}
