/* The formats of elevation file that can be read, told apart by their extensions. */
#ifndef FORMATS_ELEVATION_ELEVATION_FORMAT_H
#define FORMATS_ELEVATION_ELEVATION_FORMAT_H

#include <stdbool.h>

#define ELEVATION_EXTENSIONS ".png, .tif, .exr, .hgt, .asc, .r16, .r32 or .raw"

typedef enum {
    ELEVATION_UNKNOWN,
    ELEVATION_PNG,
    ELEVATION_TIFF,
    ELEVATION_EXR,
    ELEVATION_HGT,
    ELEVATION_ASC,
    ELEVATION_R16,
    ELEVATION_R32
} ElevationFormat;

ElevationFormat elevation_format(const char *path);

bool is_elevation_file(const char *path);

/*
 * How to turn a file of another format into one that can be read, as a clause that begins with a
 * semicolon. It is empty unless the extension is one that heights come in.
 */
const char *elevation_conversion_advice(const char *path);

#endif
