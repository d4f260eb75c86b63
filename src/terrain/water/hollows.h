/* Picks some of the closed hollows of a surface, which are to stay as lakes. */
#ifndef TERRAIN_WATER_HOLLOWS_H
#define TERRAIN_WATER_HOLLOWS_H

#include "terrain/water/drainage.h"

/*
 * Picks hollows at random until they make up nearly `share` of the area of all. `depths` gets each
 * cell's depth under its hollow's brim, or 0 outside those. It overwrites `scratch` and the
 * routing.
 */
Status hollows_pick(Drainage *drainage, const float *heights, double share, uint64_t seed,
                    float *scratch, float *depths, Error *error);

#endif
