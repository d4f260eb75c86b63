/*
 * The `rivers` node: carves a surface as running water would, lays down its sediment, and leaves
 * some hollows as lakes. docs/rivers.md describes the method.
 */
#ifndef TERRAIN_WATER_RIVERS_H
#define TERRAIN_WATER_RIVERS_H

#include "terrain/water/drainage.h"

/* A member with no comment is the node's key of the same name. */
typedef struct {
    double erosion, deposition, creep, lakes;
    double sea_level; /* In the units of the heights. −HUGE_VAL for no sea. */
    uint64_t seed;
} RiverSettings;

typedef struct {
    CellGrid grid; /* Only the ratio of its width and depth counts. */
    RiverSettings settings;
    float *heights; /* Finite. They are carved in place, but the sea's floor stays as it is. */
    float *rain,
        *hardness; /* NULL for 1 everywhere. Values that are out of range are clamped in place. */
    int threads;
    void (*report_progress)(void *context,
                            double share); /* May be NULL. It is called on the caller's thread. */
    void *context;
} RiverJob;

/* What else the carving finds, as fields on the job's grid. Depths are in the units of the heights.
 */
typedef struct {
    /* The rain that drains through each cell. Rain of 1 on a whole map, or on a cube's face, is 1.
     */
    float *discharge;
    float *lake_depth;  /* 0 on dry land and in the sea. */
    float *sediment;    /* The depth of fans, flood plains and filled basins. */
    int32_t *receivers; /* The cell that each drains to. An outlet is its own. */
} RiverMaps;

/* The bits do not depend on the threads. Free `maps` even after a failure, which is for want of
 * memory. */
Status rivers_carve(const RiverJob *job, RiverMaps *maps, Error *error);

void river_maps_free(RiverMaps *maps);

#endif
