/*
 * Reads one channel of an OpenEXR file, through that library's C core. A build without it refuses
 * every file.
 */
#ifndef FORMATS_ELEVATION_EXR_READ_H
#define FORMATS_ELEVATION_EXR_READ_H

#include "formats/elevation/grid.h"

/*
 * Takes the data window of the first part, at its finest level. The channel is Y, R or Z, or
 * failing those the first that is not alpha.
 */
Status exr_decode(const uint8_t *bytes, size_t size, Arena *arena, ElevationGrid *grid,
                  Error *error);

#endif
