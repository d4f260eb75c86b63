#include "formats/image/png_read.h"

#include "formats/elevation/packed_heights.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/*
 * stb_image inflates all that a file holds, however few pixels it has, in a buffer that it doubles
 * as it goes. Its allocator is the one place to stop that, and takes no context.
 */
typedef struct {
    uint64_t max_bytes; /* The size beyond which a buffer may not grow. */
    bool is_exceeded, out_of_memory;
} AllocationLimit;

static _Thread_local AllocationLimit allocation_limit;

/* Zeroed, since a damaged stream can make stb_image take bytes that it has not written. */
static void *allocate(size_t size)
{
    void *bytes = calloc(size, 1);
    allocation_limit.out_of_memory = bytes == NULL;
    return bytes;
}

static void *reallocate(void *bytes, size_t size)
{
    allocation_limit.is_exceeded = size > allocation_limit.max_bytes;
    void *grown = allocation_limit.is_exceeded ? NULL : realloc(bytes, size);
    allocation_limit.out_of_memory = grown == NULL && !allocation_limit.is_exceeded;
    return grown;
}

#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_MALLOC allocate
#define STBI_REALLOC reallocate
#define STBI_FREE free
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR

/* It declares functions that those choices leave undefined. */
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

#define SIGNATURE "\x89PNG\r\n\x1a\n"
#define CRC_POLYNOMIAL 0xedb88320U

enum {
    SIGNATURE_BYTES = sizeof SIGNATURE - 1,
    WORD = 4, /* Bytes in a chunk's length, its type or its checksum. */
    CHUNK_DATA = 2 * WORD,
    CHUNK_FRAME = 3 * WORD,
    HEADER_BYTES = 13,
    HEADER_DEPTH = 8,
    HEADER_COLOUR = 9,
    COLOUR_GREY = 0,
    COLOUR_PALETTE = 3,
    COLOUR_HAS_RGB = 2, /* These two are bits. */
    COLOUR_HAS_ALPHA = 4,
    SPARE_BYTES = 16 << 20,         /* Some writers leave a little data after the last pixel. */
    MAX_DEFLATE_RATIO = 1032,       /* A match of 258 bytes in two bits. */
    MAX_INFLATED_BYTES = 2000000000 /* Within an int, with room for what interlacing adds. */
};

typedef struct {
    uint8_t *header;
    const uint8_t *palette;
    size_t palette_count;
} PngChunks;

/* What stb_image has decoded. */
typedef struct {
    void *values;
    int columns, rows, channels;
    bool is_16_bit;
    const PngChunks *chunks;
    unsigned
        stretch; /* By which it has multiplied a palette's indices. 0 if there is no palette. */
} PngPixels;

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static void make_crc_table(uint32_t table[UINT8_MAX + 1])
{
    for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++) {
            table[byte] = table[byte] >> 1 ^ ((table[byte] & 1) != 0 ? CRC_POLYNOMIAL : 0);
        }
    }
}

static uint32_t checksum(const uint32_t table[UINT8_MAX + 1], const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc = crc >> 8 ^ table[(crc ^ bytes[i]) & UINT8_MAX];
    }
    return ~crc;
}

/* stb_image reads zeros past the end of a file and checks no checksum, so both are done here. */
static Status walk_chunks(uint8_t *bytes, size_t size, PngChunks *chunks, Error *error)
{
    if (memcmp(bytes, SIGNATURE, size < SIGNATURE_BYTES ? size : SIGNATURE_BYTES) != 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is not a PNG file");
    }
    uint32_t table[UINT8_MAX + 1];
    make_crc_table(table);
    for (size_t at = SIGNATURE_BYTES; at + CHUNK_FRAME <= size;) {
        const size_t length = big_endian(bytes + at);
        uint8_t *type = bytes + at + WORD;
        uint8_t *data = bytes + at + CHUNK_DATA;
        if (length > size - at - CHUNK_FRAME) {
            break;
        }
        if (checksum(table, type, WORD + length) != big_endian(data + length)) {
            return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: a checksum fails at byte %zu", at);
        }
        if (memcmp(type, "IEND", WORD) == 0) {
            return TARSUS_OK;
        }
        if (memcmp(type, "IHDR", WORD) == 0 && length == HEADER_BYTES && at == SIGNATURE_BYTES) {
            chunks->header = data;
        } else if (memcmp(type, "PLTE", WORD) == 0) {
            chunks->palette = data;
            chunks->palette_count = length / 3;
        } else if (memcmp(type, "tRNS", WORD) == 0) {
            type[1] = 'r'; /* Transparency is no part of a height, so it becomes a chunk to skip. */
        }
        at += CHUNK_FRAME + length;
    }
    return FAIL(error, TARSUS_ERROR_INPUT, "is truncated: it ends early, after %zu bytes", size);
}

