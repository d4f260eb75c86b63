#include "formats/elevation/tiff_read.h"

#ifdef HAVE_TIFF

#include "formats/elevation/geotiff.h"
#include "formats/elevation/sample.h"

#include <errno.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

#define CONVERT "; convert it with GDAL: gdal_translate -b 1 -ot Float32 -co TILED=YES IN OUT.tif"

/* Once decoded, with any padding and any other bands that lie between the first one's samples. */
#define MAX_BLOCK_BYTES (8.0 * MAX_IMAGE_PIXELS)
#define MAX_DECODED_BYTES (32.0 * MAX_IMAGE_PIXELS)

/* The file in memory, and what has gone wrong in reading it. */
typedef struct {
    const uint8_t *bytes;
    uint64_t size, at;
    bool ended_early, out_of_memory;
    Error complaint; /* libtiff's first. */
    jmp_buf *escape; /* Set while the file is being opened. */
} TiffInput;

/* An image is stored in blocks, which are either strips as wide as itself or tiles. */
typedef struct {
    uint32_t columns, rows;
    uint32_t block_columns, block_rows, across, count;
    size_t stride; /* The samples from one pixel of the first band to the next. */
    size_t block_bytes;
    SampleFormat format;
    double no_data;
} TiffBlocks;

static tmsize_t read_input(thandle_t handle, void *out, tmsize_t wanted)
{
    TiffInput *input = handle;
    if (input->at > input->size || (uint64_t)wanted > input->size - input->at) {
        input->ended_early = true;
        return 0;
    }
    memcpy(out, input->bytes + input->at, (size_t)wanted);
    input->at += (uint64_t)wanted;
    return wanted;
}

static toff_t seek_input(thandle_t handle, toff_t offset, int whence)
{
    TiffInput *input = handle;
    input->at = offset + (whence == SEEK_CUR ? input->at : whence == SEEK_END ? input->size : 0);
    return input->at;
}

static toff_t input_size(thandle_t handle)
{
    return ((const TiffInput *)handle)->size;
}

static int close_input(thandle_t handle)
{
    (void)handle;
    return 0;
}

/* libtiff may only warn when it runs out of memory. Returning 1 stops it printing. */
static int note_warning(TIFF *tiff, void *context, const char *module, const char *format,
                        va_list arguments)
{
    (void)tiff, (void)module, (void)format, (void)arguments;
    TiffInput *input = context;
    input->out_of_memory = input->out_of_memory || errno == ENOMEM;
    if (input->out_of_memory && input->escape != NULL) {
        longjmp(*input->escape, 1);
    }
    return 1;
}

__attribute__((format(printf, 4, 0))) static int
note_error(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    note_warning(tiff, context, module, format, arguments);
    Error *complaint = &((TiffInput *)context)->complaint;
    if (complaint->message[0] == '\0') {
        vsnprintf(complaint->message, sizeof complaint->message, format, arguments);
    }
    return 1;
}

static Status refuse_input(const TiffInput *input, Error *error)
{
    if (input->out_of_memory || errno == ENOMEM) {
        return FAIL_MEMORY(error);
    }
    if (input->ended_early) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is truncated: it ends early, after %zu bytes",
                    (size_t)input->size);
    }
    const char *reason = input->complaint.message;
    return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: %s",
                reason[0] != '\0' ? reason : "its pixels cannot be decoded");
}

