/* The format is that of ITU-T T.81, in a JFIF file. */
#include "formats/image/jpeg_write.h"

#include "formats/image/huffman.h"
#include "formats/image/jpeg_blocks.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARKER = 0xFF,
    MARKER_FRAME = 0xC0,
    MARKER_HUFFMAN = 0xC4,
    MARKER_START = 0xD8,
    MARKER_END = 0xD9,
    MARKER_SCAN = 0xDA,
    MARKER_QUANTISER = 0xDB,
    MARKER_JFIF = 0xE0
};

enum {
    JPEG_TABLES = 4, /* DC and AC for luma, then DC and AC for chroma. */
    JPEG_SYMBOLS = 256,
    REST_IS_ZERO = 0x00,
    SIXTEEN_ZEROS = 0xF0
};

/* A symbol and the bits that follow its code. The symbol's low four bits say how many. */
typedef struct {
    uint8_t table, symbol;
    uint16_t bits;
} JpegToken;

typedef struct {
    JpegQuantiser quantiser;
    uint8_t zigzag[JPEG_BLOCK]; /* The coefficients' indices, in the order of the file. */
    /* No code may be all ones, so that one goes to an extra symbol. */
    uint32_t counts[JPEG_TABLES][JPEG_SYMBOLS + 1];
    HuffmanCode codes[JPEG_TABLES][JPEG_SYMBOLS + 1];
    ByteSink sink;
    void *context;
    size_t used;
    uint8_t buffer[4096];
    size_t token_count;
    JpegToken tokens[];
} Jpeg;

static void lay_zigzag(uint8_t *order)
{
    for (int diagonal = 0; diagonal < 2 * JPEG_SIDE - 1; diagonal++) {
        for (int i = 0; i <= diagonal; i++) {
            const int y = diagonal % 2 == 1 ? i : diagonal - i;
            if (y < JPEG_SIDE && diagonal - y < JPEG_SIDE) {
                *order++ = (uint8_t)(y * JPEG_SIDE + diagonal - y);
            }
        }
    }
}

static inline void add_token(Jpeg *jpeg, int table, int symbol, int bits)
{
    jpeg->counts[table][symbol]++;
    jpeg->tokens[jpeg->token_count++] =
        (JpegToken){(uint8_t)table, (uint8_t)symbol, (uint16_t)bits};
}

/* A negative value is sent as its ones' complement. */
static inline void add_coefficient(Jpeg *jpeg, int table, int zeros_before, int value)
{
    const int size = 31 - __builtin_clz(2 * (unsigned)abs(value) + 1);
    add_token(jpeg, table, 16 * zeros_before + size, value < 0 ? value + (1 << size) - 1 : value);
}

static void add_block(Jpeg *jpeg, int dc_table, const int16_t block[JPEG_BLOCK], int dc_before)
{
    add_coefficient(jpeg, dc_table, 0, block[0] - dc_before);
    /* The places of the coefficients that are not 0, found without a branch to mispredict. */
    uint8_t places[JPEG_BLOCK] = {0};
    int count = 1;
    for (int at = 1; at < JPEG_BLOCK; at++) {
        places[count] = (uint8_t)at;
        count += block[jpeg->zigzag[at]] != 0;
    }
    for (int i = 1; i < count; i++) {
        int zeros = places[i] - places[i - 1] - 1;
        for (; zeros >= 16; zeros -= 16) {
            add_token(jpeg, dc_table + 1, SIXTEEN_ZEROS, 0);
        }
        add_coefficient(jpeg, dc_table + 1, zeros, block[jpeg->zigzag[places[i]]]);
    }
    if (places[count - 1] < JPEG_BLOCK - 1) {
        add_token(jpeg, dc_table + 1, REST_IS_ZERO, 0);
    }
}

static void add_units(Jpeg *jpeg, const Picture *picture)
{
    int dc[3] = {0}; /* Of each component's last block. */
    for (int top = 0; top < picture->height; top += JPEG_UNIT_SIDE) {
        for (int left = 0; left < picture->width; left += JPEG_UNIT_SIDE) {
            int16_t blocks[JPEG_UNIT_BLOCKS][JPEG_BLOCK];
            jpeg_unit_coefficients(&jpeg->quantiser, picture, left, top, blocks);
            for (int i = 0; i < JPEG_UNIT_BLOCKS; i++) {
                const int component = i < JPEG_LUMA_BLOCKS ? 0 : i - JPEG_LUMA_BLOCKS + 1;
                add_block(jpeg, component == 0 ? 0 : 2, blocks[i], dc[component]);
                dc[component] = blocks[i][0];
            }
        }
    }
}

static inline void emit_byte(Jpeg *jpeg, uint8_t byte)
{
    if (jpeg->used == sizeof jpeg->buffer) {
        jpeg->sink(jpeg->context, jpeg->buffer, jpeg->used);
        jpeg->used = 0;
    }
    jpeg->buffer[jpeg->used++] = byte;
}

static void emit_marker(Jpeg *jpeg, uint8_t marker)
{
    emit_byte(jpeg, MARKER);
    emit_byte(jpeg, marker);
}

static void emit_segment(Jpeg *jpeg, uint8_t marker, const uint8_t *bytes, size_t size)
{
    emit_marker(jpeg, marker);
    emit_byte(jpeg, (uint8_t)((size + 2) >> 8));
    emit_byte(jpeg, (uint8_t)(size + 2));
    for (size_t i = 0; i < size; i++) {
        emit_byte(jpeg, bytes[i]);
    }
}

