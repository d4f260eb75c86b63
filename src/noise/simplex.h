/* Simplex noise: skewing space turns a lattice of simplices into one of cubes. The dims + 1 corners
 * of the simplex around a point each add a ramp that fades out with distance. */
#ifndef NOISE_SIMPLEX_H
#define NOISE_SIMPLEX_H

#include "noise/gradient.h"

/* (sqrt(n + 1) - 1) / n, and (1 - 1 / sqrt(n + 1)) / n. */
static const double SKEW[NOISE_MAX_DIMS] = {0.41421356237309505, 0.36602540378443865, 1.0 / 3,
                                            0.30901699437494742};
static const double UNSKEW[NOISE_MAX_DIMS] = {0.29289321881345248, 0.21132486540518712, 1.0 / 6,
                                              0.13819660112501052};

/* The squared height of a simplex. A corner that reached further would leave seams. */
static const float SIMPLEX_RADIUS2 = 0.5F;

/* One over the greatest sum that any choice of gradients gives, less a margin for rounding. */
static const float SIMPLEX_SCALE[NOISE_MAX_DIMS] = {71.51F, 99.41F, 107.98F, 76.88F};

INLINE Floats total(int dims, const Floats parts[])
{
    Floats sum = parts[0];
    UNROLLED
    for (int axis = 1; axis < dims; axis++) {
        sum += parts[axis];
    }
    return sum;
}

/* Finds the first corner of the skewed cube around `point`, and the unskewed offset from it. */
INLINE void find_simplex(int dims, const Floats point[], CellCoord at[])
{
    const Floats sum = total(dims, point);
    Floats corner[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        corner[axis] = round_down(fused(sum, splat((float)SKEW[dims - 1]), point[axis]));
    }
    const Floats steps = total(dims, corner);
    /* Unskewing moves the corner by steps * UNSKEW on every axis. That is large far from the
     * origin, so it is taken as a whole number and a small rest, which keeps the offsets exact. */
    const float high = (float)UNSKEW[dims - 1];
    const float low = (float)(UNSKEW[dims - 1] - (double)high);
    const Floats whole = round_down(steps * high);
    const Floats rest = fused(steps, splat(low), fused(steps, splat(high), -whole));
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        at[axis] =
            (CellCoord){to_word(corner[axis]), (point[axis] - (corner[axis] - whole)) + rest};
    }
}

/* Takes offsets within a skewed cube to real space. */
INLINE void unskew(int dims, CellCoord at[])
{
    Floats skewed[NOISE_MAX_DIMS];
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        skewed[axis] = at[axis].offset;
    }
    const Floats sum = total(dims, skewed);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        at[axis].offset = fused(sum, splat((float)-UNSKEW[dims - 1]), skewed[axis]);
    }
}

/*
 * Periodic noise turns the lattice so that it repeats along the axes. Its points are then the
 * corners and the centres of boxes, which are one unit wide. Row k gives the skewed coordinate k of
 * a position in those units.
 */
static const int BOX_TO_SKEWED[2][3][3] = {{{-1, 1}, {1, 1}}, {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}};

INLINE int box_to_skewed(int dims, int skewed_axis, int axis)
{
    return BOX_TO_SKEWED[dims == 3][skewed_axis % 3][axis % 3];
}

/* A step along any skewed axis goes half a unit forwards along `axis`, unless this is true and it
 * is the skewed axis of the same number. That one goes half a unit back. */
INLINE bool own_step_goes_back(int dims, int axis)
{
    return box_to_skewed(dims, axis, axis) < 1;
}

/* As find_simplex, but with the offsets still skewed. */
INLINE void find_turned_cube(int dims, const Floats point[], CellCoord at[])
{
    UNROLLED
    for (int skewed_axis = 0; skewed_axis < dims; skewed_axis++) {
        Floats skewed = splat(0);
        UNROLLED
        for (int axis = 0; axis < dims; axis++) {
            const int sign = box_to_skewed(dims, skewed_axis, axis);
            skewed = sign > 0 ? skewed + point[axis] : sign < 0 ? skewed - point[axis] : skewed;
        }
        at[skewed_axis] = cell_coord(skewed);
    }
}