static unsigned channel_at(const PngPixels *pixels, size_t index, int channel)
{
    const size_t at = index * (size_t)pixels->channels + (size_t)channel;
    return pixels->is_16_bit ? ((const uint16_t *)pixels->values)[at]
                             : ((const uint8_t *)pixels->values)[at];
}

static inline void colour_at(const PngPixels *pixels, size_t index, unsigned colour[3])
{
    const unsigned first = channel_at(pixels, index, 0);
    for (int part = 0; part < 3; part++) {
        if (pixels->stretch > 0) {
            colour[part] = pixels->chunks->palette[3 * (first / pixels->stretch) + (unsigned)part];
        } else {
            colour[part] = pixels->channels >= 3 ? channel_at(pixels, index, part) : first;
        }
    }
}

/* Rec. 601's weights, in thousandths so that a grey is exactly itself. */
static double luma_at(const void *pixels, size_t index)
{
    unsigned colour[3];
    colour_at(pixels, index, colour);
    return (299 * colour[0] + 587 * colour[1] + 114 * colour[2]) / 1000.0;
}

/* The 24 bits of an 8-bit colour as one number, or NaN if the pixel is transparent. */
static double packed_at(const void *context, size_t index)
{
    const PngPixels *pixels = context;
    unsigned colour[3];
    colour_at(pixels, index, colour);
    return pixels->channels == 4 && channel_at(pixels, index, 3) == 0
        ? (double)NAN
        : colour[0] << 16 | colour[1] << 8 | colour[2];
}

static Status check_indices(const PngPixels *pixels, size_t count, Error *error)
{
    for (size_t i = 0; pixels->stretch > 0 && i < count; i++) {
        const size_t index = channel_at(pixels, i, 0) / pixels->stretch;
        if (index >= pixels->chunks->palette_count) {
            return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: its palette has no colour %zu",
                        index);
        }
    }
    return TARSUS_OK;
}

static Status convert(const PngPixels *pixels, PixelEncoding encoding, Arena *arena,
                      ElevationGrid *grid, Error *error)
{
    const bool could_be_packed =
        !pixels->is_16_bit && (pixels->channels >= 3 || pixels->stretch > 0);
    const bool is_packed = encoding > ENCODING_GREY;
    if (is_packed && !could_be_packed) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is not in 8-bit colour, as a %s tile is; leave out encoding",
                    pixel_encoding_name(encoding));
    }
    TRY(elevation_grid_create(pixels->columns, pixels->rows, arena, grid, error));
    const size_t count = elevation_grid_count(grid);
    TRY(check_indices(pixels, count, error));
    for (size_t i = 0; i < count; i++) {
        grid->samples[i] =
            (float)(is_packed ? unpack_height(encoding, packed_at(pixels, i)) : luma_at(pixels, i));
    }
    if (!is_packed) {
        grid->is_grey = true;
        grid->white = pixels->is_16_bit ? UINT16_MAX : UINT8_MAX;
    }
    if (encoding == ENCODING_UNSET && could_be_packed) {
        grid->advice.encoding =
            guess_encoding(grid->columns, grid->rows, packed_at, luma_at, pixels);
    }
    return TARSUS_OK;
}

