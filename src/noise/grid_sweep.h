/* Grids of Perlin and value noise, at a few multiplies a sample.
 *
 * A row of the grid runs between 2^(dims - 1) parallel lines of the lattice. Blending the corners
 * along such a line gives each column a few terms that hold for every row beside that line. They
 * are kept until the rows move on, and a sample is their sum, weighted by the row. */
#ifndef NOISE_GRID_SWEEP_H
#define NOISE_GRID_SWEEP_H

#include "noise/grid.h"

enum { MAX_LINES = MAX_CORNERS / 2, MAX_TERMS = MAX_LINES * NOISE_MAX_DIMS, MAX_CHAINS = 4 };

/* How many terms a strip keeps: 16 KB of them. */
enum { CACHED_TERMS = 4096 };

/*
 * The tail is the last columns of a strip, when they would fill little of a vector. One such column
 * takes about as long as this many vectors whose terms are cached.
 */
enum { TAIL_COST = 8 };

/* For LANES columns: their cells' hash factors, offsets and fade weights along the first axis. */
typedef struct {
    Words factors[2];
    Floats offset, weight;
} ColumnBatch;

/* A lattice line has a term for its value at each column, and may have one for its slope along each
 * other axis. This fills them, given the hashes of the corners before and after the columns. */
typedef void LineTerms(int dims, const Words hashes[2], const ColumnBatch *columns, Floats terms[]);

typedef struct {
    int dims;
    int terms; /* For each line: 1, or `dims` with the slopes. */
    float scale;
    LineTerms *line_terms;
    bool adds; /* Whether `gain` times each sample is added to the output, or the sample stored. */
    float gain;
} GridSweep;

typedef struct {
    ColumnBatch columns[MAX_STRIP_VECTORS];
    Floats terms[CACHED_TERMS / LANES]; /* By columns, then by line. */
    /* The line in each slot, as the product of its factors: odd, so 0 is no line. The parities of a
     * line's coordinates give its slot, so it stays put while rows pass on either side of it. */
    uint32_t lines[MAX_LINES];
    size_t width; /* In columns, without the tail. */
} StripCache;

INLINE int line_count(GridSweep sweep)
{
    return 1 << (sweep.dims - 1);
}

INLINE int term_count(GridSweep sweep)
{
    return line_count(sweep) * sweep.terms;
}

INLINE void start_strip(GridSweep sweep, const NoiseKey *key, const NoiseGrid *grid, size_t column,
                        const RowBatch *rows, StripCache *strip)
{
    for (size_t i = 0; i * LANES < rows->width; i++) {
        const CellCoord at = cell_coord_of_split(split_columns(grid, column + i * LANES, 1));
        const CellAxis x = cell_axis(key, sweep.dims, 0, at);
        strip->columns[i] = (ColumnBatch){{x.factors[0], x.factors[1]}, x.offset, fade(x.offset)};
    }
    memset(strip->lines, 0, sizeof strip->lines);
    const size_t rest = rows->width % LANES;
    const size_t lanes = rows->total < LANES ? rows->total : LANES;
    strip->width = rows->width - (sweep.dims > 1 && TAIL_COST * rest <= lanes ? rest : 0);
}

/* The lattice coordinates on either side of a row along one axis: the even one, then the odd. */
typedef struct {
    Words factor[2];
    Floats offset[2], weight[2];
} RowSides;

INLINE RowSides sides_of(const NoiseKey *key, const RowBatch *rows, int axis)
{
    const CellCoord at = cell_coord_of_split(split(rows->position[axis]));
    const Words even = (at.cell + 1) & ~1U;
    const Words odd = at.cell | 1;
    RowSides sides = {
        .factor = {axis_factor(key, axis, wrap_cell(key, axis, even), 0),
                   axis_factor(key, axis, wrap_cell(key, axis, odd), 0)},
        .offset = {at.offset - to_float(even - at.cell), at.offset - to_float(odd - at.cell)}};
    const Floats rising = fade(at.offset);
    /* even - at.cell is 1 if the even coordinate lies ahead, and 0 if behind. */
    sides.weight[0] = mix(1 - rising, rising, to_float(even - at.cell));
    sides.weight[1] = 1 - sides.weight[0];
    return sides;
}

/* For each of LANES rows: the line that it needs in each slot, and the weight of each term. */
typedef struct {
    Words lines[MAX_LINES];
    Floats weights[MAX_TERMS];
} RowWeights;

