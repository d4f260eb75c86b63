/* The type in which colours are passed around. */
#ifndef BASE_COLOUR_H
#define BASE_COLOUR_H

#include "base/vec.h"

/* Red, green and blue in x, y and z, from 0 to 255. */
typedef Vec3 Colour;

/* From red, green and blue between 0 and 1. */
static inline Colour colour_from_shares(const double shares[3])
{
    return vec_scale(vec(clamp(shares[0], 0, 1), clamp(shares[1], 0, 1), clamp(shares[2], 0, 1)),
                     255);
}

#endif
