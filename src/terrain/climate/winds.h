/*
 * The prevailing winds, and the belts of wet and dry air that go with them: the trade winds, the
 * westerlies and the polar easterlies, with rain at the equator and drought near 25°.
 */
#ifndef TERRAIN_CLIMATE_WINDS_H
#define TERRAIN_CLIMATE_WINDS_H

#include "terrain/climate/climate.h"

/* A move along the ground, in cells. */
typedef struct {
    double east, north;
} Drift;

/* Where the wind at a latitude blows to. Its length is at most about 1. */
Drift wind_at(const Climate *climate, GridTopology topology, double latitude);

/* How much of the air's humidity reaches the ground at a latitude, about 1 in the wet belts. */
double rain_belt_at(double latitude);

/* The place that `drift` leads to. It may lie a little off a flat grid, whose first row is north.
 */
GridPoint drift_from(const CellGrid *grid, GridPoint point, Drift drift);

#endif