static void emit_quantiser(Jpeg *jpeg, int table)
{
    uint8_t bytes[1 + JPEG_BLOCK] = {(uint8_t)table};
    for (int i = 0; i < JPEG_BLOCK; i++) {
        bytes[1 + i] = jpeg->quantiser.steps[table][jpeg->zigzag[i]];
    }
    emit_segment(jpeg, MARKER_QUANTISER, bytes, sizeof bytes);
}

/* The table's class and number, how many codes have each length, and their symbols in order. */
static void emit_codes(Jpeg *jpeg, int table)
{
    uint8_t bytes[1 + HUFFMAN_MAX_LENGTH + JPEG_SYMBOLS] = {(uint8_t)(table % 2 * 16 + table / 2)};
    size_t size = 1 + HUFFMAN_MAX_LENGTH;
    for (int length = 1; length <= HUFFMAN_MAX_LENGTH; length++) {
        for (int symbol = 0; symbol < JPEG_SYMBOLS; symbol++) {
            if (jpeg->codes[table][symbol].length == length) {
                bytes[length]++;
                bytes[size++] = (uint8_t)symbol;
            }
        }
    }
    emit_segment(jpeg, MARKER_HUFFMAN, bytes, size);
}

static void emit_headers(Jpeg *jpeg, int width, int height)
{
    /* Version 1.1, square pixels, and no thumbnail. */
    static const uint8_t jfif[] = {'J', 'F', 'I', 'F', 0, 1, 1, 0, 0, 1, 0, 1, 0, 0};
    /* Three components, each with its number, its blocks in a unit and its quantiser. */
    static const uint8_t components[] = {3, 1, 0x22, 0, 2, 0x11, 1, 3, 0x11, 1};
    /* Three components, each with its number and its Huffman tables, and all coefficients. */
    static const uint8_t scan[] = {3, 1, 0x00, 2, 0x11, 3, 0x11, 0, JPEG_BLOCK - 1, 0};
    uint8_t frame[5 + sizeof components] = {8, (uint8_t)(height >> 8), (uint8_t)height,
                                            (uint8_t)(width >> 8), (uint8_t)width};
    memcpy(frame + 5, components, sizeof components);
    emit_marker(jpeg, MARKER_START);
    emit_segment(jpeg, MARKER_JFIF, jfif, sizeof jfif);
    emit_quantiser(jpeg, 0);
    emit_quantiser(jpeg, 1);
    emit_segment(jpeg, MARKER_FRAME, frame, sizeof frame);
    for (int table = 0; table < JPEG_TABLES; table++) {
        emit_codes(jpeg, table);
    }
    emit_segment(jpeg, MARKER_SCAN, scan, sizeof scan);
}

/* Emits the whole bytes among the low `count` bits, and returns the count that is left. */
static unsigned emit_bits(Jpeg *jpeg, uint64_t bits, unsigned count)
{
    for (; count >= 8; count -= 8) {
        const uint8_t byte = (uint8_t)(bits >> (count - 8));
        emit_byte(jpeg, byte);
        if (byte == MARKER) {
            emit_byte(jpeg, 0);
        }
    }
    return count;
}

static void emit_tokens(Jpeg *jpeg)
{
    uint64_t bits = 0;
    unsigned count = 0;
    for (size_t i = 0; i < jpeg->token_count; i++) {
        const JpegToken token = jpeg->tokens[i];
        const HuffmanCode code = jpeg->codes[token.table][token.symbol];
        const unsigned size = token.symbol % 16U;
        bits = (bits << code.length | code.bits) << size | token.bits;
        count += code.length + size;
        if (count >= 32) {
            count = emit_bits(jpeg, bits, count);
        }
    }
    emit_bits(jpeg, bits << 7 | 0x7F, count + 7); /* The last byte is filled with ones. */
}

static size_t units_along(int pixels)
{
    return ((size_t)pixels + JPEG_UNIT_SIDE - 1) / JPEG_UNIT_SIDE;
}

Status jpeg_encode(const Picture *picture, ByteSink sink, void *context, Error *error)
{
    const size_t blocks =
        units_along(picture->width) * units_along(picture->height) * JPEG_UNIT_BLOCKS;
    Jpeg *jpeg = malloc(sizeof *jpeg + blocks * JPEG_BLOCK * sizeof(JpegToken));
    if (jpeg == NULL) {
        return FAIL_MEMORY(error);
    }
    *jpeg = (Jpeg){.sink = sink, .context = context};
    jpeg_quantiser_init(&jpeg->quantiser, picture->jpeg_quality);
    lay_zigzag(jpeg->zigzag);
    add_units(jpeg, picture);
    for (int table = 0; table < JPEG_TABLES; table++) {
        jpeg->counts[table][JPEG_SYMBOLS] = 1;
        huffman_build(jpeg->counts[table], JPEG_SYMBOLS + 1, HUFFMAN_MAX_LENGTH,
                      jpeg->codes[table]);
    }
    emit_headers(jpeg, picture->width, picture->height);
    emit_tokens(jpeg);
    emit_marker(jpeg, MARKER_END);
    sink(context, jpeg->buffer, jpeg->used);
    free(jpeg);
    return TARSUS_OK;
}
