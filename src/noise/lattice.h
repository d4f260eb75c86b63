/*
 * The integer lattice that all the noises share: finding a point's cell, hashing the cell's
 * corners, and interpolating between them.
 */
#ifndef NOISE_LATTICE_H
#define NOISE_LATTICE_H

#include "noise/lanes.h"
#include "noise/simd_path.h"

enum { MAX_CORNERS = 1 << NOISE_MAX_DIMS };

/* A coordinate on one axis, as a cell number (modulo 2^32) and an offset within that cell. */
typedef struct {
    Words cell;
    Floats offset;
} CellCoord;

INLINE CellCoord cell_coord(Floats x)
{
    const Floats whole = round_down(x);
    return (CellCoord){to_word(whole), x - whole};
}

/* Twice an odd number, and four times one. Between any two cells the counters then first differ in
 * different bits, so no two of 2^31 cells share a factor. The pairs were picked from random ones
 * for having no multiple up to 2048 at which both counters change in only a few bits. */
static const uint32_t STRIDES[NOISE_MAX_DIMS][2] = {{0x6ef7656aU, 0xe571e6c4U},
                                                    {0xa00b29beU, 0xa87322ecU},
                                                    {0x2aee70d2U, 0x330a746cU},
                                                    {0x8d8d6cc6U, 0xb06195dcU}};

/* The hash of a lattice point is the product of one factor for each axis, and only its high bits
 * are used. A factor is the exclusive or of two counters that the key starts. One of them is odd
 * and the other even, so every factor is odd and none can wipe out the others' bits.
 *
 * This gives the factor of `cell + shift`. Calls for one cell share their multiplies. */
INLINE Words axis_factor(const NoiseKey *key, int axis, Words cell, int shift)
{
    const uint32_t *stride = STRIDES[axis];
    const uint32_t *start = key->start[axis];
    return (cell * stride[0] + (start[0] + (uint32_t)shift * stride[0]))
        ^ (cell * stride[1] + (start[1] + (uint32_t)shift * stride[1]));
}

/* The counters run evenly along each axis, so starting them later moves the whole lattice. */
INLINE void move_key(NoiseKey *key, int axis, uint32_t cells)
{
    key->start[axis][0] += cells * STRIDES[axis][0];
    key->start[axis][1] += cells * STRIDES[axis][1];
}

/* For periodic noise, `cell` modulo the period. Floats get that right within 2^22 of zero. */
INLINE Words wrap_cell(const NoiseKey *key, int axis, Words cell)
{
    if (!key->is_periodic) {
        return cell;
    }
    const Floats turns = round_down((to_float(cell) + 0.5F) * key->per_period[axis]);
    return cell - to_word(turns * (float)key->period[axis]);
}

/* The factor of `cell + shift`, where `cell` is wrapped and the shift is at most one period. */
INLINE Words wrapped_factor(const NoiseKey *key, int axis, Words cell, int shift)
{
    const Words plain = axis_factor(key, axis, cell, shift);
    if (!key->is_periodic || shift == 0) {
        return plain;
    }
    const int period = key->period[axis];
    const Mask is_past = shift > 0 ? less(splat((float)(period - shift - 1)), to_float(cell))
                                   : less(to_float(cell), splat((float)-shift));
    return choose(is_past,
                  axis_factor(key, axis, cell, shift > 0 ? shift - period : shift + period), plain);
}

/*
 * A factor's bits are mixed only by a multiply, so in 1D the one coordinate also serves as the
 * second axis.
 */
INLINE Words factor(const NoiseKey *key, int dims, int axis, Words cell, int shift)
{
    const Words own = wrapped_factor(key, axis, cell, shift);
    return dims == 1 ? own * axis_factor(key, 1, cell, shift) : own;
}

/* Bit k of a corner's number says on which side of the cell it lies along axis k. */
INLINE int side_of(int corner, int axis)
{
    return (corner >> axis) & 1;
}

/* Where a point lies along one axis of its cell. */
typedef struct {
    Words index;
    Words factors[2]; /* Of `index` and the one after. */
    Floats offset;    /* From the cell's first corner. */
} CellAxis;

typedef struct {
    CellAxis axes[NOISE_MAX_DIMS];
} NoiseCell;

INLINE CellAxis cell_axis(const NoiseKey *key, int dims, int axis, CellCoord at)
{
    const Words cell = wrap_cell(key, axis, at.cell);
    return (CellAxis){
        cell, {factor(key, dims, axis, cell, 0), factor(key, dims, axis, cell, 1)}, at.offset};
}

INLINE Words corner_hash(int dims, const NoiseCell *cell, int corner)
{
    /* In two halves, each of which many corners share. */
    Words halves[2] = {splat_word(1), splat_word(1)};
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        halves[axis / 2] *= cell->axes[axis].factors[side_of(corner, axis)];
    }
    return halves[0] * halves[1];
}

/* The high bits of a hash, spread evenly over [-1, 1]. */
INLINE Floats signed_unit(Words hash)
{
    return to_float(hash) * 0x1p-31F;
}

/* 6t^5 - 15t^4 + 10t^3: it rises from 0 to 1 with no slope and no curvature at either end. */
INLINE Floats fade(Floats t)
{
    return (t * t * t) * fused(fused(t, splat(6), splat(-15)), t, splat(10));
}

INLINE Floats mix(Floats a, Floats b, Floats t)
{
    return fused(b - a, t, a);
}

/* Blends the values at a cell's corners, one axis at a time, using up `values`. */
INLINE Floats blend_corners(int dims, const NoiseCell *cell, Floats values[])
{
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Floats weight = fade(cell->axes[axis].offset);
        UNROLLED
        for (int corner = 0; corner < 1 << dims; corner += 2 << axis) {
            values[corner] = mix(values[corner], values[corner + (1 << axis)], weight);
        }
    }
    return values[0];
}

#endif
