/* Checks that a set of triangles is a closed surface, from the bits of their corners alone. */
#ifndef PLANET_WATERTIGHT_H
#define PLANET_WATERTIGHT_H

#include "base/vec.h"

typedef struct {
    Vec3 position;
    float normal[3];
    uint8_t colour[4];
} Corner;

/*
 * Fails the test unless each edge is in exactly two triangles that run along it opposite ways, they
 * make one sphere and face outwards, and corners in one place agree. Gives the count of places.
 */
size_t assert_closed(const Corner corners[], size_t triangles);

#endif
