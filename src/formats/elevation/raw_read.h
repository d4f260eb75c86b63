/* Reads a file of bare samples, with no header, and notices if it seems to be in another layout. */
#ifndef FORMATS_ELEVATION_RAW_READ_H
#define FORMATS_ELEVATION_RAW_READ_H

#include "formats/elevation/grid.h"

typedef struct {
    const uint8_t *bytes;
    size_t size;
    ElevationLayout given; /* No advice goes against it. */
    RawType usual_sample;  /* These two follow from the extension. */
    Endianness usual_order;
    const char *shape_source; /* Where the width and height came from, for messages. */
} RawFile;

/*
 * Given one of the width and the height, the other follows from the file's size. Given neither, the
 * grid is taken to be square.
 */
Status raw_decode(const RawFile *file, Arena *arena, ElevationGrid *grid, Error *error);

size_t raw_type_bytes(RawType type);

#endif
