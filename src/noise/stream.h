/*
 * Evaluates a noise one vector of samples after another, over points or a grid, as a software
 * pipeline. Each noise has two halves: finding the cell, and summing its corners. Together they are
 * a longer chain of dependent instructions than a CPU looks ahead, so one vector's cell is found
 * while the previous one's is summed.
 */
#ifndef NOISE_STREAM_H
#define NOISE_STREAM_H

#include "noise/cellular_search.h"
#include "noise/perlin.h"
#include "noise/simplex.h"
#include "noise/value.h"
#include "noise/wavelet.h"
#include "noise/worley.h"

/* To the kernels, Worley noise with a choice of output and jitter is one more kind. */
#define NOISE_CELLULAR ((NoiseKind)NOISE_KINDS)

/* The samples that wait for their second half, if `count` is not 0. */
typedef struct {
    NoiseCell cell;
    float *out;
    size_t count;
} Stream;

INLINE Floats noise_in(NoiseKind kind, const NoiseKey *key, int dims, const NoiseCell *cell)
{
    switch (kind) {
    case TARSUS_NOISE_PERLIN:
        return perlin_in(dims, cell);
    case TARSUS_NOISE_SIMPLEX:
        return simplex_in(key, dims, cell);
    case TARSUS_NOISE_VALUE:
        return value_in(dims, cell);
    case TARSUS_NOISE_WAVELET:
        return wavelet_in(key, dims, cell);
    default:
        return kind == NOISE_CELLULAR ? cellular_in(key, dims, cell) : worley_in(key, dims, cell);
    }
}

INLINE void flush(NoiseKind kind, const NoiseKey *key, int dims, const Stream *stream)
{
    if (__builtin_expect(stream->count > 0, 1)) {
        store(stream->out, stream->count, canonical_nan(noise_in(kind, key, dims, &stream->cell)));
    }
}

/* Queues the first `count` lanes, or all if there are more. */
INLINE void push(NoiseKind kind, const NoiseKey *key, int dims, Stream *stream,
                 const CellCoord at[], float *out, size_t count)
{
    if (kind == TARSUS_NOISE_SIMPLEX) {
        /* Simplex noise has no registers to spare for the next cell's factors. */
        flush(kind, key, dims, stream);
        stream->count = 0;
    }
    NoiseCell next;
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        next.axes[axis] = cell_axis(key, dims, axis, at[axis]);
    }
    flush(kind, key, dims, stream);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        stream->cell.axes[axis] = next.axes[axis];
    }
    stream->out = out;
    stream->count = count;
}

/* Whether the lattice is that of periodic simplex noise. */
INLINE bool is_turned(NoiseKind kind, const NoiseKey *key)
{
    return kind == TARSUS_NOISE_SIMPLEX && key->is_periodic;
}

/* Finds the cells of `count` points from number `first` on, or of LANES if there are more. */
INLINE void locate_points(NoiseKind kind, const NoiseKey *key, int dims, const float *const from[],
                          size_t first, size_t count, CellCoord at[])
{
    Floats point[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        point[axis] = load(from[axis] + first, count);
        at[axis] = cell_coord(point[axis]);
    }
    if (is_turned(kind, key)) {
        find_turned_cube(dims, point, at);
        unskew(dims, at);
        count_half_units(dims, at);
    } else if (kind == TARSUS_NOISE_SIMPLEX) {
        find_simplex(dims, point, at);
    }
}

INLINE void stream_points(NoiseKind kind, const NoiseKey *key, int dims,
                          const float *const coords[], size_t count, float *out)
{
    /* A copy, or the compiler must read the pointers again after every store. */
    const float *from[NOISE_MAX_DIMS];
    memcpy(from, coords, (size_t)dims * sizeof *coords);
    Stream stream = {.count = 0};
    for (size_t i = 0; i < count; i += LANES) {
        CellCoord at[NOISE_MAX_DIMS];
        locate_points(kind, key, dims, from, i, count - i, at);
        push(kind, key, dims, &stream, at, out + i, count - i);
    }
    flush(kind, key, dims, &stream);
}

INLINE double skew_of(NoiseKind kind, int dims)
{
    return kind == TARSUS_NOISE_SIMPLEX ? SKEW[dims - 1] : 0;
}

/* A skewed coordinate is a part from the column plus a part from the row, each split in doubles.
 * This gives the rows' parts. */
INLINE void skew_rows(int dims, double skew, const RowBatch *rows, SplitCoord parts[])
{
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        double skewed[LANES];
        for (int row = 0; row < LANES; row++) {
            double sum = 0;
            UNROLLED
            for (int other = 1; other < dims; other++) {
                sum += rows->position[other][row];
            }
            skewed[row] = (axis > 0 ? rows->position[axis][row] : 0) + sum * skew;
        }
        parts[axis] = split(skewed);
    }
}

