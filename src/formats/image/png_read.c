#include "formats/image/png_read.h"

#include <limits.h>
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

/* Rec. 601's weights, in thousandths so that a grey is exactly itself. */
static float luma(unsigned red, unsigned green, unsigned blue)
{
    return (float)((299 * red + 587 * green + 114 * blue) / 1000.0);
}

static void convert_direct(const void *pixels, bool is_16_bit, size_t channels, size_t count,
                           float *samples)
{
    for (size_t i = 0; i < count; i++) {
        unsigned colour[3];
        for (size_t part = 0; part < 3; part++) {
            const size_t at = i * channels + (channels >= 3 ? part : 0);
            colour[part] =
                is_16_bit ? ((const uint16_t *)pixels)[at] : ((const uint8_t *)pixels)[at];
        }
        samples[i] = luma(colour[0], colour[1], colour[2]);
    }
}

/* `greys` are the indices, which stb_image has stretched to reach 255. */
static Status convert_indexed(const uint8_t *greys, const PngChunks *chunks, size_t count,
                              float *samples, Error *error)
{
    const unsigned stretch = UINT8_MAX / ((1U << chunks->header[HEADER_DEPTH]) - 1);
    for (size_t i = 0; i < count; i++) {
        const size_t index = greys[i] / stretch;
        if (index >= chunks->palette_count) {
            return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: its palette has no colour %zu",
                        index);
        }
        const uint8_t *colour = chunks->palette + 3 * index;
        samples[i] = luma(colour[0], colour[1], colour[2]);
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

/* Sets the raster's columns and rows too. */
static Status load_pixels(const uint8_t *bytes, size_t size, const uint8_t *header, Raster *raster,
                          void **pixels, int *channels, Error *error)
{
    /* The file's own data grow by doubling too. Interlacing adds less than inflated_size again. */
    allocation_limit =
        (AllocationLimit){.max_bytes = 2 * (inflated_size(header) + size + SPARE_BYTES)};
#ifdef STB_IMAGE_IMPLEMENTATION
    stbi__g_failure_reason = NULL; /* Some faults give no reason, and would leave an older one. */
#endif
    int *columns = &raster->columns;
    int *rows = &raster->rows;
    *pixels = header[HEADER_DEPTH] == 16
        ? (void *)stbi_load_16_from_memory(bytes, (int)size, columns, rows, channels, 0)
        : (void *)stbi_load_from_memory(bytes, (int)size, columns, rows, channels, 0);
    return *pixels != NULL ? TARSUS_OK : refuse_undecoded(error);
}

Status png_decode(uint8_t *bytes, size_t size, Arena *arena, Raster *raster, Error *error)
{
    PngChunks chunks = {0};
    TRY(walk_chunks(bytes, size, &chunks, error));
    TRY(check_size(chunks.header, size, error));
    /* stb_image does not check indices against the palette, so it is asked for them as greys. */
    const bool is_16_bit = chunks.header[HEADER_DEPTH] == 16;
    const bool is_indexed = chunks.header[HEADER_COLOUR] == COLOUR_PALETTE && !is_16_bit;
    if (is_indexed) {
        chunks.header[HEADER_COLOUR] = COLOUR_GREY;
    }
    void *pixels = NULL;
    int channels = 0;
    TRY(load_pixels(bytes, size, chunks.header, raster, &pixels, &channels, error));
    const size_t count = (size_t)raster->columns * (size_t)raster->rows;
    float *samples = arena_zeroed(arena, count * sizeof *samples);
    Status status = TARSUS_OK;
    if (samples == NULL) {
        status = FAIL_MEMORY(error);
    } else if (is_indexed) {
        status = convert_indexed(pixels, &chunks, count, samples, error);
    } else {
        convert_direct(pixels, is_16_bit, (size_t)channels, count, samples);
    }
    stbi_image_free(pixels);
    raster->samples = samples;
    raster->gain = 1.0 / (is_16_bit ? UINT16_MAX : UINT8_MAX);
    return status;
}
