/* Turns the cells that carry enough water into a smooth network of points with widths and levels.
 */
#ifndef TERRAIN_FRESH_WATER_RIVER_NETWORK_H
#define TERRAIN_FRESH_WATER_RIVER_NETWORK_H

#include "terrain/fresh_water/water_map.h"
#include "terrain/water/rivers.h"

/* Makes the map's points, given the ground's `heights` at its cells. Its lakes must have been
 * found. */
Status river_network_trace(WaterMap *map, const RiverMaps *rivers, const float *heights,
                           Error *error);

#endif