/* Replaces the skewed numbers of a cube with the place of its first corner, in half units. */
INLINE void count_half_units(int dims, CellCoord at[])
{
    Words steps = splat_word(0);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        steps += at[axis].cell;
    }
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        at[axis].cell = own_step_goes_back(dims, axis) ? steps - 2 * at[axis].cell : steps;
    }
}

/* Whether `rival` has the greater offset. A pair is compared one way, so a tie has one winner. */
INLINE Mask is_ahead(int dims, const NoiseCell *cell, int rival, int axis)
{
    if (rival >= dims) {
        return (Mask){0};
    }
    const Floats own = cell->axes[axis].offset;
    const Floats other = cell->axes[rival].offset;
    return rival < axis ? (Mask)~less(other, own) : less(own, other);
}

/* The corners lie on a walk across the cube that steps along each axis once, the one with the
 * greatest offset first. So by corner n, `axis` has stepped unless n others are ahead of it. */
INLINE Mask yet_to_step(int dims, const NoiseCell *cell, int axis, int corner)
{
    const Mask a = is_ahead(dims, cell, (axis + 1) % NOISE_MAX_DIMS, axis);
    const Mask b = is_ahead(dims, cell, (axis + 2) % NOISE_MAX_DIMS, axis);
    const Mask c = is_ahead(dims, cell, (axis + 3) % NOISE_MAX_DIMS, axis);
    return corner == 1 ? a | b | c : corner == 2 ? (a & b) | (c & (a | b)) : a & b & c;
}

/* Gives the hash of a corner, and fills `away` with the offset from it. */
INLINE Words find_corner(int dims, const NoiseCell *cell, int corner, Floats away[])
{
    const float shift = (float)(corner * UNSKEW[dims - 1]);
    Words hash = splat_word(1);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const CellAxis *along = &cell->axes[axis];
        if (corner == 0) {
            hash *= along->factors[0];
            away[axis] = along->offset;
        } else if (corner == dims) {
            hash *= along->factors[1];
            away[axis] = along->offset + (shift - 1);
        } else {
            const Mask before = yet_to_step(dims, cell, axis, corner);
            hash *= choose(before, along->factors[0], along->factors[1]);
            away[axis] = plus_one_if(before, along->offset + (shift - 1));
        }
    }
    return hash;
}

/* In periodic noise, a corner is hashed by its place in half units, as that is what wraps. */
INLINE Words periodic_hash(const NoiseKey *key, int dims, const NoiseCell *cell, int corner)
{
    Words hash = splat_word(1);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        const Words first = cell->axes[axis].index;
        const Words forwards = wrapped_factor(key, axis, first, corner);
        const Words back = wrapped_factor(key, axis, first, corner - 2);
        hash *= corner == 0 || !own_step_goes_back(dims, axis) ? forwards
            : corner == dims                                   ? back
                             : choose(yet_to_step(dims, cell, axis, corner), forwards, back);
    }
    return hash;
}

/* All the corners are found first, so that no ramp waits for the multiplies of its hash. */
INLINE void find_corners(const NoiseKey *key, int dims, const NoiseCell *cell, Words hashes[],
                         Floats away[][NOISE_MAX_DIMS])
{
    UNROLLED
    for (int corner = 0; corner <= dims; corner++) {
        const Words hash = find_corner(dims, cell, corner, away[corner]);
        hashes[corner] = key->is_periodic ? periodic_hash(key, dims, cell, corner) : hash;
    }
}

INLINE Floats falloff_at(int dims, const Floats away[])
{
    Floats falloff = splat(SIMPLEX_RADIUS2);
    UNROLLED
    for (int axis = 0; axis < dims; axis++) {
        falloff = fused(-away[axis], away[axis], falloff);
    }
    return maximum(splat(0), falloff);
}

INLINE Floats simplex_in(const NoiseKey *key, int dims, const NoiseCell *cell)
{
    Words hashes[NOISE_MAX_DIMS + 1];
    Floats away[NOISE_MAX_DIMS + 1][NOISE_MAX_DIMS];
    find_corners(key, dims, cell, hashes, away);
    Floats sum = splat(0);
    UNROLLED
    for (int corner = 0; corner <= dims; corner++) {
        Floats falloff = falloff_at(dims, away[corner]);
        falloff *= falloff;
        sum = fused(falloff * falloff, gradient_dot(dims, hashes[corner], away[corner]), sum);
    }
    return sum * SIMPLEX_SCALE[dims - 1];
}

#endif
