/*
 * Reads the first band of the first image in a TIFF or GeoTIFF file, through libtiff. A build
 * without that library refuses every file.
 */
#ifndef FORMATS_ELEVATION_TIFF_READ_H
#define FORMATS_ELEVATION_TIFF_READ_H

#include "formats/elevation/grid.h"

/* The caller must be in the C locale. */
Status tiff_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                   Error *error);

#endif
