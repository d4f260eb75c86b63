/*
 * The `image` node. Its files are put together here byte by byte, with none of the program's
 * writers.
 */
#include "support/elevation_files.h"
#include "terrain/ground.h"

#include <stdio.h>

enum { GREY = 0, RGB = 2, PALETTE = 3, GREY_ALPHA = 4, RGBA = 6, LEVELS = 65536 };

typedef struct {
    uint8_t at[8 * LEVELS];
    size_t size;
} Bytes;

static void put(Bytes *bytes, uint32_t value, int width)
{
    while (width-- > 0) {
        bytes->at[bytes->size++] = (uint8_t)(value >> (8 * width));
    }
}

static void put_chunk(Bytes *png, const char *type, const uint8_t *data, size_t size)
{
    put(png, (uint32_t)size, 4);
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < 4 + size; i++) {
        put(png, i < 4 ? (uint8_t)type[i] : data[i - 4], 1);
        crc ^= png->at[png->size - 1];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc % 2 * 0xedb88320U);
        }
    }
    put(png, ~crc, 4);
}

/* A zlib stream with a stored block for each row. */
static void put_rows(Bytes *stream, const uint8_t *pixels, size_t row_bytes, uint32_t rows)
{
    uint32_t a = 1;
    uint32_t b = 0;
    put(stream, 0x7801, 2);
    for (uint32_t row = 0; row < rows; row++) {
        const uint32_t swapped = __builtin_bswap16((uint16_t)(row_bytes + 1));
        put(stream, row == rows - 1, 1);
        put(stream, swapped << 16 | (swapped ^ 0xffff), 4);
        for (size_t i = 0; i <= row_bytes; i++) {
            put(stream, i == 0 ? 0 : *pixels++, 1);
            a = (a + stream->at[stream->size - 1]) % 65521;
            b = (b + a) % 65521;
        }
    }
    put(stream, b << 16 | a, 4);
}

/* Around a zlib stream. */
static Bytes *png_around(uint32_t columns, uint32_t rows, int depth, int colour, bool is_interlaced,
                         const Bytes *stream)
{
    static const uint8_t palette[] = {255, 255, 255, 0, 0, 0, 51, 51, 51, 255, 0, 0};
    static Bytes png;
    static Bytes part;
    png.size = part.size = 0;
    put(&png, 0x89504e47, 4);
    put(&png, 0x0d0a1a0a, 4);
    put(&part, columns, 4);
    put(&part, rows, 4);
    put(&part, (uint32_t)(depth << 8 | colour), 2);
    put(&part, is_interlaced, 3);
    put_chunk(&png, "IHDR", part.at, part.size);
    if (colour == PALETTE) {
        put_chunk(&png, "PLTE", palette, sizeof palette);
        put_chunk(&png, "tRNS", palette + 3, 2);
    }
    put_chunk(&png, "IDAT", stream->at, stream->size);
    put_chunk(&png, "IEND", NULL, 0);
    return &png;
}

static Bytes *png_of(uint32_t columns, uint32_t rows, int depth, int colour, const uint8_t *pixels,
                     size_t row_bytes)
{
    static Bytes stream;
    stream.size = 0;
    put_rows(&stream, pixels, row_bytes, rows);
    return png_around(columns, rows, depth, colour, false, &stream);
}

static Heights image(const char *resolution, const char *keys)
{
    return ground(formatted("'resolution': %s, 'height': {'type': 'image', %s}", resolution, keys));
}

static void assert_refused(const char *keys, const char *part)
{
    const char *message =
        parse_error(formatted("{'terrain': {'height': {'type': 'image', %s}}}", keys), NULL);
    ck_assert_msg(strstr(message, "terrain.height") != NULL && strstr(message, part) != NULL,
                  "wanted: %s\ngot:    %s", part, message);
}

