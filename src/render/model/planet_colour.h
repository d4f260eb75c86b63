/*
 * Finds a planet's normal and colour at any point by evaluating its graphs there, so that detail is
 * not limited by a mesh.
 */
#ifndef RENDER_MODEL_PLANET_COLOUR_H
#define RENDER_MODEL_PLANET_COLOUR_H

#include "render/model/landscape.h"

/* Points are evaluated in batches, since many cost little more than one. */
enum { MAX_COLOUR_QUERIES = 64 };

typedef struct {
    Vec3 point;
    double footprint; /* The distance over which the slope is measured, such as a pixel's width. */
    GroundColour *answer;
} ColourQuery;

/* `planet`, `surface` and any `water` must outlive the result. Free it even on failure. */
Status planet_colours_create(const struct Planet *planet, const Surface *surface,
                             const WaterMap *water, int threads, PlanetColours **colours,
                             Error *error);
void planet_colours_free(PlanetColours *colours);

/*
 * Answers up to MAX_COLOUR_QUERIES queries. Threads that call it at once must each pass a different
 * `worker`.
 */
void planet_colours_at(PlanetColours *colours, int worker, const ColourQuery queries[], int count);

/* Fails if a graph could not be evaluated in any earlier query. */
Status planet_colours_check(const PlanetColours *colours, Error *error);

#endif