INLINE void turn_rows(int dims, const RowBatch *rows, SplitCoord parts[])
{
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        double skewed[LANES] = {0};
        UNROLLED
        for (int other = 1; other < dims; other++) {
            for (int row = 0; row < LANES; row++) {
                skewed[row] += box_to_skewed(dims, axis, other) * rows->position[other][row];
            }
        }
        parts[axis] = split(skewed);
    }
}

/* A column's part is the same on every axis but the first. */
typedef struct {
    SplitCoord own, others;
} ColumnParts;

INLINE SplitCoord splat_lane(const SplitCoord *parts, size_t lane)
{
    return (SplitCoord){splat_word(word_in_lane(&parts->whole, lane)),
                        splat(float_in_lane(&parts->rest, lane))};
}

INLINE void push_crossing(NoiseKind kind, const NoiseKey *key, int dims, Stream *stream,
                          const ColumnParts *columns, const SplitCoord rows[], float *out,
                          size_t count)
{
    CellCoord at[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const SplitCoord column = axis == 0 ? columns->own : columns->others;
        at[axis] = cell_coord_of_split(
            (SplitCoord){column.whole + rows[axis].whole, column.rest + rows[axis].rest});
    }
    if (kind == TARSUS_NOISE_SIMPLEX) {
        unskew(dims, at);
    }
    if (is_turned(kind, key)) {
        count_half_units(dims, at);
    }
    push(kind, key, dims, stream, at, out, count);
}

INLINE void stream_row(NoiseKind kind, const NoiseKey *key, int dims, Stream *stream,
                       const ColumnParts columns[], size_t width, const SplitCoord rows[],
                       size_t row, float *out)
{
    SplitCoord part[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        part[axis] = splat_lane(&rows[axis], row);
    }
    for (size_t i = 0; i < width; i += LANES, columns++) {
        push_crossing(kind, key, dims, stream, columns, part, out + i, width - i);
    }
}

/*
 * The width of the tail: the last columns, which are run downwards with a row in each lane because
 * across they would leave lanes empty. Transposing their samples pays if it saves a quarter of the
 * vectors.
 */
INLINE size_t tail_of(int dims, const RowBatch *rows)
{
    const size_t rest = rows->width % LANES;
    return dims > 1 && 4 * rest <= 3 * rows->count ? rest : 0;
}

INLINE void stream_tail(NoiseKind kind, const NoiseKey *key, int dims, Stream *stream,
                        const ColumnParts *columns, size_t width, const SplitCoord rows[],
                        float samples[][LANES])
{
    for (size_t i = 0; i < width; i++) {
        const ColumnParts column = {splat_lane(&columns->own, i), splat_lane(&columns->others, i)};
        push_crossing(kind, key, dims, stream, &column, rows, samples[i], LANES);
    }
}

INLINE void stream_rows(NoiseKind kind, const NoiseKey *key, int dims, Stream *stream,
                        const ColumnParts columns[], const RowBatch *rows, size_t stride,
                        float *out)
{
    SplitCoord parts[NOISE_MAX_DIMS];
    if (is_turned(kind, key)) {
        turn_rows(dims, rows, parts);
    } else {
        skew_rows(dims, skew_of(kind, dims), rows, parts);
    }
    const size_t tail = tail_of(dims, rows);
    const size_t width = rows->width - tail;
    float samples[LANES][LANES];
    stream_tail(kind, key, dims, stream, &columns[width / LANES], tail, parts, samples);
    for (size_t row = 0; row < rows->count; row++) {
        stream_row(kind, key, dims, stream, columns, width, parts, row, out + row * stride);
    }
    if (width == 0) {
        /* No row came after the tail to push its last samples out. */
        flush(kind, key, dims, stream);
        stream->count = 0;
    }
    for (size_t i = 0; i < tail; i++) {
        for (size_t row = 0; row < rows->count; row++) {
            out[row * stride + width + i] = samples[i][row];
        }
    }
}

INLINE void stream_grid(NoiseKind kind, const NoiseKey *key, int dims, const NoiseGrid *grid,
                        float *out)
{
    const double skew = skew_of(kind, dims);
    const double own = is_turned(kind, key) ? box_to_skewed(dims, 0, 0) : 1 + skew;
    const double others = is_turned(kind, key) ? box_to_skewed(dims, 1, 0) : skew;
    Stream stream = {.count = 0};
    for (size_t column = 0; column < grid->shape[0]; column += MAX_STRIP) {
        RowBatch rows;
        start_rows(dims, grid, column, MAX_STRIP, &rows);
        ColumnParts columns[MAX_STRIP_VECTORS];
        for (size_t i = 0; i * LANES < rows.width; i++) {
            columns[i].own = split_columns(grid, column + i * LANES, own);
            columns[i].others = split_columns(grid, column + i * LANES, others);
        }
        while (next_rows(dims, grid, &rows)) {
            stream_rows(kind, key, dims, &stream, columns, &rows, grid->shape[0],
                        out + rows.first * grid->shape[0] + column);
        }
    }
    flush(kind, key, dims, &stream);
}

#endif