START_TEST(all_sixteen_bits_are_kept)
{
    static const char *const files[] = {"a.png", "a.r16", "a.RAW"};
    static Bytes pixels;
    scratch_enter();
    for (uint32_t level = 0; level < LEVELS; level++) {
        put(&pixels, _i == 0 ? level : __builtin_bswap16((uint16_t)level), 2);
    }
    const Bytes *file = _i == 0 ? png_of(256, 256, 16, GREY, pixels.at, 512) : &pixels;
    save_bytes(files[_i], file->at, file->size);
    const Heights heights = image("256", formatted("'file': '%s', 'max': 65535", files[_i]));
    int wrong = 0;
    for (int level = 0; level < LEVELS; level++) {
        wrong += heights.at[level] != (float)level;
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

/* Each is white, black, a fifth of white, and then red or its grey. */
static const struct {
    int depth, colour;
    size_t size;
    uint8_t pixels[24];
} kinds[] = {
    {8, GREY, 4, {255, 0, 51, 76}},
    {8, GREY_ALPHA, 8, {255, 0, 0, 9, 51, 255, 76, 1}},
    {8, RGB, 12, {255, 255, 255, 0, 0, 0, 51, 51, 51, 255, 0, 0}},
    {8, RGBA, 16, {255, 255, 255, 0, 0, 0, 0, 9, 51, 51, 51, 255, 255, 0, 0, 1}},
    {16, RGB, 24, {255, 255, 255, 255, 255, 255, 0,  0,  0,   0,
                   0,   0,   51,  51,  51,  51,  51, 51, 255, 255}},
    {8, PALETTE, 4, {0, 1, 2, 3}},
    {2, PALETTE, 2, {0x10, 0xb0}},
};

static Bytes *small_png(int kind)
{
    return png_of(2, 2, kinds[kind].depth, kinds[kind].colour, kinds[kind].pixels,
                  kinds[kind].size / 2);
}

START_TEST(every_kind_of_png_is_read_and_sampled_bilinearly)
{
    scratch_enter();
    const Bytes *png = small_png(_i);
    save_bytes("a.png", png->at, png->size);
    const Heights heights = image("[5, 3]", "'file': 'a.png', 'min': -10, 'max': 10");
    const double red = _i < 2 ? 76 / 255.0 : 0.299;
    for (int row = 0; row < 3; row++) {
        for (int i = 0; i < 5; i++) {
            const double grey = lerp(lerp(1, 0, i / 4.0), lerp(0.2, red, i / 4.0), row / 2.0);
            ck_assert_double_eq_tol(height_at(heights, i, row), 20 * grey - 10, 1e-5);
        }
    }
}
END_TEST

START_TEST(a_png_cut_short_or_changed_anywhere_is_refused)
{
    scratch_enter();
    Bytes *png = small_png(5);
    for (size_t size = 0; size < png->size; size++) {
        save_bytes("a.png", png->at, size);
        assert_refused("'file': 'a.png'", size == 0 ? "a.png is empty" : "a.png is truncated");
        png->at[size] ^= 4;
        save_bytes("a.png", png->at, png->size);
        assert_refused("'file': 'a.png'", "a.png is ");
        png->at[size] ^= 4;
    }
}
END_TEST

START_TEST(a_raw_file_takes_its_shape_from_keys_or_its_sidecar)
{
    static const uint8_t six[] = {0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 255, 255};
    scratch_enter();
    save_bytes("a.r16", six, sizeof six);
    assert_refused("'file': 'a.r16'", "has 12 bytes, which is no square");
    const Heights wide = image("[3, 2]", "'file': 'a.r16', 'width': 3, 'min': 7, 'max': 65542");
    ck_assert(height_at(wide, 2, 0) == 9 && height_at(wide, 0, 1) == 10);
    file_write("a.r16.json", requoted("{'width': 3, 'height': 2, 'min': 7, 'max': 65542}"));
    assert_same_heights(image("[3, 2]", "'file': 'a.r16'"), wide);
    const Heights tall = image("[2, 3]", "'file': 'a.r16', 'width': 2, 'height': 3");
    ck_assert(height_at(tall, 0, 1) == 9);

    /* What is left is a square, but the sidecar knows better. */
    save_bytes("a.r16", six, 8);
    assert_refused("'file': 'a.r16'", "a.r16 is truncated: it has 8 bytes, but 3 by 2 samples");
    assert_refused("'file': 'a.r16', 'width': 1, 'height': 2", "a.r16 is too long");
    file_write("a.r16.json", requoted("{'width': 2.5}"));
    assert_refused("'file': 'a.r16'", "a.r16.json:1:11: width: must be a whole number");
}
END_TEST

START_TEST(floats_are_heights_and_must_be_finite)
{
    float samples[] = {-431.5F, 8848.86F, 1e-3F, 0};
    scratch_enter();
    save_bytes("a.r32", samples, sizeof samples);
    file_write("a.r32.json", requoted("{'min': -431.5, 'max': 8848.86}"));
    ck_assert_mem_eq(image("2", "'file': 'a.r32'").at, samples, sizeof samples);
    save_bytes("a.r32", samples, sizeof samples - 1);
    assert_refused("'file': 'a.r32'", "truncated");
    samples[2] = INFINITY;
    save_bytes("a.r32", samples, sizeof samples);
    assert_refused("'file': 'a.r32'", "a.r32 holds an infinity at sample 2");
    assert_refused("'file': 'b.r32'", "b.r32 cannot be read");
    assert_refused("'file': 'a.jpg'", "must end in .png, .tif, .exr,");
    assert_refused("'min': 0", "image needs the key file");
}
END_TEST

/* Gives a small PNG a header of other dimensions. */
static void save_claiming(uint32_t side, int colour)
{
    Bytes *png = png_of(side, 1, 16, colour, kinds[0].pixels, 2);
    static Bytes header;
    header.size = 0;
    put(&header, side, 4);
    put(&header, side, 4);
    put(&header, (uint32_t)(16 << 8 | colour), 2);
    put(&header, 0, 3);
    const size_t size = png->size;
    png->size = strlen(".PNG....");
    put_chunk(png, "IHDR", header.at, header.size);
    save_bytes("a.png", png->at, size);
}

START_TEST(a_header_is_not_believed_beyond_what_the_file_could_hold)
{
    scratch_enter();
    save_claiming(16385, RGB);
    assert_refused("'file': 'a.png'", "bytes cannot hold 16385 by 16385 pixels");
    save_claiming(16384, RGBA);
    assert_refused("'file': 'a.png'", "is too large at 16384 by 16384");
    save_claiming(16386, GREY);
    assert_refused("'file': 'a.png'", "is too large at 16386 by 16386");
}
END_TEST

/* A Huffman code goes from its highest bit, into bytes that fill from their lowest. */
static void put_code(Bytes *stream, size_t *bits, uint32_t code, int width)
{
    for (; width-- > 0; ++*bits) {
        if (*bits % 8 == 0) {
            put(stream, 0, 1);
        }
        stream->at[stream->size - 1] |= (uint8_t)((code >> width & 1) << *bits % 8);
    }
}

/* A zlib stream of zeros in deflate's fixed codes, 258 to a match. */
static const Bytes *zeros(size_t count)
{
    static Bytes stream;
    size_t bits = 0;
    stream.size = 0;
    put(&stream, 0x7801, 2);
    put_code(&stream, &bits, 6, 3);
    for (size_t done = 0; done < count;) {
        const bool is_match = done > 0 && count - done >= 258;
        put_code(&stream, &bits, is_match ? 0xc5 << 5 : 0x30, is_match ? 13 : 8);
        done += is_match ? 258 : 1;
    }
    put_code(&stream, &bits, 0, 7);
    put(&stream, (uint32_t)(count % 65521) << 16 | 1, 4);
    return &stream;
}

static void save_black(uint32_t columns, uint32_t rows, int depth, bool is_interlaced,
                       const Bytes *stream)
{
    const Bytes *png = png_around(columns, rows, depth, GREY, is_interlaced, stream);
    save_bytes("a.png", png->at, png->size);
}

START_TEST(data_after_the_last_pixel_are_passed_over_unless_they_are_huge)
{
    scratch_enter();
    save_black(2, 2, 8, false, zeros(16 << 20));
    ck_assert(image("2", "'file': 'a.png', 'min': 3").at[3] == 3);
    save_black(2, 2, 8, false, zeros(64 << 20));
    assert_refused("'file': 'a.png'", "a.png is damaged: it holds far more data than its pixels");

    /* stb_image has no words for an unknown type of block, and must not repeat its last. */
    static Bytes reserved_block;
    put(&reserved_block, 0x78010700, 4);
    save_black(2, 2, 8, false, &reserved_block);
    assert_refused("'file': 'a.png'", "a.png cannot be decoded as a PNG: damaged");
}
END_TEST

/* Interlacing adds most where each row of each pass is a filter's byte and one more. */
START_TEST(a_narrow_interlaced_png_has_no_surplus)
{
    enum { ROWS = 1 << 23 };
    scratch_enter();
    save_black(5, ROWS, 1, true, zeros((size_t)ROWS / 8 * 15 * 2));
    ck_assert(image("2", "'file': 'a.png', 'min': 3").at[3] == 3);
}
END_TEST

START_TEST(a_sidecar_may_not_repeat_a_key)
{
    scratch_enter();
    file_write("a.r16", "12345678");
    file_write("a.r16.json", requoted("{'min': 0, 'max': 9, 'Min': 5}"));
    assert_refused("'file': 'a.r16'", "a.r16.json:1:22: min: given twice");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_sixteen_bits_are_kept, 0, 3);
    tcase_add_loop_test(tests, every_kind_of_png_is_read_and_sampled_bilinearly, 0,
                        COUNT_OF(kinds));
    tcase_add_test(tests, a_png_cut_short_or_changed_anywhere_is_refused);
    tcase_add_test(tests, a_raw_file_takes_its_shape_from_keys_or_its_sidecar);
    tcase_add_test(tests, floats_are_heights_and_must_be_finite);
    tcase_add_test(tests, a_header_is_not_believed_beyond_what_the_file_could_hold);
    tcase_add_test(tests, data_after_the_last_pixel_are_passed_over_unless_they_are_huge);
    tcase_add_test(tests, a_narrow_interlaced_png_has_no_surplus);
    tcase_add_test(tests, a_sidecar_may_not_repeat_a_key);
}
