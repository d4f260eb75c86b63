/*
 * What a user may have to say about an elevation file, because the file does not say it. These are
 * keys of an image node, and of a sidecar.
 */
#ifndef FORMATS_ELEVATION_LAYOUT_H
#define FORMATS_ELEVATION_LAYOUT_H

#include "base/buffer.h"

typedef enum {
    ENCODING_UNSET = -1,
    ENCODING_GREY,
    ENCODING_TERRARIUM,
    ENCODING_MAPBOX
} PixelEncoding;
typedef enum { RAW_UNSET = -1, RAW_U8, RAW_U16, RAW_I16, RAW_F32, RAW_TYPES } RawType;
typedef enum { ENDIAN_UNSET = -1, ENDIAN_LITTLE, ENDIAN_BIG } Endianness;

/* A number that is not set is NaN. */
typedef struct {
    double width, height, no_data;
    PixelEncoding encoding;
    RawType sample;
    Endianness byte_order;
} ElevationLayout;

extern const ElevationLayout unset_layout;

/* The keyword for each value, or NULL just past the last. */
const char *pixel_encoding_name(int index);
const char *raw_type_name(int index);
const char *endianness_name(int index);

/* `first`, with whatever it leaves unset taken from `second`. */
ElevationLayout layout_merge(ElevationLayout first, const ElevationLayout *second);

bool layout_equal(const ElevationLayout *a, const ElevationLayout *b);

/* Appends the keys that are set, as members of a JSON object with commas between them. */
void layout_write(Buffer *out, const ElevationLayout *layout);

#endif
