/*
 * The cells that water flows over, each with eight neighbours: a rectangle, a rectangle whose
 * opposite edges are joined, or the six faces of a cube. A field is an array with a value for each
 * cell, face by face and row by row.
 */
#ifndef TERRAIN_WATER_CELL_GRID_H
#define TERRAIN_WATER_CELL_GRID_H

#include "base/vec.h"
#include <stddef.h>
#include <stdint.h>

typedef enum { GRID_BOUNDED, GRID_WRAPPED, GRID_CUBE } GridTopology;

enum { GRID_DIRECTIONS = 8, NO_CELL = -1, MIN_GRID_SIDE = 4 };

/*
 * A bounded grid's outer cells lie on the map's edges. A wrapped one leaves out the last column and
 * row, which repeat the first. A cube's cells lie between the edges of its faces.
 */
typedef struct {
    GridTopology topology;
    int columns, rows, faces;
    int32_t count;
    double width, depth; /* Of the map, or of a face. */
    float cell_area;
    int32_t offsets[GRID_DIRECTIONS]; /* To the neighbours of an inner cell. */
    float distances[GRID_DIRECTIONS];
} CellGrid;

/* Both sides must be at least MIN_GRID_SIDE, and equal on a cube. */
CellGrid cell_grid(GridTopology topology, int columns, int rows, double width, double depth);

/* The grid of about half as many columns and rows. */
CellGrid cell_grid_halved(const CellGrid *grid);

/* The rows of all faces are numbered together, as lines. */
static inline int cell_grid_lines(const CellGrid *grid)
{
    return grid->faces * grid->rows;
}

static inline bool cell_grid_is_inner(const CellGrid *grid, int column, int row)
{
    return column > 0 && row > 0 && column + 1 < grid->columns && row + 1 < grid->rows;
}

/* The cell at a place that may lie a little outside its face. A bounded grid gives the nearest. */
int32_t cell_grid_at(const CellGrid *grid, int face, int column, int row);

/* Where there is no neighbour, as past an edge or at a corner of the cube, it gives `cell`. */
void cell_grid_find_neighbours(const CellGrid *grid, int32_t cell,
                               int32_t neighbours[GRID_DIRECTIONS]);

/* The same, and quick if the caller knows that it `is_inner`. */
static inline void cell_grid_neighbours(const CellGrid *grid, int32_t cell, bool is_inner,
                                        int32_t neighbours[GRID_DIRECTIONS])
{
    if (!is_inner) {
        cell_grid_find_neighbours(grid, cell, neighbours);
        return;
    }
    for (int i = 0; i < GRID_DIRECTIONS; i++) {
        neighbours[i] = cell + grid->offsets[i];
    }
}

/* A place on a face, in cells. */
typedef struct {
    int face;
    double column, row;
} GridPoint;

/* The same place on another grid of the same map. */
GridPoint cell_grid_convert(const CellGrid *from, const CellGrid *to, GridPoint point);

/* The four cells round a place, and their weights in a bilinear sample. */
typedef struct {
    int32_t cells[4];
    float weights[4];
} GridStencil;

GridStencil cell_grid_stencil(const CellGrid *grid, GridPoint point);

static inline float stencil_sample(const GridStencil *stencil, const float *field)
{
    float sum = 0;
    for (int i = 0; i < 4; i++) {
        sum += stencil->weights[i] * field[stencil->cells[i]];
    }
    return sum;
}

static inline float cell_grid_sample(const CellGrid *grid, const float *field, GridPoint point)
{
    const GridStencil stencil = cell_grid_stencil(grid, point);
    return stencil_sample(&stencil, field);
}

/* Between a cube's places and unit vectors. Its cells span equal angles. */
Vec3 cell_grid_direction(const CellGrid *grid, GridPoint point);
GridPoint cell_grid_locate(const CellGrid *grid, Vec3 direction);

/* Runs job(context, line) for every line, on several threads if there are cells enough. */
void cell_grid_for_lines(const CellGrid *grid, int threads, void (*job)(void *, int),
                         void *context);

/* The number of threads that a pass over the grid is worth. */
int cell_grid_threads(const CellGrid *grid, int threads);

#endif
