/*
 * Encodes an RGB picture as a baseline JPEG, with chroma at half the resolution and Huffman codes
 * fitted to the picture. The bytes are the same on every machine, which JPEG libraries do not
 * promise.
 */
#ifndef FORMATS_IMAGE_JPEG_WRITE_H
#define FORMATS_IMAGE_JPEG_WRITE_H

#include "formats/image/picture.h"

/* Passes the file's bytes to `sink`. The picture's sides are from 1 to 65,535 pixels. */
Status jpeg_encode(const Picture *picture, ByteSink sink, void *context, Error *error);

#endif
