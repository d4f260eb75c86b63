/*
 * Decodes a PNG file into heights, using stb_image. Colours are converted to their luma, unless
 * they are packed heights. Damaged or oversized files are refused.
 */
#ifndef FORMATS_IMAGE_PNG_READ_H
#define FORMATS_IMAGE_PNG_READ_H

#include "formats/elevation/grid.h"

/* stb_image counts them in an int. */
enum { MAX_PNG_BYTES = 1 << 30 };

/*
 * It overwrites `bytes`, whose `size` may be up to MAX_PNG_BYTES. With no `encoding`, the image is
 * read as grey, and the grid's advice says if it looks like packed heights.
 */
Status png_decode(uint8_t *bytes, size_t size, PixelEncoding encoding, Arena *arena,
                  ElevationGrid *grid, Error *error);

#endif
