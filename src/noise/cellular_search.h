/*
 * The kernel of Worley noise with a choice of output and jitter: an exact search for a sample's two
 * nearest feature points.
 *
 * They nearly always lie in the sample's cell or in one that touches it, so those 3^n cells are
 * searched first. The next shell of cells is searched only if it could hold a nearer point. Nothing
 * beyond that can: the sample's own cell and its nearest neighbour each hold a point within 2.
 */
#ifndef NOISE_CELLULAR_SEARCH_H
#define NOISE_CELLULAR_SEARCH_H

#include "noise/worley.h"

#include <math.h>

enum { SHELL_WIDTH = SEARCH_WIDTH + 2 };

/* Draws a cell's value from its hash, as SCATTER draws its point. */
#define CELL_SCATTER 0xc2b2ae3dU

/* Makes up for rounding in the least distance to a cell, so that a cell is skipped only if it would
 * change nothing. A sample's bits then do not depend on the samples in the other lanes. */
#define GAP_MARGIN 0x1p-10F

/* The nearest feature points so far. A search keeps either `second` or `hash`. */
typedef struct {
    Floats first, second; /* Squared distances. */
    Words hash;           /* The folded hash of the nearest point's cell. */
} Nearest;

INLINE void visit_cell(int dims, bool keeps_second, float jitter, Words hash,
                       const Floats to_centre[], Nearest *nearest)
{
    hash ^= hash >> 16;
    Floats squared = splat(0);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats away =
            fused(to_float(hash * SCATTER[axis]), splat(jitter * 0x1p-32F), to_centre[axis]);
        squared = fused(away, away, squared);
    }
    if (keeps_second) {
        nearest->second = minimum(nearest->second, maximum(nearest->first, squared));
    } else {
        nearest->hash = choose(less(squared, nearest->first), hash, nearest->hash);
    }
    nearest->first = minimum(nearest->first, squared);
}

/* The 3^n cells round the sample, a line along the first axis at a time. */
INLINE Nearest search_block(const NoiseKey *key, int dims, bool keeps_second, const NoiseCell *cell)
{
    Words factors[NOISE_MAX_DIMS][SEARCH_WIDTH];
    Floats centres[NOISE_MAX_DIMS][SEARCH_WIDTH];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        UNROLLED
        for (int i = 0; i < SEARCH_WIDTH; i++) {
            factors[axis][i] = factor(key, dims, axis, cell->axes[axis].index, i - 1);
            centres[axis][i] = ((float)i - 0.5F) - cell->axes[axis].offset;
        }
    }
    Nearest nearest = {splat(INFINITY), splat(INFINITY), splat_word(0)};
    const int lines = dims > 1 ? SEARCH_WIDTH : 1;
    const int planes = dims == 4 ? SEARCH_WIDTH * SEARCH_WIDTH : dims == 3 ? SEARCH_WIDTH : 1;
    for (int plane = 0; plane < planes; plane++) {
        Words plane_hash = splat_word(1);
        Floats to_centre[NOISE_MAX_DIMS];
        UNROLLED
        for (int axis = 2; axis < dims; axis++) {
            const int i = axis == 2 ? plane % SEARCH_WIDTH : plane / SEARCH_WIDTH;
            plane_hash *= factors[axis][i];
            to_centre[axis] = centres[axis][i];
        }
        UNROLLED
        for (int line = 0; line < lines; line++) {
            const Words hash = dims > 1 ? plane_hash * factors[1][line] : plane_hash;
            to_centre[1] = dims > 1 ? centres[1][line] : splat(0);
            UNROLLED
            for (int i = 0; i < SEARCH_WIDTH; i++) {
                to_centre[0] = centres[0][i];
                visit_cell(dims, keeps_second, key->jitter, hash * factors[0][i], to_centre,
                           &nearest);
            }
        }
    }
    return nearest;
}

/* No point is further than this from its cell's centre along an axis. */
INLINE float reach_of(float jitter)
{
    return jitter / 2 + GAP_MARGIN;
}

INLINE Floats magnitude(Floats x)
{
    return from_bits(bits_of(x) & ~SIGN_BIT);
}

/* Whether a point at this squared distance would change the result in any lane. */
INLINE bool could_matter(Floats squared, bool keeps_second, const Nearest *nearest)
{
    return any_lane(less(squared, keeps_second ? nearest->second : nearest->first));
}

/* One axis of the 5^n cells round the sample. */
typedef struct {
    Words factors[SHELL_WIDTH];
    Floats centres[SHELL_WIDTH], squared_gaps[SHELL_WIDTH];
} ShellAxis;

