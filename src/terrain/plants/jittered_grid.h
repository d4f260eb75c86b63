/*
 * Jittered-grid sampling of the ground: one random site in each cell of a grid, on a flat map or a
 * planet. The sites are the candidate positions for the plants of one species.
 */
#ifndef TERRAIN_PLANTS_JITTERED_GRID_H
#define TERRAIN_PLANTS_JITTERED_GRID_H

#include "base/error.h"
#include "base/random.h"
#include "terrain/terrain.h"

enum { SITES_IN_BATCH = 1024 };

typedef struct {
    /* In the graph's units: unit vectors, or widths of a flat map. */
    Vec3 points[SITES_IN_BATCH];
    Random random[SITES_IN_BATCH]; /* Each site's own stream. */
    int count;
} SiteBatch;

typedef struct {
    const TerrainDef *terrain;
    uint64_t seed;
    double spacing; /* On average there is one site in each square of this side. */
    Vec3 viewer;    /* In the graph's units. */
    /* Sites further from the viewer, measured at height 0, are skipped. It may be HUGE_VAL. */
    double reach;
    Status (*visit)(void *context, SiteBatch *batch, Error *error);
    void *context;
} JitteredGrid;

/* The length in the world of one unit of the graph's points. */
static inline double graph_unit(const TerrainDef *terrain)
{
    return is_planet(terrain) ? terrain->planet.radius : terrain->size[0];
}

/*
 * Calls `visit` for each batch of sites. The viewer and its reach only leave sites out; they never
 * move or reorder them.
 */
Status jittered_grid_visit(const JitteredGrid *sites, Error *error);

#endif
