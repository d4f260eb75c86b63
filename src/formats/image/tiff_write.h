/*
 * Writes a grid of floats as a GeoTIFF file, through libtiff. It has uncompressed strips, so that
 * its samples do not depend on a compressor, and is a BigTIFF if it would pass 4 GB.
 */
#ifndef FORMATS_IMAGE_TIFF_WRITE_H
#define FORMATS_IMAGE_TIFF_WRITE_H

#include "formats/image/strip_image.h"

/* Where the pixels lie. Each is a point; columns run east and rows run south. */
typedef struct {
    double first[2];   /* How far east and north the first pixel is. */
    double spacing[2]; /* Between columns and between rows. */
    /* With 0, those are metres on a plane. Otherwise they are degrees on a sphere this large. */
    double radius;
} TiffPlacement;

/* Fails, saying what is missing, in a build without libtiff. */
Status tiff_write_check(Error *error);

/*
 * The image must have one channel of floats, and `writer` must be at the start of a regular file.
 * `placement` may be NULL.
 */
Status tiff_write(Writer *writer, const StripImage *image, const TiffPlacement *placement,
                  Error *error);

#endif
