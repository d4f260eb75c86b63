/*
 * A drainage network: each cell passes its water to one neighbour, its receiver, so the cells form
 * trees that end in outlets. Water leaves by a bounded grid's edges and into the sea. With neither,
 * it leaves by the lowest cell.
 */
#ifndef TERRAIN_WATER_DRAINAGE_H
#define TERRAIN_WATER_DRAINAGE_H

#include "base/error.h"
#include "terrain/water/cell_grid.h"

typedef struct {
    CellGrid grid;
    int threads;
    float sea_level;    /* Cells below it are outlets. −INFINITY for no sea. */
    int32_t *receivers; /* An outlet is its own. */
    uint8_t *ways;      /* The direction of each receiver. */
    uint8_t *donors;    /* A bit for each direction that water comes from. */
    uint8_t *is_inner;  /* See cell_grid_is_inner(). */
    /* Each basin's cells in a list that starts at its outlet, with every cell after its receiver.
     */
    int32_t *next, *previous;
    int32_t *buckets; /* For the flood. */
} Drainage;

/* Makes room for `grid` and any smaller one. Free it even after a failure. */
Status drainage_create(Drainage *drainage, const CellGrid *grid, int threads, Error *error);
void drainage_free(Drainage *drainage);

/* Changes to a grid that is no larger than the first. The cells must then be routed again. */
void drainage_set_grid(Drainage *drainage, const CellGrid *grid);

/*
 * Routes any surface by a priority flood, which leads the water out of each hollow along its floor
 * and over its lowest pass. Unless `levels` is NULL, it gets the surface with every hollow full.
 */
void drainage_flood(Drainage *drainage, const float *heights, float *levels);

/*
 * Gives each cell that has a lower neighbour one of its steeper ways down, with a random bias that
 * hides the grid. The others keep their receivers, so no cell may be lower than its present one.
 */
void drainage_follow_slopes(Drainage *drainage, const float *heights, uint64_t seed);

/* A basin's list runs from its `outlet` by `next`, and back from `last` by `previous`, to NO_CELL.
 */
typedef void (*BasinJob)(void *context, int32_t outlet, int32_t last);

/* Lists each basin and runs `job` on it. Several basins may be under way at once. */
void drainage_for_basins(Drainage *drainage, BasinJob job, void *context);

/*
 * Routes any surface, and sums the `rain` on the area that drains through each cell, which for NULL
 * is 1 everywhere. `levels` gets the surface with every hollow full.
 */
void drainage_find_discharge(Drainage *drainage, const float *heights, const float *rain,
                             float *levels, float *discharge);

#endif