INLINE void find_row_weights(GridSweep sweep, const NoiseKey *key, const RowBatch *rows,
                             RowWeights *row_weights)
{
    RowSides sides[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 1; axis < sweep.dims; axis++) {
        sides[axis] = sides_of(key, rows, axis);
    }
    Floats *weights = row_weights->weights;
    UNROLLED
    for (int slot = 0; slot < line_count(sweep); slot++, weights += sweep.terms) {
        row_weights->lines[slot] = splat_word(1);
        weights[0] = splat(sweep.scale);
        UNROLLED
        for (int axis = 1; axis < sweep.dims; axis++) {
            row_weights->lines[slot] *= sides[axis].factor[side_of(slot, axis - 1)];
            weights[0] *= sides[axis].weight[side_of(slot, axis - 1)];
        }
        UNROLLED
        for (int axis = 1; axis < sweep.terms; axis++) {
            weights[axis] = weights[0] * sides[axis].offset[side_of(slot, axis - 1)];
        }
    }
}

INLINE void line_terms(GridSweep sweep, const ColumnBatch *columns, Words line, Floats terms[])
{
    const Words hashes[2] = {columns->factors[0] * line, columns->factors[1] * line};
    sweep.line_terms(sweep.dims, hashes, columns, terms);
}

INLINE void cache_line_terms(GridSweep sweep, int slot, uint32_t line, StripCache *strip)
{
    Floats *terms = strip->terms + (ptrdiff_t)slot * sweep.terms;
    for (size_t i = 0; i * LANES < strip->width; i++, terms += term_count(sweep)) {
        const ColumnBatch columns = strip->columns[i];
        line_terms(sweep, &columns, splat_word(line), terms);
    }
    strip->lines[slot] = line;
}

/* Rows from `first` up to `end`, which lie between the same lines. */
typedef struct {
    size_t first, end;
} RowRun;

/* Caches the lines for the run that starts at row `first`, and finds its end among `count` rows. */
INLINE RowRun start_run(GridSweep sweep, const RowWeights *row_weights, size_t first, size_t count,
                        StripCache *strip)
{
    Words differences = splat_word(0);
    for (int slot = 0; slot < line_count(sweep); slot++) {
        const uint32_t line = word_in_lane(&row_weights->lines[slot], first);
        if (strip->lines[slot] != line) {
            cache_line_terms(sweep, slot, line, strip);
        }
        differences |= row_weights->lines[slot] ^ line;
    }
    RowRun run = {first, first + 1};
    while (run.end < count && word_in_lane(&differences, run.end) == 0) {
        run.end++;
    }
    return run;
}

