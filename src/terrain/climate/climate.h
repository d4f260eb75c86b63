/*
 * The climate of a terrain, which the nodes `temperature` and `moisture` give and which chooses its
 * biomes. Temperature follows latitude and height. Moisture comes from the sea on the wind, and
 * from rivers. docs/biomes.md describes the model.
 */
#ifndef TERRAIN_CLIMATE_CLIMATE_H
#define TERRAIN_CLIMATE_CLIMATE_H

#include "base/error.h"
#include "terrain/water/cell_grid.h"

/* A member with no comment is the key of the same name in a scene's `biomes`. */
typedef struct {
    double latitudes[2];
    double equator_temperature, pole_temperature;
    double lapse_rate; /* NaN to suit the range of the heights. */
    double wind;       /* NaN for the prevailing winds. */
    double inland_reach, rain_shadow, river_moisture;
    double sea_level; /* The surface's. */
} Climate;

typedef struct {
    CellGrid grid; /* Only the ratio of its width and depth counts. */
    Climate climate;
    const float *heights; /* In world units. */
    int threads;
} ClimateJob;

/* In degrees north. A wrapped grid goes from the first latitude to the second and back. */
double climate_latitude(const Climate *climate, const CellGrid *grid, GridPoint point);

/* The heights of the lowest land, which is the shore if there is one, and of the highest. */
typedef struct {
    double shore, summit;
} LandRange;

LandRange climate_land_range(const ClimateJob *job);

/* Both fill a field on the job's grid, with bits that do not depend on the threads. */
void climate_temperature(const ClimateJob *job, float *celsius);
Status climate_moisture(const ClimateJob *job, float *moisture, Error *error);

#endif
