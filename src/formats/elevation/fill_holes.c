/*
 * Solves Laplace's equation by aggregation multigrid. Relaxation quickly evens out the error
 * between neighbours. What remains is smooth, and is solved for on a grid half as fine, whose cells
 * each stand for two by two, and so on down to one cell. The number of cycles is fixed, and each
 * visits only the holes.
 */
#include "formats/elevation/fill_holes.h"

#include "base/scalar.h"

#include <stdlib.h>

enum { CYCLES = 12, MAX_LEVELS = 32 };

/* A correction that is constant over each cell falls short. This factor converges fastest. */
#define OVERCORRECTION 1.55

/* Unknown cells side by side in a row, from column `first` up to but not including `end`. */
typedef struct {
    int row, first, end;
} HoleRun;

/* A coarse cell's equation is: weight · value − Σ link · neighbour's value = load. */
typedef struct {
    float weight, load;
    float east, south; /* The links to the next column and the next row. */
} CoarseCell;

typedef struct {
    int columns, rows;
    float *values;     /* The heights on the finest level, and corrections on the others. */
    CoarseCell *cells; /* NULL on the finest level, where every link is 1 and every load 0. */
    HoleRun *runs;
    size_t run_count;
} FillLevel;

static size_t index_of(const FillLevel *level, int column, int row)
{
    return (size_t)row * (size_t)level->columns + (size_t)column;
}

/* On the finest level, this holds only until the holes get their first values. */
static bool is_unknown(const FillLevel *level, size_t at)
{
    return level->cells != NULL ? level->cells[at].weight > 0 : isnan(level->values[at]);
}

/* Returns how many runs there are, and stores them unless `runs` is NULL. */
static size_t list_runs(const FillLevel *level, HoleRun *runs)
{
    size_t count = 0;
    for (int row = 0; row < level->rows; row++) {
        for (int column = 0; column < level->columns; column++) {
            const int first = column;
            while (column < level->columns && is_unknown(level, index_of(level, column, row))) {
                column++;
            }
            if (column > first && runs != NULL) {
                runs[count] = (HoleRun){row, first, column};
            }
            count += column > first;
        }
    }
    return count;
}

static bool find_runs(FillLevel *level)
{
    level->runs = calloc(list_runs(level, NULL) + 1, sizeof *level->runs);
    level->run_count = level->runs != NULL ? list_runs(level, level->runs) : 0;
    return level->runs != NULL;
}

static int neighbour_count(const FillLevel *level, int column, int row)
{
    return (column > 0) + (column + 1 < level->columns) + (row > 0) + (row + 1 < level->rows);
}

/* The equation of an unknown cell, with links only to other unknown cells. */
static CoarseCell equation_of(const FillLevel *level, int column, int row)
{
    const size_t at = index_of(level, column, row);
    if (level->cells != NULL) {
        return level->cells[at];
    }
    return (CoarseCell){
        .weight = (float)neighbour_count(level, column, row),
        .east = column + 1 < level->columns && is_unknown(level, at + 1) ? 1 : 0,
        .south =
            row + 1 < level->rows && is_unknown(level, index_of(level, column, row + 1)) ? 1 : 0};
}

/* A coarse cell's equation is the sum of its four cells', in which the links among them cancel. */
static bool coarsen(const FillLevel *fine, FillLevel *coarse)
{
    *coarse = (FillLevel){(fine->columns + 1) / 2, (fine->rows + 1) / 2, .runs = NULL};
    const size_t count = index_of(coarse, 0, coarse->rows);
    coarse->values = calloc(count, sizeof *coarse->values);
    coarse->cells = calloc(count, sizeof *coarse->cells);
    if (coarse->values == NULL || coarse->cells == NULL) {
        return false;
    }
    for (const HoleRun *run = fine->runs; run < fine->runs + fine->run_count; run++) {
        for (int column = run->first; column < run->end; column++) {
            const CoarseCell part = equation_of(fine, column, run->row);
            CoarseCell *sum = &coarse->cells[index_of(coarse, column / 2, run->row / 2)];
            const float east_within = column % 2 == 0 ? part.east : 0;
            const float south_within = run->row % 2 == 0 ? part.south : 0;
            sum->weight += part.weight - 2 * (east_within + south_within);
            sum->east += part.east - east_within;
            sum->south += part.south - south_within;
        }
    }
    return find_runs(coarse);
}

