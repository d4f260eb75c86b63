/*
 * Reads the tags that GeoTIFF and GDAL add to a TIFF file: where the grid lies, its units, its
 * no-data value, and the scale and offset of its samples. It exists only in a build with libtiff.
 */
#ifndef FORMATS_ELEVATION_GEOTIFF_H
#define FORMATS_ELEVATION_GEOTIFF_H

#include "formats/elevation/grid.h"

struct tiff;

bool geotiff_has_no_data(struct tiff *tiff);

/* NaN if there is none. */
double geotiff_no_data(struct tiff *tiff);

/* Sets the scale, the offset and the place of a grid whose size is set. */
void geotiff_describe(struct tiff *tiff, ElevationGrid *grid);

#endif
