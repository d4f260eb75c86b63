/*
 * The map tiles of Terrarium and of Mapbox's Terrain-RGB, which pack a height into the 24 bits of a
 * pixel's colour. A colour here is red · 65536 + green · 256 + blue.
 */
#ifndef FORMATS_ELEVATION_PACKED_HEIGHTS_H
#define FORMATS_ELEVATION_PACKED_HEIGHTS_H

#include "formats/elevation/layout.h"
#include "formats/elevation/roughness.h"

/* In metres. */
double unpack_height(PixelEncoding encoding, double colour);

/*
 * The encoding that an image seems to have, or ENCODING_UNSET for an ordinary picture. The two
 * functions give a pixel's colour and its brightness.
 */
PixelEncoding guess_encoding(int columns, int rows, GridValue *colour, GridValue *brightness,
                             const void *image);

#endif
