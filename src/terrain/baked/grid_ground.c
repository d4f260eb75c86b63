#include "terrain/baked/grid_ground.h"

#include "base/huge_pages.h"

#include <stdlib.h>

static void find_directions(void *context, int line)
{
    const GridGround *ground = context;
    const int side = ground->grid->columns;
    const int face = line / side;
    for (int column = 0; column < side; column++) {
        const Vec3 direction =
            cell_grid_direction(ground->grid, (GridPoint){face, column, line % side});
        for (int axis = 0; axis < 3; axis++) {
            ground->directions[line * side + column][axis] = (float)vec_axis(direction, axis);
        }
    }
}

Status grid_ground_of_input(const BakeJob *job, const CellGrid *grid, GridGround *ground,
                            Error *error)
{
    const size_t count = (size_t)grid->count;
    const bool is_cube = grid->topology == GRID_CUBE;
    *ground = (GridGround){grid, huge_pages_alloc(count * sizeof *ground->values),
                           job->terrain->height_scale, job->terrain->planet.radius,
                           is_cube ? huge_pages_alloc(count * sizeof *ground->directions) : NULL};
    if (ground->values == NULL || (is_cube && ground->directions == NULL)) {
        return FAIL_MEMORY(error);
    }
    if (is_cube) {
        cell_grid_for_lines(grid, job->threads, find_directions, ground);
    }
    return bake_fill_input(job, 0, grid, ground->values, error);
}

void grid_ground_free(GridGround *ground)
{
    free(ground->values);
    free(ground->directions);
}