static uint16_t short_tag(TIFF *tiff, uint32_t tag)
{
    uint16_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static uint32_t long_tag(TIFF *tiff, uint32_t tag)
{
    uint32_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static Status find_sample_format(TIFF *tiff, SampleFormat *format, Error *error)
{
    const unsigned bits = short_tag(tiff, TIFFTAG_BITSPERSAMPLE);
    const unsigned kind = short_tag(tiff, TIFFTAG_SAMPLEFORMAT);
    const uint16_t compression = short_tag(tiff, TIFFTAG_COMPRESSION);
    if (!TIFFIsCODECConfigured(compression)) {
        const TIFFCodec *codec = TIFFFindCODEC(compression);
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "uses compression %u (%s), which this libtiff lacks" CONVERT, compression,
                    codec != NULL ? codec->name : "unknown");
    }
    if (kind > SAMPLEFORMAT_VOID || short_tag(tiff, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_YCBCR) {
        return FAIL(error, TARSUS_ERROR_INPUT, "holds %s, not heights" CONVERT,
                    kind > SAMPLEFORMAT_VOID ? "complex numbers" : "YCbCr colours");
    }
    if (bits != 16 && bits != 32 && bits != 64 && (bits != 8 || kind == SAMPLEFORMAT_IEEEFP)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "has %u-bit samples, which cannot be read" CONVERT,
                    bits);
    }
    /* libtiff hands over samples in this machine's byte order. */
    *format =
        (SampleFormat){NUMBER_UNSIGNED, bits / CHAR_BIT, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__};
    if (kind == SAMPLEFORMAT_INT || kind == SAMPLEFORMAT_IEEEFP) {
        format->kind = kind == SAMPLEFORMAT_INT ? NUMBER_SIGNED : NUMBER_FLOAT;
    }
    return TARSUS_OK;
}

static Status find_blocks(TIFF *tiff, TiffBlocks *blocks, Error *error)
{
    TRY(find_sample_format(tiff, &blocks->format, error));
    blocks->columns = long_tag(tiff, TIFFTAG_IMAGEWIDTH);
    blocks->rows = long_tag(tiff, TIFFTAG_IMAGELENGTH);
    TRY(elevation_grid_check(blocks->columns, blocks->rows, error));
    if (TIFFIsTiled(tiff)) {
        blocks->block_columns = long_tag(tiff, TIFFTAG_TILEWIDTH);
        blocks->block_rows = long_tag(tiff, TIFFTAG_TILELENGTH);
    } else {
        const uint32_t rows = long_tag(tiff, TIFFTAG_ROWSPERSTRIP);
        blocks->block_columns = blocks->columns;
        blocks->block_rows = rows < blocks->rows ? rows : blocks->rows;
    }
    const bool is_interleaved = short_tag(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
    blocks->stride = is_interleaved ? short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL) : 1;
    const double bytes = (double)blocks->block_columns * blocks->block_rows
        * (double)(blocks->stride * blocks->format.bytes);
    if (bytes == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: its strips or tiles are empty");
    }
    blocks->across = (blocks->columns - 1) / blocks->block_columns + 1;
    blocks->count = blocks->across * ((blocks->rows - 1) / blocks->block_rows + 1);
    if (bytes > MAX_BLOCK_BYTES || bytes * blocks->count > MAX_DECODED_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "has too many bands, or too large a strip or tile" CONVERT);
    }
    blocks->block_bytes = (size_t)bytes;
    return TARSUS_OK;
}

/* Done first, so that a download that was cut short is refused before its grid is allocated. */
static bool blocks_are_present(TIFF *tiff, const TiffBlocks *blocks, TiffInput *input)
{
    for (uint32_t i = 0; i < blocks->count && !input->ended_early; i++) {
        const uint64_t size = TIFFGetStrileByteCount(tiff, i);
        input->ended_early =
            size > input->size || TIFFGetStrileOffset(tiff, i) > input->size - size;
    }
    return !input->ended_early;
}

/* A float cannot tell large integers apart, so those are compared as they are. */
static float height_or_hole(double sample, const TiffBlocks *blocks)
{
    const bool is_hole = blocks->format.kind == NUMBER_FLOAT ? is_no_data(sample, blocks->no_data)
                                                             : sample == blocks->no_data;
    return is_hole ? NAN : (float)sample;
}

/* A sparse file leaves out the blocks that hold only no-data, or only 0 if it has no such value. */
static bool read_block(TIFF *tiff, const TiffBlocks *blocks, uint32_t index, uint8_t *buffer,
                       ElevationGrid *grid)
{
    const size_t left = (size_t)(index % blocks->across) * blocks->block_columns;
    const size_t top = (size_t)(index / blocks->across) * blocks->block_rows;
    const size_t columns = blocks->columns - left < blocks->block_columns ? blocks->columns - left
                                                                          : blocks->block_columns;
    const size_t rows =
        blocks->rows - top < blocks->block_rows ? blocks->rows - top : blocks->block_rows;
    const size_t row_samples = blocks->block_columns * blocks->stride;
    const bool is_absent = TIFFGetStrileByteCount(tiff, index) == 0;
    if (!is_absent) {
        const tmsize_t room = (tmsize_t)blocks->block_bytes;
        const tmsize_t size = TIFFIsTiled(tiff) ? TIFFReadEncodedTile(tiff, index, buffer, room)
                                                : TIFFReadEncodedStrip(tiff, index, buffer, room);
        if (size < (tmsize_t)(rows * row_samples * blocks->format.bytes)) {
            return false;
        }
    }
    const float absent = geotiff_has_no_data(tiff) ? NAN : 0;
    for (size_t row = 0; row < rows; row++) {
        float *out = grid->samples + (top + row) * blocks->columns + left;
        for (size_t column = 0; column < columns; column++) {
            const size_t at = row * row_samples + column * blocks->stride;
            out[column] =
                is_absent ? absent : height_or_hole(sample_at(buffer, blocks->format, at), blocks);
        }
    }
    return true;
}

