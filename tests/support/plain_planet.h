/*
 * A slow reference for a planet's ground: it finds the finest triangle by searching with the
 * textbook formula, and shares only the terrain's node graph with the code under test.
 */
#ifndef SUPPORT_PLAIN_PLANET_H
#define SUPPORT_PLAIN_PLANET_H

#include "planet/planet.h"

/* From the plane of the triangle that is straight above or below `point`; negative under it. */
double plain_planet_distance(const Planet *planet, Vec3 point);

#endif