/* Each row begins with a byte that names its filter. */
static uint64_t inflated_size(const uint8_t *header)
{
    const unsigned colour =
        header[HEADER_COLOUR] == COLOUR_PALETTE ? COLOUR_GREY : header[HEADER_COLOUR];
    const unsigned channels =
        ((colour & COLOUR_HAS_RGB) != 0 ? 3U : 1U) + ((colour & COLOUR_HAS_ALPHA) != 0);
    const uint64_t row_bits = (uint64_t)big_endian(header) * channels * header[HEADER_DEPTH];
    return (1 + (row_bits + CHAR_BIT - 1) / CHAR_BIT) * big_endian(header + WORD);
}

/* stb_image allocates whatever the header asks for, before it has seen any pixel. */
static Status check_size(const uint8_t *header, size_t size, Error *error)
{
    if (header == NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: it does not begin with a header");
    }
    const uint32_t width = big_endian(header);
    const uint32_t height = big_endian(header + WORD);
    if ((uint64_t)width * height > MAX_IMAGE_PIXELS || inflated_size(header) > MAX_INFLATED_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is too large at %u by %u; a PNG may have %d pixels, and %d bytes of them",
                    width, height, MAX_IMAGE_PIXELS, MAX_INFLATED_BYTES);
    }
    if (inflated_size(header) > (uint64_t)size * MAX_DEFLATE_RATIO) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: %zu bytes cannot hold %u by %u pixels",
                    size, width, height);
    }
    return TARSUS_OK;
}

static Status refuse_undecoded(Error *error)
{
    if (allocation_limit.out_of_memory) {
        return FAIL_MEMORY(error);
    }
    if (allocation_limit.is_exceeded) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is damaged: it holds far more data than its pixels take; export it again");
    }
    const char *reason = stbi_failure_reason();
    return FAIL(error, TARSUS_ERROR_INPUT, "cannot be decoded as a PNG: %s",
                reason != NULL && reason[0] != '\0' ? reason : "damaged");
}

static Status load_pixels(const uint8_t *bytes, size_t size, PngPixels *pixels, Error *error)
{
    const uint8_t *header = pixels->chunks->header;
    /* The file's own data grow by doubling too. Interlacing adds less than inflated_size again. */
    allocation_limit =
        (AllocationLimit){.max_bytes = 2 * (inflated_size(header) + size + SPARE_BYTES)};
#ifdef STB_IMAGE_IMPLEMENTATION
    stbi__g_failure_reason = NULL; /* Some faults give no reason, and would leave an older one. */
#endif
    int *columns = &pixels->columns;
    int *rows = &pixels->rows;
    int *channels = &pixels->channels;
    pixels->values = pixels->is_16_bit
        ? (void *)stbi_load_16_from_memory(bytes, (int)size, columns, rows, channels, 0)
        : (void *)stbi_load_from_memory(bytes, (int)size, columns, rows, channels, 0);
    return pixels->values != NULL ? TARSUS_OK : refuse_undecoded(error);
}

Status png_decode(uint8_t *bytes, size_t size, PixelEncoding encoding, Arena *arena,
                  ElevationGrid *grid, Error *error)
{
    PngChunks chunks = {0};
    TRY(walk_chunks(bytes, size, &chunks, error));
    TRY(check_size(chunks.header, size, error));
    PngPixels pixels = {.is_16_bit = chunks.header[HEADER_DEPTH] == 16, .chunks = &chunks};
    /* stb_image does not check indices against the palette, so it is asked for them as greys. */
    const bool is_indexed = chunks.header[HEADER_COLOUR] == COLOUR_PALETTE && !pixels.is_16_bit;
    if (is_indexed) {
        chunks.header[HEADER_COLOUR] = COLOUR_GREY;
    }
    TRY(load_pixels(bytes, size, &pixels, error));
    pixels.stretch = is_indexed ? UINT8_MAX / ((1U << chunks.header[HEADER_DEPTH]) - 1) : 0;
    const Status status = convert(&pixels, encoding, arena, grid, error);
    stbi_image_free(pixels.values);
    return status;
}
