/* A planet's normal and colour at any point, straight from its graphs. */
#ifndef RENDER_MODEL_PLANET_COLOUR_H
#define RENDER_MODEL_PLANET_COLOUR_H

#include "render/model/landscape.h"

/* A graph costs little more at many points than at one, so they are asked about together. */
enum { MAX_COLOUR_QUERIES = 64 };

typedef struct {
    Vec3 point;
    double footprint; /* A length, down to which there is detail. */
    GroundColour *answer;
} ColourQuery;

/* `planet` and `surface` must outlast it. Free it whatever the status. */
Status planet_colours_create(const struct Planet *planet, const Surface *surface, int threads,
                             PlanetColours **colours, Error *error);
void planet_colours_free(PlanetColours *colours);

/* No two threads may give the same `worker` at once. */
void planet_colours_at(PlanetColours *colours, int worker, const ColourQuery queries[], int count);

/* Fails if a graph has, at a point that was asked for. */
Status planet_colours_check(const PlanetColours *colours, Error *error);

#endif
