/* Writes PNG files and reads them back with an independent decoder. */
#include "base/random.h"
#include "base/scalar.h"
#include "export/heightmap/heightmap.h"
#include "formats/image/png_write.h"
#include "formats/image/stb_write.h"
#include "support/capture.h"
#include "support/files.h"
#include "support/suite.h"

#include <cjson/cJSON.h>
#include <stb_image.h>
#include <stdlib.h>

enum { SIGNATURE_SIZE = 8, CHUNK_OVERHEAD = 12 };

static const int shapes[][2] = {{1, 1}, {2, 300}, {257, 257}, {32769, 3}, {700, 500}};

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static uint32_t bitwise_crc(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        crc = crc >> 1 ^ ((crc ^ (uint32_t)bytes[bit / 8] >> bit % 8) & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

static void check_adler(const uint8_t *stream, size_t size)
{
    int plain_size = 0;
    const uint8_t *plain =
        until_exit(stbi_zlib_decode_malloc((const char *)stream, (int)size, &plain_size));
    uint32_t a = 1;
    uint32_t b = 0;
    for (int i = 0; i < plain_size; i++) {
        a = (a + plain[i]) % 65521;
        b = (b + a) % 65521;
    }
    ck_assert_uint_eq(big_endian(stream + size - 4), b << 16 | a);
}

/* stb_image ignores both kinds of checksum, which other readers do not. */
static const uint8_t *finish_png(Writer *writer, int *file_size)
{
    size_t size = 0;
    const uint8_t *file = (const uint8_t *)capture_end(writer, &size);
    uint8_t *stream = until_exit(calloc(size, 1));
    size_t stream_size = 0;
    for (size_t at = SIGNATURE_SIZE, length = 0; at < size; at += length + CHUNK_OVERHEAD) {
        length = big_endian(file + at);
        ck_assert_uint_le(at + length + CHUNK_OVERHEAD, size);
        const uint8_t *type = file + at + 4;
        ck_assert_uint_eq(big_endian(type + 4 + length), bitwise_crc(type, 4 + length));
        if (memcmp(type, "IDAT", 4) == 0) {
            memcpy(stream + stream_size, type + 4, length);
            stream_size += length;
        }
    }
    ck_assert_mem_eq(file + size - 8, "IEND", 4);
    check_adler(stream, stream_size);
    *file_size = (int)size;
    return file;
}

static const uint16_t *read_grey16(Writer *writer, int width, int height)
{
    int size = 0;
    const uint8_t *file = finish_png(writer, &size);
    int got[3] = {0};
    ck_assert(stbi_is_16_bit_from_memory(file, size));
    uint16_t *samples = stbi_load_16_from_memory(file, size, &got[0], &got[1], &got[2], 0);
    ck_assert(got[0] == width && got[1] == height && got[2] == 1);
    return until_exit(samples);
}

/* Noise does not compress, so it crosses every buffer's end. */
static void *noise(size_t size)
{
    uint8_t *bytes = until_exit(malloc(size));
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)random_at(size, i);
    }
    return bytes;
}

typedef struct {
    StripImage raster;
    uint8_t *samples;
    size_t size;
} Sample;

static Status copy_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    const Sample *picture = context;
    const size_t row = strip_image_row_size(&picture->raster);
    memcpy(samples, picture->samples + (size_t)rows.first * row, (size_t)rows.count * row);
    return TARSUS_OK;
}

/* The lower half is a ramp, which does compress. */
static Sample *picture_of(const int shape[2], int channels, int sample_size)
{
    Sample *picture = until_exit(malloc(sizeof *picture));
    picture->raster =
        (StripImage){shape[0], shape[1], channels, sample_size, 3, copy_rows, NULL, picture};
    picture->size = strip_image_row_size(&picture->raster) * (size_t)shape[1];
    picture->samples = noise(picture->size);
    for (size_t i = picture->size / 2; i < picture->size; i++) {
        picture->samples[i] = (uint8_t)(i / 37);
    }
    return picture;
}

START_TEST(sixteen_bits_read_back)
{
    const Sample *picture = picture_of(shapes[_i], 1, sizeof(uint16_t));
    Writer *writer = capture_begin();
    ck_assert_int_eq(png_write(writer, &picture->raster, NULL), TARSUS_OK);
    const uint16_t *read = read_grey16(writer, shapes[_i][0], shapes[_i][1]);
    ck_assert(memcmp(read, picture->samples, picture->size) == 0);
}
END_TEST

