#include "formats/elevation/packed_heights.h"

#include "base/scalar.h"

#include <stdint.h>

/* No ground on Earth is outside these, in metres. */
#define DEEPEST (-12000.0)
#define HIGHEST 9000.0

double unpack_height(PixelEncoding encoding, double colour)
{
    return encoding == ENCODING_TERRARIUM ? colour / 256 - 32768 : (colour - 100000) / 10;
}

PixelEncoding guess_encoding(int columns, int rows, GridValue *colour, GridValue *brightness,
                             const void *image)
{
    double low = HUGE_VAL;
    double high = 0;
    bool has_blue = false;
    for (size_t i = 0; i < (size_t)columns * (size_t)rows; i++) {
        const double value = colour(image, i);
        if (!isnan(value) && value > 0) { /* Black is the usual colour of a hole. */
            low = lesser(low, value);
            high = greater(high, value);
            has_blue = has_blue || (uint32_t)value % 256 != 0;
        }
    }
    const PixelEncoding encoding =
        unpack_height(ENCODING_MAPBOX, high) <= HIGHEST ? ENCODING_MAPBOX : ENCODING_TERRARIUM;
    if (low >= high || unpack_height(encoding, low) < DEEPEST
        || unpack_height(encoding, high) > HIGHEST) {
        return ENCODING_UNSET;
    }
    const double packed = grid_roughness(columns, rows, colour, image);
    /* On a plain only one channel may vary, and the brightness is then as smooth as the heights. */
    const bool is_plain = encoding == ENCODING_MAPBOX
        ? floor(low / 256) == floor(high / 256) && unpack_height(encoding, low) > -500
        : floor(low / 65536) == floor(high / 65536) && !has_blue;
    return is_far_smoother(packed,
                           is_plain ? HUGE_VAL : grid_roughness(columns, rows, brightness, image))
        ? encoding
        : ENCODING_UNSET;
}
