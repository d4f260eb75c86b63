/* The input of a baked node, taken as ground in world units on a grid of cells. */
#ifndef TERRAIN_BAKED_GRID_GROUND_H
#define TERRAIN_BAKED_GRID_GROUND_H

#include "terrain/baked/bake.h"

typedef struct {
    const CellGrid *grid;
    float *values;
    double height_scale;
    double radius;          /* Of a planet. */
    float (*directions)[3]; /* Of a cube's cells, just as the values were sampled. Or NULL. */
} GridGround;

/* Free it even after a failure. */
Status grid_ground_of_input(const BakeJob *job, const CellGrid *grid, GridGround *ground,
                            Error *error);
void grid_ground_free(GridGround *ground);

static inline double grid_ground_height(const GridGround *ground, int32_t cell)
{
    return ground->height_scale * (double)ground->values[cell];
}

static inline Vec3 grid_ground_direction(const GridGround *ground, int32_t cell)
{
    const float *direction = ground->directions[cell];
    return vec((double)direction[0], (double)direction[1], (double)direction[2]);
}

/* The distance from a planet's centre to ground of this height. It is above 0 for any input. */
static inline double grid_ground_radius_at(const GridGround *ground, double height)
{
    const double least_share = 1e-3;
    return greater(ground->radius + height, least_share * ground->radius);
}

/* The distance between a flat grid's columns (axis 0) or rows (1). */
static inline double grid_spacing(const CellGrid *grid, int axis)
{
    const int outer = grid->topology == GRID_BOUNDED ? 1 : 0;
    return axis == 0 ? grid->width / (grid->columns - outer) : grid->depth / (grid->rows - outer);
}

#endif