/* Noise, small and large steps between neighbours, and runs of every length, in turn. */
START_TEST(smooth_pictures_read_back)
{
    static const int spreads[] = {256, 3, 70, 1};
    const int *shape = shapes[_i / 4];
    Sample *picture = picture_of(shape, 3, 1);
    const size_t size = picture->size;
    uint8_t *pixels = picture->samples = noise(size);
    for (size_t i = 0; i < size; i++) {
        const size_t base = random_at(1, i / (1 + i / 3000 % 400));
        pixels[i] =
            (uint8_t)((_i % 4 == 3 ? base : i / 500) + (size_t)(pixels[i] % spreads[_i % 4]));
    }
    Writer *writer = capture_begin();
    ck_assert_int_eq(png_stream_smooth(writer, &picture->raster, NULL), TARSUS_OK);
    int file_size = 0;
    const uint8_t *file = finish_png(writer, &file_size);
    int got[3] = {0};
    const uint8_t *read =
        until_exit(stbi_load_from_memory(file, file_size, &got[0], &got[1], &got[2], 0));
    ck_assert(got[0] == shape[0] && got[1] == shape[1] && got[2] == 3);
    ck_assert(memcmp(read, pixels, size) == 0);
}
END_TEST

/* Each shape through stb_image_write, and then streamed. */
START_TEST(eight_bits_read_back)
{
    static const int channel_counts[] = {1, 3, 4};
    const int *shape = shapes[_i / 2];
    const int channels = channel_counts[_i % 3];
    const Sample *picture = picture_of(shape, channels, 1);
    Writer *writer = capture_begin();
    ck_assert_int_eq((_i % 2 ? png_stream : png_write)(writer, &picture->raster, NULL), TARSUS_OK);
    int file_size = 0;
    const uint8_t *file = finish_png(writer, &file_size);
    int got[3] = {0};
    uint8_t *read = until_exit(stbi_load_from_memory(file, file_size, got, got + 1, got + 2, 0));
    ck_assert(got[0] == shape[0] && got[1] == shape[1] && got[2] == channels);
    ck_assert(memcmp(read, picture->samples, picture->size) == 0);
}
END_TEST

START_TEST(the_bytes_do_not_depend_on_the_threads)
{
    Sample *picture = picture_of((int[]){2000, 400}, 1, sizeof(uint16_t));
    const char *files[2];
    size_t sizes[2];
    for (int i = 0; i < 2; i++) {
        picture->raster.threads = i == 0 ? 1 : 5;
        Writer *writer = capture_begin();
        ck_assert_int_eq(png_write(writer, &picture->raster, NULL), TARSUS_OK);
        files[i] = capture_end(writer, &sizes[i]);
    }
    ck_assert(sizes[0] == sizes[1] && memcmp(files[0], files[1], sizes[0]) == 0);
}
END_TEST

static const uint16_t *heightmap_of(const Lattice *lattice)
{
    Writer *writer = capture_begin();
    ck_assert_int_eq(heightmap_write_png(writer, lattice, 0, NULL), TARSUS_OK);
    return read_grey16(writer, lattice->columns, lattice->rows);
}

START_TEST(a_heightmap_and_its_sidecar_give_the_heights)
{
    float heights[] = {-1.1F, 0, 0.3F, 7.7F, 2, 5.123F};
    const Lattice lattice = {3, 2, 10.5, 20, heights, -1.1F, 7.7F, .planet = NULL};
    const uint16_t *samples = heightmap_of(&lattice);
    Writer *writer = capture_begin();
    heightmap_write_sidecar(writer, &lattice);
    cJSON *json = cJSON_Parse(capture_end(writer, NULL));
    const double min = cJSON_GetObjectItem(json, "min")->valuedouble;
    const double max = cJSON_GetObjectItem(json, "max")->valuedouble;
    ck_assert(min == (double)lattice.lowest && max == (double)lattice.highest);
    ck_assert_int_eq(cJSON_GetObjectItem(json, "width")->valueint, 3);
    ck_assert_int_eq(cJSON_GetObjectItem(json, "height")->valueint, 2);
    ck_assert_str_eq(until_exit(cJSON_PrintUnformatted(cJSON_GetObjectItem(json, "size"))),
                     "[10.5,20]");
    cJSON_Delete(json);
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        ck_assert_double_eq_tol(lerp(min, max, samples[i] / 65535.0), (double)heights[i],
                                (max - min) / 65535 / 2);
    }
}
END_TEST

START_TEST(a_level_map_is_black)
{
    float heights[] = {3, 3, 3, 3};
    const uint16_t black[4] = {0};
    ck_assert_mem_eq(heightmap_of(&(Lattice){2, 2, 1, 1, heights, 3, 3, .planet = NULL}), black,
                     sizeof black);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, smooth_pictures_read_back, 0, 4 * COUNT_OF(shapes));
    tcase_add_loop_test(tests, sixteen_bits_read_back, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, eight_bits_read_back, 0, 2 * COUNT_OF(shapes));
    tcase_add_test(tests, the_bytes_do_not_depend_on_the_threads);
    tcase_add_test(tests, a_heightmap_and_its_sidecar_give_the_heights);
    tcase_add_test(tests, a_level_map_is_black);
}