INLINE void fill_shell_axis(const NoiseKey *key, int dims, int axis, CellCoord at, ShellAxis *shell)
{
    for (int i = 0; i < SHELL_WIDTH; i++) {
        const Words index = wrap_cell(key, axis, at.cell + (uint32_t)(i - 2));
        shell->factors[i] = factor(key, dims, axis, index, 0);
        shell->centres[i] = ((float)i - 1.5F) - at.offset;
        const Floats gap = maximum(splat(0), magnitude(shell->centres[i]) - reach_of(key->jitter));
        shell->squared_gaps[i] = gap * gap;
    }
}

/* The cells that lie at `end` along `axis`, and within the block along every later axis. */
INLINE void search_face(const ShellAxis shell[], int dims, bool keeps_second, float jitter,
                        int axis, int end, Nearest *nearest)
{
    int low[NOISE_MAX_DIMS];
    int high[NOISE_MAX_DIMS];
    int place[NOISE_MAX_DIMS];
    for (int k = 0; k < dims; k++) {
        place[k] = low[k] = k == axis ? end : k > axis;
        high[k] = k == axis ? end : SHELL_WIDTH - 1 - low[k];
    }
    for (int carry = 0; carry < dims;) {
        Floats squared_gap = splat(0);
        for (int k = 0; k < dims; k++) {
            squared_gap += shell[k].squared_gaps[place[k]];
        }
        if (could_matter(squared_gap, keeps_second, nearest)) {
            Words hash = splat_word(1);
            Floats to_centre[NOISE_MAX_DIMS];
            for (int k = 0; k < dims; k++) {
                hash *= shell[k].factors[place[k]];
                to_centre[k] = shell[k].centres[place[k]];
            }
            visit_cell(dims, keeps_second, jitter, hash, to_centre, nearest);
        }
        for (carry = 0; carry < dims && ++place[carry] > high[carry]; carry++) {
            place[carry] = low[carry];
        }
    }
}

/* The cells round the block. Few vectors come here, so one copy serves every kernel. */
__attribute__((noinline)) static void search_shell(NoiseKey key, int dims, bool keeps_second,
                                                   const CellCoord at[], Nearest *nearest)
{
    ShellAxis shell[NOISE_MAX_DIMS];
    for (int axis = 0; axis < dims; axis++) {
        fill_shell_axis(&key, dims, axis, at[axis], &shell[axis]);
    }
    /* A shell's cell belongs to the face of the last axis along which it is outermost. */
    for (int face = 0; face < 2 * dims; face++) {
        const int axis = face / 2;
        const int end = face % 2 * (SHELL_WIDTH - 1);
        if (could_matter(shell[axis].squared_gaps[end], keeps_second, nearest)) {
            search_face(shell, dims, keeps_second, key.jitter, axis, end, nearest);
        }
    }
}

INLINE Floats gap_to_shell(const NoiseKey *key, int dims, const NoiseCell *cell)
{
    Floats off_centre = magnitude(cell->axes[0].offset - 0.5F);
    UNROLLED
    for (int axis = 1; axis < dims; axis++) {
        off_centre = maximum(off_centre, magnitude(cell->axes[axis].offset - 0.5F));
    }
    return (2 - reach_of(key->jitter)) - off_centre;
}

INLINE Nearest search(const NoiseKey *key, int dims, bool keeps_second, const NoiseCell *cell)
{
    const Nearest nearest = search_block(key, dims, keeps_second, cell);
    /* The nearest point is so seldom over 1 away that a closer bound would not repay its cost. */
    const Floats gap = keeps_second ? gap_to_shell(key, dims, cell) : splat(1 - GAP_MARGIN);
    if (__builtin_expect(!could_matter(gap * gap, keeps_second, &nearest), 1)) {
        return nearest;
    }
    /* Only copies have their addresses taken, so that the usual case stays in registers. */
    CellCoord at[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        at[axis] = (CellCoord){cell->axes[axis].index, cell->axes[axis].offset};
    }
    Nearest wider = nearest;
    search_shell(*key, dims, keeps_second, at, &wider);
    return wider;
}

INLINE Floats cellular_in(const NoiseKey *key, int dims, const NoiseCell *cell)
{
    if (key->output == TARSUS_WORLEY_SECOND || key->output == TARSUS_WORLEY_DIFFERENCE) {
        const Nearest nearest = search(key, dims, true, cell);
        const Floats second = root(nearest.second);
        return (key->output == TARSUS_WORLEY_SECOND ? second : second - root(nearest.first)) - 1;
    }
    const Nearest nearest = search(key, dims, false, cell);
    if (key->output == TARSUS_WORLEY_NEAREST) {
        return fused(root(minimum(splat(1), nearest.first)), splat(2), splat(-1));
    }
    /* The distance counts only if it is NaN. */
    return fused(nearest.first, splat(0), signed_unit(nearest.hash * CELL_SCATTER));
}

#endif
