/* PNG files as heights, through stb_image. */
#ifndef FORMATS_IMAGE_PNG_READ_H
#define FORMATS_IMAGE_PNG_READ_H

#include "base/arena.h"
#include "base/error.h"
#include "terrain/graph/graph.h"

/* stb_image counts both in an int. */
enum { MAX_IMAGE_PIXELS = 16385 * 16385, MAX_PNG_BYTES = 1 << 30 };

/*
 * Gives samples in `arena`, and the gain that makes black 0 and white 1. It overwrites `bytes`, of
 * which there may be MAX_PNG_BYTES. The message of a failure can follow the file's name.
 */
Status png_decode(uint8_t *bytes, size_t size, Arena *arena, Raster *raster, Error *error);

#endif
