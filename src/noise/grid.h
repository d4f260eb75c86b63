/*
 * Iterates over a grid of noise samples. The grid is cut into strips of columns, so that each
 * column's cached data stay in the first-level cache. Each strip is walked LANES rows at a time, so
 * that rows can be set up with vector instructions.
 */
#ifndef NOISE_GRID_H
#define NOISE_GRID_H

#include "noise/lattice.h"

enum { MAX_STRIP = 512, MAX_STRIP_VECTORS = MAX_STRIP / LANES };

/* Up to LANES rows of one strip, which follow each other in the output. */
typedef struct {
    size_t width;
    size_t first, count, total;  /* In rows. */
    size_t next[NOISE_MAX_DIMS]; /* The indices, in the window, of the row after these. */
    /* Of each row, on each axis but the first. The second half is spare room for next_rows(). */
    double position[NOISE_MAX_DIMS][2 * LANES];
} RowBatch;

/* The strip that starts at `column`, before its first rows. */
INLINE void start_rows(int dims, const NoiseGrid *grid, size_t column, size_t strip, RowBatch *rows)
{
    const size_t rest = grid->shape[0] - column;
    rows->width = rest < strip ? rest : strip;
    rows->first = rows->count = 0;
    rows->total = 1;
    memset(rows->next, 0, sizeof rows->next);
    for (int axis = 1; axis < dims; axis++) {
        rows->total *= grid->shape[axis];
    }
}

/* A sample's index in the endless grid. It is exact, so positions do not depend on the window. */
INLINE double grid_index(const NoiseGrid *grid, int axis, size_t index)
{
    return (double)(grid->first[axis] + (int64_t)index);
}

INLINE double grid_position(const NoiseGrid *grid, int axis, double index)
{
    return grid->origin[axis] + index * grid->step[axis];
}

/* Moves `next` on by `count` rows, which reach no further than the end of the second axis. */
INLINE void pass_rows(int dims, const NoiseGrid *grid, size_t count, size_t next[])
{
    UNROLLED
    for (int axis = 1; axis < dims; axis++) {
        next[axis] += count;
        count = next[axis] == grid->shape[axis];
        next[axis] = count > 0 ? 0 : next[axis];
    }
}

INLINE bool next_rows(int dims, const NoiseGrid *grid, RowBatch *rows)
{
    rows->first += rows->count;
    const size_t rest = rows->total - rows->first;
    rows->count = rest < LANES ? rest : LANES;
    /* Each pass writes LANES rows as if the second axis had no end, and the next one mends that. */
    for (size_t row = 0, run = 0; dims > 1 && row < rows->count; row += run) {
        UNROLLED
        for (int axis = 1; axis < dims; axis++) {
            const double index = grid_index(grid, axis, rows->next[axis]);
            double *position = &rows->position[axis][row];
            for (int lane = 0; lane < LANES; lane++) {
                position[lane] = grid_position(grid, axis, axis == 1 ? index + lane : index);
            }
        }
        const size_t left = grid->shape[1] - rows->next[1];
        run = left < rows->count - row ? left : rows->count - row;
        pass_rows(dims, grid, run, rows->next);
    }
    return rows->count > 0;
}

/*
 * Coordinates split into the nearest whole number and a remainder, which a float holds precisely.
 */
typedef struct {
    Words whole;
    Floats rest;
} SplitCoord;

INLINE SplitCoord split(const double x[LANES])
{
    /* Adding this rounds off the fraction and leaves the whole number in the low bits. */
    const double rounder = 0x1.8p52;
    uint32_t whole[LANES];
    float rest[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const union {
            double value;
            uint64_t bits;
        } rounded = {x[lane] + rounder};
        whole[lane] = (uint32_t)rounded.bits;
        rest[lane] = (float)(x[lane] - (rounded.value - rounder));
    }
    SplitCoord parts;
    memcpy(&parts.whole, whole, sizeof whole);
    memcpy(&parts.rest, rest, sizeof rest);
    return parts;
}

/* `scale` times the positions of LANES columns, from number `column` of the window on. */
INLINE SplitCoord split_columns(const NoiseGrid *grid, size_t column, double scale)
{
    const double first = grid_index(grid, 0, column);
    double x[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        x[lane] = grid_position(grid, 0, first + lane) * scale;
    }
    return split(x);
}

INLINE CellCoord cell_coord_of_split(SplitCoord x)
{
    const CellCoord place = cell_coord(x.rest);
    return (CellCoord){place.cell + x.whole, place.offset};
}

#endif
