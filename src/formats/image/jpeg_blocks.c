#include "formats/image/jpeg_blocks.h"

#include "base/scalar.h"
#include "base/trig.h"

#include <string.h>

enum { RGB = 3, HALF_SIDE = JPEG_SIDE / 2, MID_LEVEL = 128, UNIT_ROW_BYTES = JPEG_UNIT_SIDE * RGB };

/* The weights of red and blue in luma. */
#define LUMA_RED 0.299F
#define LUMA_BLUE 0.114F

/* Tables K.1 and K.2 of ITU-T T.81, which stand for a quality of 50. */
static const uint8_t standard_steps[2][JPEG_SIDE][JPEG_SIDE] = {
    {{16, 11, 10, 16, 24, 40, 51, 61},
     {12, 12, 14, 19, 26, 58, 60, 55},
     {14, 13, 16, 24, 40, 57, 69, 56},
     {14, 17, 22, 29, 51, 87, 80, 62},
     {18, 22, 37, 56, 68, 109, 103, 77},
     {24, 35, 55, 64, 81, 104, 113, 92},
     {49, 64, 78, 87, 103, 121, 120, 101},
     {72, 92, 95, 98, 112, 100, 103, 99}},
    {{17, 18, 24, 47, 99, 99, 99, 99},
     {18, 21, 26, 66, 99, 99, 99, 99},
     {24, 26, 56, 99, 99, 99, 99, 99},
     {47, 66, 99, 99, 99, 99, 99, 99},
     {99, 99, 99, 99, 99, 99, 99, 99},
     {99, 99, 99, 99, 99, 99, 99, 99},
     {99, 99, 99, 99, 99, 99, 99, 99},
     {99, 99, 99, 99, 99, 99, 99, 99}}};

void jpeg_quantiser_init(JpegQuantiser *quantiser, int quality)
{
    const int percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
    for (int table = 0; table < 2; table++) {
        for (int i = 0; i < JPEG_BLOCK; i++) {
            const int standard = standard_steps[table][i / JPEG_SIDE][i % JPEG_SIDE];
            const int step = clamp_int((standard * percent + 50) / 100, 1, UINT8_MAX);
            quantiser->steps[table][i] = (uint8_t)step;
            quantiser->per_step[table][i] = 1 / (float)step;
        }
    }
    for (int frequency = 0; frequency < JPEG_SIDE; frequency++) {
        for (int i = 0; i < HALF_SIDE; i++) {
            const double wave =
                sincos_degrees((2 * i + 1) * frequency * 90.0 / (double)JPEG_SIDE).cos;
            quantiser->cosines[frequency][i] = (float)(frequency > 0 ? wave / 2 : sqrt(0.125));
        }
    }
}

/* A unit's pixels, with red in the low byte of each. */
typedef struct {
    uint32_t at[JPEG_UNIT_SIDE][JPEG_UNIT_SIDE];
} UnitPixels;

static void load_unit(const Picture *picture, int left, int top, UnitPixels *unit)
{
    /* A pixel is read as four bytes, so the picture's last column is read from a copy. */
    const bool is_at_edge = left + JPEG_UNIT_SIDE >= picture->width;
    uint8_t padded[UNIT_ROW_BYTES + 1] = {0};
    for (int y = 0; y < JPEG_UNIT_SIDE; y++) {
        const size_t row = (size_t)clamp_int(top + y, 0, picture->height - 1);
        const uint8_t *bytes =
            picture->pixels + (row * (size_t)picture->width + (size_t)left) * RGB;
        for (size_t x = 0; x < JPEG_UNIT_SIDE && is_at_edge; x++) {
            const size_t from = (size_t)clamp_int((int)x, 0, picture->width - 1 - left);
            memcpy(padded + x * RGB, bytes + from * RGB, RGB);
        }
        bytes = is_at_edge ? padded : bytes;
        for (size_t x = 0; x < JPEG_UNIT_SIDE; x++) {
            uint32_t pixel = 0;
            memcpy(&pixel, bytes + x * RGB, sizeof pixel);
            unit->at[y][x] =
                __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? pixel : __builtin_bswap32(pixel);
        }
    }
}

typedef struct {
    float at[JPEG_SIDE][JPEG_SIDE];
} SampleBlock;

static inline int channel_of(uint32_t pixel, int channel)
{
    return (int)(pixel >> 8 * channel & UINT8_MAX);
}

