/* Writes JPEG files and reads them back with an independent decoder, and checks Huffman codes. */
#include "base/random.h"
#include "base/scalar.h"
#include "formats/image/huffman.h"
#include "formats/image/picture.h"
#include "support/capture.h"
#include "support/files.h"
#include "support/suite.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

static const int shapes[][2] = {{1, 1}, {16, 16}, {17, 15}, {3, 300}, {333, 130}};

static void write_out(void *writer, const uint8_t *bytes, size_t size)
{
    writer_bytes(writer, bytes, size);
}

/* The greatest error in any channel of any pixel. */
static int round_trip_error(const Picture *picture)
{
    Writer *writer = capture_begin();
    ck_assert_int_eq(picture_encode(picture, write_out, writer, NULL), TARSUS_OK);
    size_t size = 0;
    const uint8_t *file = (const uint8_t *)capture_end(writer, &size);
    int got[3] = {0};
    const uint8_t *read =
        until_exit(stbi_load_from_memory(file, (int)size, &got[0], &got[1], &got[2], 0));
    ck_assert(got[0] == picture->width && got[1] == picture->height && got[2] == 3);
    int worst = 0;
    for (int i = 0; i < 3 * got[0] * got[1]; i++) {
        worst = clamp_int(abs(read[i] - picture->pixels[i]), worst, UINT8_MAX);
    }
    return worst;
}

START_TEST(smooth_colours_read_back)
{
    const int width = shapes[_i][0];
    const int count = width * shapes[_i][1];
    uint8_t *pixels = until_exit(malloc(3 * (size_t)count));
    for (int i = 0; i < 3 * count; i++) {
        const int x = i / 3 % width;
        const int y = i / 3 / width;
        pixels[i] = (uint8_t)(128 + 120 * sin((x + (i % 3 - 1) * y) / 150.0 + 2 * (i % 3)));
    }
    ck_assert_int_le(round_trip_error(&(Picture){pixels, width, shapes[_i][1], 3, 88}), 6);
}
END_TEST

/* Greys have no chroma to lose. Noise has the largest coefficients, and squares the longest gaps.
 */
START_TEST(the_best_quality_keeps_any_greys)
{
    const int *shape = shapes[_i / 2];
    const size_t count = (size_t)shape[0] * (size_t)shape[1];
    uint8_t *pixels = until_exit(malloc(3 * count));
    for (size_t i = 0; i < count; i++) {
        const size_t square = i % (size_t)shape[0] + i / (size_t)shape[0];
        memset(pixels + 3 * i, _i % 2 == 0 ? (uint8_t)random_at(7, i) : (int)(square % 2 * 255), 3);
    }
    ck_assert_int_le(round_trip_error(&(Picture){pixels, shape[0], shape[1], 3, 100}), 2);
}
END_TEST

/* Fibonacci counts give the deepest tree. Each string of `limit` bits must begin with one code. */
START_TEST(limited_codes_are_complete_and_no_prefix_of_each_other)
{
    enum { SYMBOLS = 40 };
    const int limit = _i;
    uint32_t counts[SYMBOLS] = {0, 1};
    for (int i = 2; i < SYMBOLS; i++) {
        counts[i] = counts[i - 1] + counts[i - 2];
    }
    HuffmanCode codes[SYMBOLS];
    huffman_build(counts, SYMBOLS, limit, codes);
    ck_assert_int_eq(codes[0].length, 0);
    int faults = 0;
    for (int bits = 0; bits < 1 << limit; bits++) {
        int matches = 0;
        for (int i = 1; i < SYMBOLS; i++) {
            matches +=
                codes[i].length > limit || bits >> (limit - codes[i].length) == codes[i].bits;
        }
        faults += matches != 1;
    }
    ck_assert_int_eq(faults, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, smooth_colours_read_back, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, the_best_quality_keeps_any_greys, 0, 2 * COUNT_OF(shapes));
    tcase_add_loop_test(tests, limited_codes_are_complete_and_no_prefix_of_each_other, 9,
                        HUFFMAN_MAX_LENGTH + 1);
}
