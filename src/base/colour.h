/* The type in which colours are passed around. */
#ifndef BASE_COLOUR_H
#define BASE_COLOUR_H

#include "base/vec.h"

/* Red, green and blue in x, y and z, from 0 to 255. */
typedef Vec3 Colour;

#endif