/* A long sum runs as several, so that each multiply need not wait for the one before. */
INLINE Floats weighted_sum(int count, const Floats terms[], const Floats weights[])
{
    const int chains = count > 2 * MAX_CHAINS ? MAX_CHAINS : 1;
    Floats sums[MAX_CHAINS];
    UNROLLED
    for (int i = 0; i < chains; i++) {
        sums[i] = terms[i] * weights[i];
    }
    UNROLLED
    for (int i = chains; i < count; i++) {
        sums[i % chains] = fused(terms[i], weights[i], sums[i % chains]);
    }
    return chains == 1 ? sums[0] : (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

INLINE void put_samples(GridSweep sweep, Floats samples, size_t count, float *out)
{
    store(out, count,
          sweep.adds ? load(out, count) + sweep.gain * samples : canonical_nan(samples));
}

INLINE void splat_weights(GridSweep sweep, const RowWeights *row_weights, size_t row,
                          Floats weights[])
{
    UNROLLED
    for (int term = 0; term < term_count(sweep); term++) {
        weights[term] = splat(float_in_lane(&row_weights->weights[term], row));
    }
}

/* Along one row, with its weights in registers. */
INLINE void sweep_across(GridSweep sweep, const RowWeights *row_weights, size_t row,
                         const StripCache *strip, float *out)
{
    Floats weights[MAX_TERMS];
    splat_weights(sweep, row_weights, row, weights);
    const Floats *terms = strip->terms;
    size_t i = 0;
    for (; i + LANES <= strip->width; i += LANES, terms += term_count(sweep)) {
        put_samples(sweep, weighted_sum(term_count(sweep), terms, weights), LANES, out + i);
    }
    if (i < strip->width) {
        put_samples(sweep, weighted_sum(term_count(sweep), terms, weights), strip->width - i,
                    out + i);
    }
}

/* Down one vector of `count` columns, with their terms in registers. */
INLINE void sweep_down(GridSweep sweep, const RowWeights *row_weights, RowRun run,
                       const Floats kept[], size_t count, size_t stride, float *out)
{
    Floats terms[MAX_TERMS];
    UNROLLED
    for (int term = 0; term < term_count(sweep); term++) {
        terms[term] = kept[term];
    }
    for (size_t row = run.first; row < run.end; row++) {
        Floats weights[MAX_TERMS];
        splat_weights(sweep, row_weights, row, weights);
        put_samples(sweep, weighted_sum(term_count(sweep), terms, weights), count,
                    out + row * stride);
    }
}

/* The inner loop goes the longer way, to repay the filling of the registers. */
INLINE void sweep_run(GridSweep sweep, const RowWeights *row_weights, RowRun run,
                      const StripCache *strip, size_t stride, float *out)
{
    if ((run.end - run.first) * LANES <= strip->width) {
        for (size_t row = run.first; row < run.end; row++) {
            sweep_across(sweep, row_weights, row, strip, out + row * stride);
        }
        return;
    }
    const Floats *terms = strip->terms;
    size_t i = 0;
    for (; i + LANES <= strip->width; i += LANES, terms += term_count(sweep)) {
        sweep_down(sweep, row_weights, run, terms, LANES, stride, out + i);
    }
    if (i < strip->width) {
        sweep_down(sweep, row_weights, run, terms, strip->width - i, stride, out + i);
    }
}

/* One column of the tail, with a row in each lane. Their lines differ, so nothing is cached. */
INLINE void sweep_tail(GridSweep sweep, const RowWeights *row_weights, const ColumnBatch *columns,
                       size_t lane, size_t count, size_t stride, float *out)
{
    const ColumnBatch column = {{splat_word(word_in_lane(&columns->factors[0], lane)),
                                 splat_word(word_in_lane(&columns->factors[1], lane))},
                                splat(float_in_lane(&columns->offset, lane)),
                                splat(float_in_lane(&columns->weight, lane))};
    Floats terms[MAX_TERMS];
    UNROLLED
    for (int slot = 0; slot < line_count(sweep); slot++) {
        line_terms(sweep, &column, row_weights->lines[slot], terms + (ptrdiff_t)slot * sweep.terms);
    }
    const Floats sums = weighted_sum(term_count(sweep), terms, row_weights->weights);
    const Floats samples = sweep.adds ? sweep.gain * sums : canonical_nan(sums);
    for (size_t row = 0; row < count; row++, out += stride) {
        const float sample = float_in_lane(&samples, row);
        *out = sweep.adds ? *out + sample : sample;
    }
}

INLINE void sweep_rows(GridSweep sweep, const NoiseKey *key, const RowBatch *rows,
                       StripCache *strip, size_t stride, float *out)
{
    RowWeights row_weights;
    find_row_weights(sweep, key, rows, &row_weights);
    for (size_t i = strip->width; i < rows->width; i++) {
        sweep_tail(sweep, &row_weights, &strip->columns[i / LANES], i % LANES, rows->count, stride,
                   out + i);
    }
    for (RowRun run = {0, 0}; run.end < rows->count && strip->width > 0;) {
        run = start_run(sweep, &row_weights, run.end, rows->count, strip);
        sweep_run(sweep, &row_weights, run, strip, stride, out);
    }
}

INLINE void sweep_grid(GridSweep sweep, const NoiseKey *key, const NoiseGrid *grid, float *out)
{
    const size_t room = CACHED_TERMS / (size_t)term_count(sweep) / LANES * LANES;
    const size_t width = room < MAX_STRIP ? room : MAX_STRIP;
    for (size_t column = 0; column < grid->shape[0]; column += width) {
        RowBatch rows;
        StripCache strip;
        start_rows(sweep.dims, grid, column, width, &rows);
        start_strip(sweep, key, grid, column, &rows, &strip);
        while (next_rows(sweep.dims, grid, &rows)) {
            sweep_rows(sweep, key, &rows, &strip, grid->shape[0],
                       out + rows.first * grid->shape[0] + column);
        }
    }
}

#endif
