/*
 * The lossy half of JPEG encoding: cuts a picture into blocks of luma and chroma, and turns each
 * into quantised coefficients of the discrete cosine transform.
 */
#ifndef FORMATS_IMAGE_JPEG_BLOCKS_H
#define FORMATS_IMAGE_JPEG_BLOCKS_H

#include "formats/image/picture.h"

enum {
    JPEG_SIDE = 8,
    JPEG_BLOCK = JPEG_SIDE * JPEG_SIDE,
    /* A unit is a square of pixels. It has four blocks of luma, one of Cb and one of Cr. */
    JPEG_UNIT_SIDE = 2 * JPEG_SIDE,
    JPEG_LUMA_BLOCKS = 4,
    JPEG_UNIT_BLOCKS = 6
};

/* Of two tables, the first is for luma and the second for chroma. Blocks are stored by rows. */
typedef struct {
    uint8_t steps[2][JPEG_BLOCK];
    float per_step[2][JPEG_BLOCK];
    float cosines[JPEG_SIDE][JPEG_SIDE / 2]; /* By frequency, for the first half of the samples. */
} JpegQuantiser;

void jpeg_quantiser_init(JpegQuantiser *quantiser, int quality);

/* For the unit whose top left pixel is given. Beyond the picture, its edge is repeated. */
void jpeg_unit_coefficients(const JpegQuantiser *quantiser, const Picture *picture, int left,
                            int top, int16_t coefficients[JPEG_UNIT_BLOCKS][JPEG_BLOCK]);

#endif
