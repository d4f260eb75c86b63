/* Finds the lakes of a water map, and gives each one level. */
#ifndef TERRAIN_FRESH_WATER_LAKES_H
#define TERRAIN_FRESH_WATER_LAKES_H

#include "terrain/fresh_water/water_map.h"

/*
 * A basin is a connected set of cells whose `depths` are above 0. It fills to the lowest of the
 * `heights` round it, so its lake is level and held in whatever later nodes did to the ground.
 */
Status lakes_find(WaterMap *map, const float *depths, const float *heights, Error *error);

#endif
