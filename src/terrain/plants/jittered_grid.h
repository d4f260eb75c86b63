/* The places that are tried for a species: a random one in each cell of a grid over the ground. */
#ifndef TERRAIN_PLANTS_JITTERED_GRID_H
#define TERRAIN_PLANTS_JITTERED_GRID_H

#include "base/error.h"
#include "base/random.h"
#include "terrain/terrain.h"

enum { SITES_IN_BATCH = 1024 };

typedef struct {
    Vec3 points[SITES_IN_BATCH];   /* As the graph takes them. */
    Random random[SITES_IN_BATCH]; /* Each site's own stream. */
    int count;
} SiteBatch;

typedef struct {
    const TerrainDef *terrain;
    uint64_t seed;
    double spacing; /* There is one site to its square. */
    Vec3 viewer;    /* As the graph takes it. */
    double reach;   /* From there, at height 0. It may be HUGE_VAL. */
    Status (*visit)(void *context, SiteBatch *batch, Error *error);
    void *context;
} JitteredGrid;

/* The length in the world of one unit of the graph's points. */
static inline double graph_unit(const TerrainDef *terrain)
{
    return is_planet(terrain) ? terrain->planet.radius : terrain->size[0];
}

/* The viewer and its reach only leave sites out. They change none, nor their order. */
Status jittered_grid_visit(const JitteredGrid *sites, Error *error);

#endif
