#include "formats/elevation/exr_read.h"

#ifdef HAVE_EXR

#include "base/scalar.h"
#include "formats/elevation/sample.h"

#include <openexr.h>
#include <stdlib.h>
#include <string.h>

#define CONVERT "; convert it with OpenImageIO: oiiotool IN --ch 0 --compression zip -o OUT.exr"
#define SIGNATURE "\x76\x2f\x31\x01"

/* Once decoded, with all the channels. */
#define MAX_DECODED_BYTES (32.0 * MAX_IMAGE_PIXELS)
#define MAX_ALLOCATION ((size_t)8 * MAX_IMAGE_PIXELS)

/* The file in memory, and what has gone wrong in reading it. */
typedef struct {
    const uint8_t *bytes;
    uint64_t size;
    bool ended_early, out_of_memory;
    Error complaint; /* The library's first. */
} ExrInput;

/* The library gives its allocator no context, nor its error handler one that is safe to query. */
static _Thread_local ExrInput *current_input;

/* A decoded chunk holds each of its rows in turn, and in a row each channel in turn. */
typedef struct {
    exr_context_t context;
    exr_attr_box2i_t window;
    bool is_tiled;
    int32_t chunk_columns, chunk_rows;
    size_t pixel_bytes;  /* In all the channels. */
    size_t bytes_before; /* In the channels before the one that is read. */
    SampleFormat format;
} ExrImage;

static int64_t read_input(exr_const_context_t context, void *user, void *out, uint64_t wanted,
                          uint64_t offset, exr_stream_error_func_ptr_t report)
{
    (void)context, (void)report;
    ExrInput *input = user;
    const uint64_t left = offset < input->size ? input->size - offset : 0;
    const uint64_t size = wanted < left ? wanted : left;
    input->ended_early = size < wanted;
    if (size > 0) {
        memcpy(out, input->bytes + offset, size);
    }
    return (int64_t)size;
}

static int64_t input_size(exr_const_context_t context, void *user)
{
    (void)context;
    return (int64_t)((const ExrInput *)user)->size;
}

/* Zeroed, since damaged data may leave part of a buffer unwritten. */
static void *allocate(size_t size)
{
    void *bytes = size <= MAX_ALLOCATION ? calloc(size, 1) : NULL;
    current_input->out_of_memory |= bytes == NULL && size <= MAX_ALLOCATION;
    return bytes;
}

static void note_error(exr_const_context_t context, exr_result_t code, const char *message)
{
    (void)context, (void)code;
    if (current_input->complaint.message[0] == '\0') {
        error_set(&current_input->complaint, "%s", message);
    }
}

static Status check(exr_result_t result, Error *error)
{
    const ExrInput *input = current_input;
    if (input->out_of_memory) {
        return FAIL_MEMORY(error);
    }
    if (result == EXR_ERR_SUCCESS) {
        return TARSUS_OK;
    }
    if (result == EXR_ERR_FEATURE_NOT_IMPLEMENTED) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "uses a compression, such as DWAA or DWAB, that this OpenEXR lacks" CONVERT);
    }
    const char *reason = input->complaint.message;
    return FAIL(error, TARSUS_ERROR_INPUT, "is truncated or damaged: %s",
                reason[0] != '\0' ? reason : exr_get_default_error_message(result));
}

static SampleFormat format_of(const exr_attr_chlist_entry_t *channel)
{
    return (SampleFormat){channel->pixel_type == EXR_PIXEL_UINT ? NUMBER_UNSIGNED : NUMBER_FLOAT,
                          channel->pixel_type == EXR_PIXEL_HALF ? 2 : 4, false};
}

/* The higher, the likelier it is that a channel of this name holds the heights. */
static int channel_rank(const char *name)
{
    static const char *const rising[] = {"Z", "R", "Y"};
    for (int i = 0; i < (int)COUNT_OF(rising); i++) {
        if (strcmp(name, rising[i]) == 0) {
            return 2 + i;
        }
    }
    return strcmp(name, "A") != 0;
}

static Status choose_channel(ExrImage *image, Error *error)
{
    const exr_attr_chlist_t *channels = NULL;
    TRY(check(exr_get_channels(image->context, 0, &channels), error));
    int best = -1;
    for (int i = 0; i < channels->num_channels; i++) {
        const exr_attr_chlist_entry_t *channel = &channels->entries[i];
        if (channel->x_sampling != 1 || channel->y_sampling != 1) {
            return FAIL(error, TARSUS_ERROR_INPUT, "has a subsampled channel" CONVERT);
        }
        if (channel_rank(channel->name.str) > best) {
            best = channel_rank(channel->name.str);
            image->format = format_of(channel);
            image->bytes_before = image->pixel_bytes;
        }
        image->pixel_bytes += format_of(channel).bytes;
    }
    return best >= 0 ? TARSUS_OK : FAIL(error, TARSUS_ERROR_INPUT, "is damaged: it has no channel");
}

static Status find_chunks(ExrImage *image, int32_t columns, Error *error)
{
    exr_storage_t storage = EXR_STORAGE_SCANLINE;
    TRY(check(exr_get_storage(image->context, 0, &storage), error));
    image->is_tiled = storage == EXR_STORAGE_TILED;
    if (!image->is_tiled && storage != EXR_STORAGE_SCANLINE) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "is a deep image; flatten it with OpenImageIO: oiiotool IN --flatten -o OUT.exr");
    }
    image->chunk_columns = columns;
    TRY(check(image->is_tiled ? exr_get_tile_sizes(image->context, 0, 0, 0, &image->chunk_columns,
                                                   &image->chunk_rows)
                              : exr_get_scanlines_per_chunk(image->context, 0, &image->chunk_rows),
              error));
    return image->chunk_columns > 0 && image->chunk_rows > 0
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT, "is damaged: its tiles are empty");
}

