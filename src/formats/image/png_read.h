/*
 * Decodes a PNG file into heights, using stb_image. Colours are converted to their luma, and
 * damaged or oversized files are refused.
 */
#ifndef FORMATS_IMAGE_PNG_READ_H
#define FORMATS_IMAGE_PNG_READ_H

#include "base/arena.h"
#include "base/error.h"
#include "terrain/graph/graph.h"

/* stb_image counts both in an int. */
enum { MAX_IMAGE_PIXELS = 16385 * 16385, MAX_PNG_BYTES = 1 << 30 };

/*
 * Allocates the samples in `arena`, and sets the gain that makes black 0 and white 1. It overwrites
 * `bytes`, whose `size` may be up to MAX_PNG_BYTES. An error message is worded to follow the file's
 * name.
 */
Status png_decode(uint8_t *bytes, size_t size, Arena *arena, Raster *raster, Error *error);

#endif
