/*
 * The noise kernels' vector operations in plain C, with one lane. These are the reference: every
 * other lanes_NAME.h must match them bit for bit.
 */
#ifndef NOISE_LANES_SCALAR_H
#define NOISE_LANES_SCALAR_H

#include <float.h>
#include <math.h>

enum { LANES = 1, LOOK_UP_SIZE = 16 };

typedef float Floats;
typedef uint32_t Words;
typedef Words Mask; /* All bits set, or none. */

INLINE Floats splat(float x)
{
    return x;
}

/* For a `count` below LANES. Lanes past it load as zero. */
INLINE Floats load_part(const float *from, size_t count)
{
    return count > 0 ? *from : 0;
}

INLINE void store_part(float *to, size_t count, Floats x)
{
    if (count > 0) {
        *to = x;
    }
}

/* a * b + c, rounded once. */
INLINE Floats fused(Floats a, Floats b, Floats c)
{
#if defined(__x86_64__) && !defined(__FMA__)
    /* Without the instruction fmaf is very slow. In doubles the product is exact, and rounding the
     * sum twice goes wrong only if it falls midway between two floats or among the subnormals. */
    const double sum = (double)a * (double)b + (double)c;
    const uint64_t midway = (uint64_t)1 << (DBL_MANT_DIG - FLT_MANT_DIG - 1);
    uint64_t bits;
    memcpy(&bits, &sum, sizeof bits);
    if ((bits & (2 * midway - 1)) != midway && (fabs(sum) >= (double)FLT_MIN || sum == 0)) {
        return (float)sum;
    }
#endif
    return fmaf(a, b, c);
}

INLINE Floats round_down(Floats x)
{
    return floorf(x);
}

INLINE Floats root(Floats x)
{
    return sqrtf(x);
}

/* Both give NaN if `b` is NaN. If only `a` is, the result depends on the path. */
INLINE Floats minimum(Floats a, Floats b)
{
    return a < b ? a : b;
}

INLINE Floats maximum(Floats a, Floats b)
{
    return a > b ? a : b;
}

/* A whole number in two's complement, or SIGN_BIT for NaN and for what does not fit. */
INLINE Words to_word(Floats whole)
{
    return fabsf(whole) < 0x1p31F ? (uint32_t)(int32_t)whole : SIGN_BIT;
}

/* The float nearest to `word`, read as signed. */
INLINE Floats to_float(Words word)
{
    return (float)(int32_t)word;
}

INLINE Mask less(Floats a, Floats b)
{
    return -(uint32_t)(a < b);
}

INLINE bool any_lane(Mask mask)
{
    return mask != 0;
}

/* By arithmetic, since a branch on a simplex's corners is mispredicted half the time. */
INLINE Words choose(Mask mask, Words yes, Words no)
{
    return no ^ ((yes ^ no) & mask);
}

/* The sign of a zero may depend on the path. */
INLINE Floats plus_one_if(Mask mask, Floats x)
{
    return x + (float)(mask & 1);
}

INLINE Floats look_up(const float table[LOOK_UP_SIZE], Words index)
{
    return table[index % LOOK_UP_SIZE];
}

/* CPUs differ in the NaNs that they make, so each becomes the one with all bits set. */
INLINE Floats canonical_nan(Floats x)
{
    if (isnan(x)) {
        const uint32_t bits = UINT32_MAX;
        memcpy(&x, &bits, sizeof x);
    }
    return x;
}

#endif