static void copy_chunk(const ExrImage *image, const exr_decode_pipeline_t *decoder, float *out,
                       size_t out_columns)
{
    const size_t columns = (size_t)decoder->chunk.width;
    for (size_t row = 0; row < (size_t)decoder->chunk.height; row++) {
        const uint8_t *samples = (const uint8_t *)decoder->unpacked_buffer
            + columns * (row * image->pixel_bytes + image->bytes_before);
        for (size_t column = 0; column < columns; column++) {
            out[row * out_columns + column] = (float)sample_at(samples, image->format, column);
        }
    }
}

/* The library only decompresses. Some versions crash when asked to convert one channel of many. */
static Status decode_chunk(const ExrImage *image, const exr_chunk_info_t *chunk, float *out,
                           size_t out_columns, Error *error)
{
    exr_decode_pipeline_t decoder = EXR_DECODE_PIPELINE_INITIALIZER;
    exr_result_t result = exr_decoding_initialize(image->context, 0, chunk, &decoder);
    if (result == EXR_ERR_SUCCESS) {
        result = exr_decoding_choose_default_routines(image->context, 0, &decoder);
    }
    if (result == EXR_ERR_SUCCESS) {
        decoder.unpack_and_convert_fn = NULL;
        result = exr_decoding_run(image->context, 0, &decoder);
    }
    if (result == EXR_ERR_SUCCESS
        && (decoder.unpacked_buffer == NULL || current_input->ended_early)) {
        result = EXR_ERR_CORRUPT_CHUNK;
    }
    if (result == EXR_ERR_SUCCESS) {
        copy_chunk(image, &decoder, out, out_columns);
    }
    exr_decoding_destroy(image->context, &decoder);
    return check(result, error);
}

static Status read_chunk(const ExrImage *image, int left, int top, ElevationGrid *grid,
                         Error *error)
{
    exr_chunk_info_t chunk = {0};
    TRY(check(
        image->is_tiled
            ? exr_read_tile_chunk_info(image->context, 0, left / image->chunk_columns,
                                       top / image->chunk_rows, 0, 0, &chunk)
            : exr_read_scanline_chunk_info(image->context, 0, image->window.min.y + top, &chunk),
        error));
    const int columns = clamp_int(grid->columns - left, 0, image->chunk_columns);
    const int rows = clamp_int(grid->rows - top, 0, image->chunk_rows);
    const uint64_t size = (uint64_t)columns * (uint64_t)rows * image->pixel_bytes;
    if (chunk.width != columns || chunk.height != rows || chunk.unpacked_size != size
        || chunk.packed_size == 0
        || (chunk.compression == EXR_COMPRESSION_NONE && chunk.packed_size != size)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: the chunk at row %d has the wrong size",
                    top);
    }
    const size_t width = (size_t)grid->columns;
    return decode_chunk(image, &chunk, grid->samples + (size_t)top * width + left, width, error);
}

static Status read_image(ExrImage *image, Arena *arena, ElevationGrid *grid, Error *error)
{
    TRY(check(exr_get_data_window(image->context, 0, &image->window), error));
    const int64_t columns = (int64_t)image->window.max.x - image->window.min.x + 1;
    const int64_t rows = (int64_t)image->window.max.y - image->window.min.y + 1;
    TRY(elevation_grid_check(columns, rows, error));
    TRY(find_chunks(image, (int32_t)columns, error));
    TRY(choose_channel(image, error));
    if ((double)(columns * rows) * (double)image->pixel_bytes > MAX_DECODED_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT, "has too many channels for its size" CONVERT);
    }
    TRY(elevation_grid_create(columns, rows, arena, grid, error));
    grid->white = 1;
    for (int64_t top = 0; top < rows; top += image->chunk_rows) {
        for (int64_t left = 0; left < columns; left += image->chunk_columns) {
            TRY(read_chunk(image, (int)left, (int)top, grid, error));
        }
    }
    return TARSUS_OK;
}

Status exr_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                  Error *error)
{
    if (size < strlen(SIGNATURE) || memcmp(bytes, SIGNATURE, strlen(SIGNATURE)) != 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is not an OpenEXR file");
    }
    ExrInput input = {bytes, size, .ended_early = false};
    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.user_data = &input;
    setup.read_fn = read_input;
    setup.size_fn = input_size;
    setup.error_handler_fn = note_error;
    setup.alloc_fn = allocate;
    setup.free_fn = free;
    current_input = &input;
    ExrImage image = {0};
    Status status = check(exr_start_read(&image.context, "EXR", &setup), error);
    if (status == TARSUS_OK) {
        status = read_image(&image, arena, grid, error);
    }
    if (image.context != NULL) {
        exr_finish(&image.context);
    }
    current_input = NULL;
    return status;
}

#else

Status exr_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                  Error *error)
{
    (void)bytes, (void)size, (void)arena, (void)grid;
    return FAIL(error, TARSUS_ERROR_INPUT,
                "cannot be read, as this Tarsus was built without OpenEXR; install libopenexr-dev "
                "and build it again, or export the map as .r32");
}

#endif
