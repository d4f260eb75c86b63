/* Perlin noise: a ramp through each corner of the cell, along that corner's gradient, and a smooth
 * blend between them. */
#ifndef NOISE_PERLIN_H
#define NOISE_PERLIN_H

#include "noise/gradient.h"
#include "noise/grid_sweep.h"

/* One over the greatest value that any choice of gradients gives anywhere in a cell, less a margin
 * for rounding. tests/noise/test_range.c repeats the search. */
static const float PERLIN_SCALE[NOISE_MAX_DIMS] = {1.9999F, 1.4380F, 1.2939F, 0.7984F};

INLINE Floats perlin_ramp(int dims, const NoiseCell *cell, int corner)
{
    Floats offset[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        offset[axis] = cell->axes[axis].offset - (float)side_of(corner, axis);
    }
    return gradient_dot(dims, corner_hash(dims, cell, corner), offset);
}

INLINE Floats perlin_in(int dims, const NoiseCell *cell)
{
    Floats ramps[MAX_CORNERS];
    UNROLLED
    for (int corner = 0; corner < 1 << dims; corner++) {
        ramps[corner] = perlin_ramp(dims, cell, corner);
    }
    return fused(blend_corners(dims, cell, ramps), splat(PERLIN_SCALE[dims - 1]), splat(0));
}

/* For grids: the blend of two corners' ramps at the line between them, and of their slopes off it.
 */
static inline void perlin_line(int dims, const Words hashes[2], const ColumnBatch *columns,
                               Floats terms[])
{
    const Floats before = orient(dims, hashes[0], 1 - columns->weight);
    const Floats after = orient(dims, hashes[1], columns->weight);
    terms[0] = fused(gradient_part(dims, hashes[0], 0), before * columns->offset,
                     gradient_part(dims, hashes[1], 0) * (after * (columns->offset - 1)));
    UNROLLED
    for (int axis = 1; axis < dims; axis++) {
        terms[axis] = fused(gradient_part(dims, hashes[0], axis), before,
                            gradient_part(dims, hashes[1], axis) * after);
    }
}

INLINE GridSweep perlin_sweep(int dims)
{
    return (GridSweep){dims, dims, PERLIN_SCALE[dims - 1], .line_terms = perlin_line};
}

#endif
