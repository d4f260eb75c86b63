/*
 * Bakes a node: computes, over the whole terrain at once, one that cannot be computed a point at a
 * time. A new kind needs a function here, in the table in bake.c. If its row in node_types[] says
 * `is_on_cells`, it gets a grid and room for its values, and is sampled with no further code.
 */
#ifndef TERRAIN_BAKED_BAKE_H
#define TERRAIN_BAKED_BAKE_H

#include "terrain/graph/sampler.h"
#include "terrain/water/rivers.h"

/* What a bake makes. It does not change afterwards, and does not point into the graph. */
struct Baked {
    Raster raster;  /* How the graph samples it. */
    float *values;  /* The raster's samples, unless those are an image's own. */
    CellGrid grid;  /* Of a node that is on cells: `values` and `maps` are fields on it. */
    RiverMaps maps; /* Of a rivers node, whose `values` are the carved heights. */
};

/* Is told how much of a node is baked, from 0 to 1. Each bake reports 0 first and 1 last. */
typedef struct {
    void (*report)(void *context, double share); /* May be NULL. */
    void *context;
} BakeWatcher;

typedef struct {
    const TerrainDef *terrain;
    const Node *nodes, *node; /* Those of the graph, and the one to bake. */
    const Sampler *sampler;   /* Of the graph. All that the node draws on is baked already. */
    const struct Operators *operators;
    int threads;
    BakeWatcher watcher;
} BakeJob;

/* `baked` starts zeroed, and must stay where it is. Free it even after a failure. */
Status bake_node(const BakeJob *job, Baked *baked, Error *error);
void baked_free(Baked *baked);

/* Fills a field with the values of the node's input number `input`. */
Status bake_fill_input(const BakeJob *job, int input, const CellGrid *grid, float *field,
                       Error *error);

/* Tells the watcher. `job` is a BakeJob. */
void bake_report(void *job, double share);

#endif
