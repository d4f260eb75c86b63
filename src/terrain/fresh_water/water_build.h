/* Builds the map of a terrain's lakes and rivers, from the `rivers` node that its height draws on.
 */
#ifndef TERRAIN_FRESH_WATER_WATER_BUILD_H
#define TERRAIN_FRESH_WATER_WATER_BUILD_H

#include "terrain/fresh_water/water_map.h"

/*
 * The index in the height's graph of the node that gives the water, or −1. It is the last `rivers`
 * node whose valleys are where it carved them, and not moved by a later node.
 */
int water_source_node(const TerrainDef *terrain);

/*
 * Gives NULL, at no cost, if the terrain has no water or the style hides it. Only the style's
 * gradient need outlast the map. Free it whatever the status.
 */
Status water_map_create(const TerrainDef *terrain, WaterStyle style, double sea_level, int threads,
                        WaterMap **map, Error *error);

static inline Status water_map_of_surface(const TerrainDef *terrain, const Surface *surface,
                                          int threads, WaterMap **map, Error *error)
{
    return water_map_create(terrain, surface->water, surface->sea_level, threads, map, error);
}

#endif