static inline float luma_of(float red, float green, float blue)
{
    return LUMA_RED * red + (1 - LUMA_RED - LUMA_BLUE) * green + LUMA_BLUE * blue;
}

static void take_luma(const UnitPixels *unit, int left, int top, SampleBlock *block)
{
    for (int y = 0; y < JPEG_SIDE; y++) {
        for (int x = 0; x < JPEG_SIDE; x++) {
            const uint32_t pixel = unit->at[top + y][left + x];
            block->at[y][x] = luma_of((float)channel_of(pixel, 0), (float)channel_of(pixel, 1),
                                      (float)channel_of(pixel, 2))
                - (float)MID_LEVEL;
        }
    }
}

/* Of the square of four pixels that begins at `upper` and `lower`. */
static inline float mean_channel(const uint32_t *upper, const uint32_t *lower, int channel)
{
    return (float)(channel_of(upper[0], channel) + channel_of(upper[1], channel)
                   + channel_of(lower[0], channel) + channel_of(lower[1], channel))
        / 4;
}

static void take_chroma(const UnitPixels *unit, SampleBlock *cb, SampleBlock *cr)
{
    for (size_t y = 0; y < JPEG_SIDE; y++) {
        for (size_t x = 0; x < JPEG_SIDE; x++) {
            const uint32_t *upper = &unit->at[2 * y][2 * x];
            const uint32_t *lower = &unit->at[2 * y + 1][2 * x];
            const float red = mean_channel(upper, lower, 0);
            const float blue = mean_channel(upper, lower, 2);
            const float luma = luma_of(red, mean_channel(upper, lower, 1), blue);
            cb->at[y][x] = (blue - luma) * (0.5F / (1 - LUMA_BLUE));
            cr->at[y][x] = (red - luma) * (0.5F / (1 - LUMA_RED));
        }
    }
}

/*
 * Transforms each column into a row, so doing it twice transforms a block. Even frequencies are
 * symmetric about the middle and odd ones antisymmetric, which halves the products.
 */
static void transform_columns(const JpegQuantiser *restrict quantiser,
                              const SampleBlock *restrict in, SampleBlock *restrict out)
{
    for (int x = 0; x < JPEG_SIDE; x++) {
        float folded[2][HALF_SIDE];
        for (int i = 0; i < HALF_SIDE; i++) {
            folded[0][i] = in->at[i][x] + in->at[JPEG_SIDE - 1 - i][x];
            folded[1][i] = in->at[i][x] - in->at[JPEG_SIDE - 1 - i][x];
        }
        for (int frequency = 0; frequency < JPEG_SIDE; frequency++) {
            const float *wave = quantiser->cosines[frequency];
            const float *half = folded[frequency % 2];
            out->at[x][frequency] =
                (wave[0] * half[0] + wave[1] * half[1]) + (wave[2] * half[2] + wave[3] * half[3]);
        }
    }
}

static void quantise(const SampleBlock *block, const float *per_step, int16_t *coefficients)
{
    for (int y = 0; y < JPEG_SIDE; y++) {
        for (int x = 0; x < JPEG_SIDE; x++) {
            const float steps = block->at[y][x] * per_step[y * JPEG_SIDE + x];
            coefficients[y * JPEG_SIDE + x] = (int16_t)(steps + copysignf(0.5F, steps));
        }
    }
}

void jpeg_unit_coefficients(const JpegQuantiser *quantiser, const Picture *picture, int left,
                            int top, int16_t coefficients[JPEG_UNIT_BLOCKS][JPEG_BLOCK])
{
    UnitPixels unit;
    SampleBlock blocks[JPEG_UNIT_BLOCKS];
    load_unit(picture, left, top, &unit);
    for (int i = 0; i < JPEG_LUMA_BLOCKS; i++) {
        take_luma(&unit, i % 2 * JPEG_SIDE, i / 2 * JPEG_SIDE, &blocks[i]);
    }
    take_chroma(&unit, &blocks[JPEG_LUMA_BLOCKS], &blocks[JPEG_LUMA_BLOCKS + 1]);
    for (int i = 0; i < JPEG_UNIT_BLOCKS; i++) {
        SampleBlock halfway;
        transform_columns(quantiser, &blocks[i], &halfway);
        transform_columns(quantiser, &halfway, &blocks[i]);
        quantise(&blocks[i], quantiser->per_step[i >= JPEG_LUMA_BLOCKS], coefficients[i]);
    }
}
