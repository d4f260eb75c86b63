#include "terrain/water/cell_grid.h"

#include "base/invariant.h"
#include "base/parallel.h"
#include "base/trig.h"

#include <stdlib.h>

enum { CELLS_PER_THREAD = 1 << 13, LINES_PER_JOB = 8, CUBE_SIDES = 6 };

static const int steps[GRID_DIRECTIONS][2] = {{1, 0}, {-1, 0},  {0, 1},  {0, -1},
                                              {1, 1}, {-1, -1}, {1, -1}, {-1, 1}};

static int spans(GridTopology topology, int cells)
{
    return topology == GRID_BOUNDED ? cells - 1 : cells;
}

CellGrid cell_grid(GridTopology topology, int columns, int rows, double width, double depth)
{
    ASSERT(columns >= MIN_GRID_SIDE && rows >= MIN_GRID_SIDE);
    ASSERT(topology != GRID_CUBE || columns == rows);
    const int faces = topology == GRID_CUBE ? CUBE_SIDES : 1;
    const double across = width / spans(topology, columns);
    const double down = depth / spans(topology, rows);
    CellGrid grid = {topology,
                     columns,
                     rows,
                     faces,
                     faces * columns * rows,
                     width,
                     depth,
                     .cell_area = (float)(across * down)};
    for (int i = 0; i < GRID_DIRECTIONS; i++) {
        grid.offsets[i] = steps[i][1] * columns + steps[i][0];
        grid.distances[i] = (float)sqrt(square(steps[i][0] * across) + square(steps[i][1] * down));
    }
    return grid;
}

CellGrid cell_grid_halved(const CellGrid *grid)
{
    return cell_grid(grid->topology, (grid->columns + 1) / 2, (grid->rows + 1) / 2, grid->width,
                     grid->depth);
}

/*
 * Face f is at right angles to axis f / 2, on its negative side if f is odd. Its columns run along
 * the next axis, and its rows along the one after that.
 */
static int32_t fold_round_cube(const CellGrid *grid, int face, int column, int row)
{
    const int side = grid->columns;
    const int axis = face / 2;
    const bool leaves_by_column = column < 0 || column >= side;
    int point[3]; /* On a cube that spans ±side. */
    point[(axis + 1) % 3] = 2 * column + 1 - side;
    point[(axis + 2) % 3] = 2 * (leaves_by_column ? clamp_int(row, 0, side - 1) : row) + 1 - side;
    const int next = (axis + (leaves_by_column ? 1 : 2)) % 3;
    point[axis] = (face % 2 == 0 ? 1 : -1) * (2 * side - abs(point[next]));
    const int next_face = 2 * next + (point[next] < 0);
    return (next_face * side + (point[(next + 2) % 3] + side - 1) / 2) * side
        + (point[(next + 1) % 3] + side - 1) / 2;
}

int32_t cell_grid_at(const CellGrid *grid, int face, int column, int row)
{
    const int columns = grid->columns;
    const int rows = grid->rows;
    if (column >= 0 && column < columns && row >= 0 && row < rows) {
        return (face * rows + row) * columns + column;
    }
    switch (grid->topology) {
    case GRID_BOUNDED:
        return clamp_int(row, 0, rows - 1) * columns + clamp_int(column, 0, columns - 1);
    case GRID_WRAPPED:
        return (row + rows) % rows * columns + (column + columns) % columns;
    default:
        return fold_round_cube(grid, face, column, row);
    }
}

void cell_grid_find_neighbours(const CellGrid *grid, int32_t cell,
                               int32_t neighbours[GRID_DIRECTIONS])
{
    const int line = cell / grid->columns;
    for (int i = 0; i < GRID_DIRECTIONS; i++) {
        const int column = cell % grid->columns + steps[i][0];
        const int row = line % grid->rows + steps[i][1];
        const int edges = (column < 0 || column >= grid->columns) + (row < 0 || row >= grid->rows);
        const bool is_missing =
            grid->topology == GRID_BOUNDED ? edges > 0 : grid->topology == GRID_CUBE && edges == 2;
        neighbours[i] = is_missing ? cell : cell_grid_at(grid, line / grid->rows, column, row);
    }
}

GridPoint cell_grid_convert(const CellGrid *from, const CellGrid *to, GridPoint point)
{
    const GridTopology topology = from->topology;
    const double inset = topology == GRID_CUBE ? 0.5 : 0;
    return (GridPoint){
        point.face,
        (point.column + inset) * spans(topology, to->columns) / spans(topology, from->columns)
            - inset,
        (point.row + inset) * spans(topology, to->rows) / spans(topology, from->rows) - inset};
}

GridStencil cell_grid_stencil(const CellGrid *grid, GridPoint point)
{
    const int column = (int)(point.column + (double)MIN_GRID_SIDE) - MIN_GRID_SIDE;
    const int row = (int)(point.row + (double)MIN_GRID_SIDE) - MIN_GRID_SIDE;
    const float across = (float)(point.column - column);
    const float down = (float)(point.row - row);
    return (GridStencil){
        {cell_grid_at(grid, point.face, column, row),
         cell_grid_at(grid, point.face, column + 1, row),
         cell_grid_at(grid, point.face, column, row + 1),
         cell_grid_at(grid, point.face, column + 1, row + 1)},
        {(1 - across) * (1 - down), across * (1 - down), (1 - across) * down, across * down}};
}

static double tangent_of(const CellGrid *grid, double place)
{
    const SinCos angle = sincos_degrees(90 * (place + 0.5) / grid->columns - 45);
    return angle.sin / angle.cos;
}

Vec3 cell_grid_direction(const CellGrid *grid, GridPoint point)
{
    const int axis = point.face / 2;
    double p[3];
    p[axis] = point.face % 2 == 0 ? 1 : -1;
    p[(axis + 1) % 3] = tangent_of(grid, point.column);
    p[(axis + 2) % 3] = tangent_of(grid, point.row);
    return vec_unit_or(vec(p[0], p[1], p[2]), vec(0, 1, 0));
}

GridPoint cell_grid_locate(const CellGrid *grid, Vec3 direction)
{
    const Vec3 size = vec_abs(direction);
    const int axis = size.x >= greater(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    double places[2];
    for (int i = 0; i < 2; i++) {
        const double angle = arctan2(vec_axis(direction, (axis + 1 + i) % 3), vec_axis(size, axis));
        places[i] = (angle / (PI / 2) + 0.5) * grid->columns - 0.5;
    }
    return (GridPoint){2 * axis + (vec_axis(direction, axis) < 0), places[0], places[1]};
}

int cell_grid_threads(const CellGrid *grid, int threads)
{
    return clamp_int(grid->count / CELLS_PER_THREAD, 1, parallel_threads(threads));
}

typedef struct {
    void (*job)(void *, int);
    void *context;
    int lines;
} LineJobs;

static void run_lines(void *context, size_t index, int worker)
{
    (void)worker;
    const LineJobs *jobs = context;
    for (int line = (int)index * LINES_PER_JOB;
         line < ((int)index + 1) * LINES_PER_JOB && line < jobs->lines; line++) {
        jobs->job(jobs->context, line);
    }
}

void cell_grid_for_lines(const CellGrid *grid, int threads, void (*job)(void *, int), void *context)
{
    LineJobs jobs = {job, context, cell_grid_lines(grid)};
    parallel_for((size_t)(jobs.lines + LINES_PER_JOB - 1) / LINES_PER_JOB,
                 cell_grid_threads(grid, threads), run_lines, &jobs);
}
