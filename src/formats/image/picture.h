/* An 8-bit picture that is whole in memory, and its encoding as a PNG or a JPEG. */
#ifndef FORMATS_IMAGE_PICTURE_H
#define FORMATS_IMAGE_PICTURE_H

#include "base/error.h"
#include "io/writer.h"

typedef struct {
    const uint8_t *pixels; /* Rows without padding. */
    int width, height;
    int channels;     /* 1 (grey), 3 (RGB) or 4 (RGBA). A JPEG must have 3. */
    int jpeg_quality; /* 1 to 100, on libjpeg's scale, or 0 for a PNG. */
} Picture;

/* Encodes the picture and passes the file's bytes to `sink`. */
Status picture_encode(const Picture *picture, ByteSink sink, void *context, Error *error);

#endif