/* An image from a paint program or a terrain generator has a black and a white. A survey has not.
 */
static double white_of(SampleFormat format, const ElevationGrid *grid)
{
    if (georeference_is_set(&grid->place) || grid->scale != 1 || grid->offset != 0
        || format.kind == NUMBER_SIGNED) {
        return 0;
    }
    return format.kind == NUMBER_FLOAT ? 1 : ldexp(1, (int)format.bytes * CHAR_BIT) - 1;
}

static Status read_image(TIFF *tiff, TiffInput *input, Arena *arena, ElevationGrid *grid,
                         Error *error)
{
    TiffBlocks blocks = {.no_data = geotiff_no_data(tiff)};
    TRY(find_blocks(tiff, &blocks, error));
    if (!blocks_are_present(tiff, &blocks, input)) {
        return refuse_input(input, error);
    }
    TRY(elevation_grid_create(blocks.columns, blocks.rows, arena, grid, error));
    geotiff_describe(tiff, grid);
    grid->white = white_of(blocks.format, grid);
    uint8_t *buffer = calloc(blocks.block_bytes, 1);
    if (buffer == NULL) {
        return FAIL_MEMORY(error);
    }
    input->complaint.message[0] = '\0'; /* It may have complained of a tag that does not matter. */
    bool is_whole = true;
    for (uint32_t i = 0; is_whole && i < blocks.count; i++) {
        is_whole = read_block(tiff, &blocks, i, buffer, grid);
    }
    free(buffer);
    return is_whole ? TARSUS_OK : refuse_input(input, error);
}

/*
 * libtiff crashes if it carries on after failing to grow its table of tags. So it is abandoned when
 * memory runs out here, at the cost of the few blocks that it holds.
 */
static TIFF *open_input(TiffInput *input, TIFFOpenOptions *options)
{
    jmp_buf escape;
    if (setjmp(escape) != 0) {
        input->escape = NULL;
        return NULL;
    }
    input->escape = &escape;
    errno = 0;
    /* The mode is for reading, with no mapping. libtiff wants a write function even so. */
    TIFF *tiff = TIFFClientOpenExt("TIFF", "rm", input, read_input, read_input, seek_input,
                                   close_input, input_size, NULL, NULL, options);
    input->escape = NULL;
    input->out_of_memory = errno == ENOMEM; /* It drops some tags without a word. */
    return tiff;
}

Status tiff_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                   Error *error)
{
    if (size < 2 || (memcmp(bytes, "II", 2) != 0 && memcmp(bytes, "MM", 2) != 0)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is not a TIFF file");
    }
    TiffInput input = {bytes, size, .at = 0};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (options == NULL) {
        return FAIL_MEMORY(error);
    }
    TIFFOpenOptionsSetErrorHandlerExtR(options, note_error, &input);
    TIFFOpenOptionsSetWarningHandlerExtR(options, note_warning, &input);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, (tmsize_t)(2 * MAX_BLOCK_BYTES));
    TIFF *tiff = open_input(&input, options);
    TIFFOpenOptionsFree(options);
    const Status status = tiff == NULL || input.ended_early || input.out_of_memory
        ? refuse_input(&input, error)
        : read_image(tiff, &input, arena, grid, error);
    if (tiff != NULL) {
        TIFFClose(tiff);
    }
    return status;
}

#else

Status tiff_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                   Error *error)
{
    (void)bytes, (void)size, (void)arena, (void)grid;
    return FAIL(error, TARSUS_ERROR_INPUT,
                "cannot be read, as this Tarsus was built without libtiff; install libtiff-dev and "
                "build it again, or convert the file with GDAL: gdal_translate IN OUT.asc");
}

#endif