/* How far an unknown cell is from meeting its equation. */
static inline double residual(const FillLevel *level, int column, int row)
{
    const size_t at = index_of(level, column, row);
    const size_t west = at - (column > 0);
    const size_t east = at + (column + 1 < level->columns);
    const size_t north = row > 0 ? at - (size_t)level->columns : at;
    const size_t south = row + 1 < level->rows ? at + (size_t)level->columns : at;
    const float *values = level->values;
    const CoarseCell *cells = level->cells;
    if (cells == NULL) {
        return ((double)values[west] + (double)values[east])
            + ((double)values[north] + (double)values[south]) - 4 * (double)values[at];
    }
    return (double)cells[at].load - (double)cells[at].weight * (double)values[at]
        + (west != at ? (double)cells[west].east * (double)values[west] : 0)
        + (north != at ? (double)cells[north].south * (double)values[north] : 0)
        + (double)cells[at].east * (double)values[east]
        + (double)cells[at].south * (double)values[south];
}

/* Gauss-Seidel, on the cells of one colour of a chessboard and then on those of the other. */
static void relax(const FillLevel *level, int first_colour)
{
    for (int colour = first_colour; colour < first_colour + 2; colour++) {
        for (const HoleRun *run = level->runs; run < level->runs + level->run_count; run++) {
            const int row = run->row;
            for (int column = run->first + (run->first + row + colour) % 2; column < run->end;
                 column += 2) {
                const size_t at = index_of(level, column, row);
                const double weight = level->cells != NULL ? (double)level->cells[at].weight
                                                           : neighbour_count(level, column, row);
                level->values[at] += (float)(residual(level, column, row) / weight);
            }
        }
    }
}

static void pass_down(const FillLevel *fine, const FillLevel *coarse)
{
    for (const HoleRun *run = coarse->runs; run < coarse->runs + coarse->run_count; run++) {
        for (int column = run->first; column < run->end; column++) {
            const size_t at = index_of(coarse, column, run->row);
            coarse->values[at] = coarse->cells[at].load = 0;
        }
    }
    /* The cells of colour 1 have just been relaxed, so they have no residual. */
    for (const HoleRun *run = fine->runs; run < fine->runs + fine->run_count; run++) {
        for (int column = run->first + (run->first + run->row) % 2; column < run->end;
             column += 2) {
            coarse->cells[index_of(coarse, column / 2, run->row / 2)].load +=
                (float)residual(fine, column, run->row);
        }
    }
}

static void pass_up(const FillLevel *coarse, const FillLevel *fine)
{
    for (const HoleRun *run = fine->runs; run < fine->runs + fine->run_count; run++) {
        const float *corrections = coarse->values + index_of(coarse, 0, run->row / 2);
        float *values = fine->values + index_of(fine, 0, run->row);
        for (int column = run->first; column < run->end; column++) {
            values[column] += (float)OVERCORRECTION * corrections[column / 2];
        }
    }
}

/* A W-cycle: each level is visited twice as often as the one above, but has a quarter of its cells.
 */
static void cycle(const FillLevel *level, const FillLevel *coarsest)
{
    relax(level, 0);
    if (level != coarsest) {
        pass_down(level, level + 1);
        cycle(level + 1, coarsest);
        cycle(level + 1, coarsest);
        pass_up(level + 1, level);
        relax(level, 1);
    }
}

/* Starts each hole at the sample before it, and finds the range of the samples. */
static void start_holes(float *samples, size_t count, double range[2])
{
    size_t first = 0;
    while (isnan(samples[first])) {
        first++;
    }
    float last = samples[first];
    range[0] = range[1] = (double)last;
    for (size_t i = 0; i < count; i++) {
        last = samples[i] = isnan(samples[i]) ? last : samples[i];
        range[0] = lesser(range[0], (double)last);
        range[1] = greater(range[1], (double)last);
    }
}

static void solve(const FillLevel *finest, const FillLevel *coarsest)
{
    double range[2];
    start_holes(finest->values, index_of(finest, 0, finest->rows), range);
    for (int i = 0; i < CYCLES; i++) {
        cycle(finest, coarsest);
    }
    /* The exact solution is within the range. This also mends an overflow among vast samples. */
    for (const HoleRun *run = finest->runs; run < finest->runs + finest->run_count; run++) {
        float *values = finest->values + index_of(finest, 0, run->row);
        for (int column = run->first; column < run->end; column++) {
            values[column] = (float)clamp((double)values[column], range[0], range[1]);
        }
    }
}

Status fill_holes(int columns, int rows, float *samples, Error *error)
{
    FillLevel levels[MAX_LEVELS] = {{columns, rows, .runs = NULL}};
    levels[0].values = samples;
    FillLevel *coarsest = levels;
    bool has_memory = find_runs(coarsest);
    for (; has_memory && (coarsest->columns > 1 || coarsest->rows > 1); coarsest++) {
        has_memory = coarsen(coarsest, coarsest + 1);
    }
    if (has_memory) {
        solve(levels, coarsest);
    }
    free(levels[0].runs);
    for (FillLevel *level = levels + 1; level <= coarsest; level++) {
        free(level->values);
        free(level->cells);
        free(level->runs);
    }
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
