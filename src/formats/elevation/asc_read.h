/* Reads an ESRI ASCII grid (.asc): a header of keys and numbers, and then the heights as text. */
#ifndef FORMATS_ELEVATION_ASC_READ_H
#define FORMATS_ELEVATION_ASC_READ_H

#include "formats/elevation/grid.h"

/* A terminator must follow the `size` bytes of `text`, and the caller must be in the C locale. */
Status asc_decode(const char *text, size_t size, Arena *arena, ElevationGrid *grid, Error *error);

#endif
