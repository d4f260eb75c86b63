/* A planet's normal and colour at any point, straight from its graphs. */
#ifndef RENDER_MODEL_PLANET_COLOUR_H
#define RENDER_MODEL_PLANET_COLOUR_H

#include "render/model/landscape.h"

/* A graph costs little more at many points than at one, so they are asked about together. */
enum { MAX_COLOUR_QUERIES = 64 };

typedef struct {
    Vec3 point;
    double grain; /* A length, down to which there is detail. */
    GroundColour *answer;
} ColourQuery;

/* `planet` and `surface` must outlast it. Free it whatever the status. */
Status planet_colours_create(const struct Planet *planet, const Surface *surface, int threads,
                             PlanetColours **soil, Error *error);
void planet_colours_free(PlanetColours *soil);

/* No two threads may give the same `worker` at once. */
void planet_colours_at(PlanetColours *soil, int worker, const ColourQuery queries[], int count);

/* Fails if a graph has, at a point that was asked for. */
Status planet_colours_check(const PlanetColours *soil, Error *error);

#endif
