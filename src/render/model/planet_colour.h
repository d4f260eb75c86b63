/* A planet's normal and colour at any point, straight from its graphs. */
#ifndef RENDER_MODEL_PLANET_COLOUR_H
#define RENDER_MODEL_PLANET_COLOUR_H

#include "render/model/landscape.h"

/* A graph costs little more at many points than at one, so they are asked about together. */
enum { MAX_SOIL_QUERIES = 64 };

typedef struct {
    Vec3 point;
    double grain; /* A length, down to which there is detail. */
    Soil *answer;
} SoilQuery;

/* `planet` and `surface` must outlast it. Free it whatever the status. */
Status planet_soil_create(const struct Planet *planet, const Surface *surface, int threads,
                          PlanetSoil **soil, Error *error);
void planet_soil_free(PlanetSoil *soil);

/* No two threads may give the same `worker` at once. */
void planet_soil_at(PlanetSoil *soil, int worker, const SoilQuery queries[], int count);

/* Fails if a graph has, at a point that was asked for. */
Status planet_soil_check(const PlanetSoil *soil, Error *error);

#endif
