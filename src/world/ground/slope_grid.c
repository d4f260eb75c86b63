#include "world/ground/slope_grid.h"

#include "base/invariant.h"

#include <stdlib.h>

/* A block is about this many units wide, which suits a spider of the usual size. */
#define BLOCK_WIDTH 3.0

/* Covers the rounding of a slope to a float. */
#define ROUND_UP 1.00001

enum { MIN_SLOPE_BLOCK_SIDE = 4, MAX_BLOCKS_READ = 1600 };

static double steepest2_in_row(const Heightfield *field, int row, int first, int last)
{
    const float *near = field->lattice.heights + (size_t)row * (size_t)field->lattice.columns;
    const float *far = near + field->lattice.columns;
    double steepest2 = 0;
    for (int i = first; i < last; i++) {
        const double along_x = greater(fabs((double)near[i + 1] - (double)near[i]),
                                       fabs((double)far[i + 1] - (double)far[i]));
        const double along_z = greater(fabs((double)far[i] - (double)near[i]),
                                       fabs((double)far[i + 1] - (double)near[i + 1]));
        steepest2 =
            greater(steepest2, square(along_x * field->per_x) + square(along_z * field->per_z));
    }
    return steepest2;
}

Status slope_grid_build(const Heightfield *field, SlopeGrid *slope_grid, Error *error)
{
    const int columns = field->lattice.columns - 1;
    const int rows = field->lattice.rows - 1;
    const int side = (int)clamp(BLOCK_WIDTH * greater(field->per_x, field->per_z),
                                MIN_SLOPE_BLOCK_SIDE, columns + rows + MIN_SLOPE_BLOCK_SIDE);
    SlopeGrid made = {side, (columns + side - 1) / side, (rows + side - 1) / side, NULL};
    made.slopes = calloc((size_t)made.columns * (size_t)made.rows, sizeof *made.slopes);
    if (made.slopes == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int row = 0; row < rows; row++) {
        float *slopes = made.slopes + (size_t)(row / side) * (size_t)made.columns;
        for (int block = 0; block < made.columns; block++) {
            const int last = clamp_int((block + 1) * side, 0, columns);
            const double slope = ROUND_UP * sqrt(steepest2_in_row(field, row, block * side, last));
            slopes[block] = (float)lesser(greater((double)slopes[block], slope), 1e30);
        }
    }
    *slope_grid = made;
    return TARSUS_OK;
}

void slope_grid_free(SlopeGrid *slope_grid)
{
    free(slope_grid->slopes);
    *slope_grid = (SlopeGrid){0};
}

double slope_grid_max(const SlopeGrid *slope_grid, const Heightfield *field, const Bounds *bounds)
{
    const double half_x = field->lattice.size_x / 2;
    const double half_z = field->lattice.size_z / 2;
    if (!(bounds->low.x > -half_x && bounds->high.x < half_x && bounds->low.z > -half_z
          && bounds->high.z < half_z)) {
        return HUGE_VAL;
    }
    const double per_x = field->per_x / slope_grid->side;
    const double per_z = field->per_z / slope_grid->side;
    const int left = (int)((bounds->low.x + half_x) * per_x);
    const int right = (int)lesser((bounds->high.x + half_x) * per_x, slope_grid->columns - 1);
    const int top = (int)((bounds->low.z + half_z) * per_z);
    const int bottom = (int)lesser((bounds->high.z + half_z) * per_z, slope_grid->rows - 1);
    if ((right - left + 1) * (bottom - top + 1) > MAX_BLOCKS_READ) {
        return HUGE_VAL;
    }
    ASSERT(left >= 0 && right < slope_grid->columns && top >= 0 && bottom < slope_grid->rows);
    double steepest = 0;
    for (int row = top; row <= bottom; row++) {
        for (int column = left; column <= right; column++) {
            steepest =
                greater(steepest, (double)slope_grid->slopes[row * slope_grid->columns + column]);
        }
    }
    return steepest;
}
