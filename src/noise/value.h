/* Value noise: a random height at each corner of the cell, and a smooth blend between them. */
#ifndef NOISE_VALUE_H
#define NOISE_VALUE_H

#include "noise/grid_sweep.h"

/* Takes a hash to [-1, 1], less a margin for rounding in the blend. */
static const float VALUE_SCALE = 0.9999F * 0x1p-31F;

INLINE Floats value_in(int dims, const NoiseCell *cell)
{
    Floats heights[MAX_CORNERS];
    UNROLLED
    for (int corner = 0; corner < 1 << dims; corner++) {
        heights[corner] = to_float(corner_hash(dims, cell, corner));
    }
    return blend_corners(dims, cell, heights) * VALUE_SCALE;
}

static inline void value_line(int dims, const Words hashes[2], const ColumnBatch *columns,
                              Floats terms[])
{
    (void)dims;
    terms[0] = mix(to_float(hashes[0]), to_float(hashes[1]), columns->weight);
}

INLINE GridSweep value_sweep(int dims)
{
    return (GridSweep){dims, 1, VALUE_SCALE, .line_terms = value_line};
}

#endif
