/*
 * An upper bound on a heightfield's slope in each block of its cells. With it, the walker can often
 * prove that a leg is clear of the ground without casting rays.
 */
#ifndef WORLD_GROUND_SLOPE_GRID_H
#define WORLD_GROUND_SLOPE_GRID_H

#include "world/ground/heightfield.h"

typedef struct {
    int side; /* Of a block, in cells. */
    int columns, rows;
    float *slopes; /* Rise over run. */
} SlopeGrid;

Status slope_grid_build(const Heightfield *field, SlopeGrid *slope_grid, Error *error);
void slope_grid_free(SlopeGrid *slope_grid);

/* No triangle within `bounds` is steeper. HUGE_VAL if they reach past the map's edge. */
double slope_grid_max(const SlopeGrid *slope_grid, const Heightfield *field, const Bounds *bounds);

#endif
