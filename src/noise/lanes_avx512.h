/* The noise kernels' vector operations in AVX-512, with 16 lanes. lanes_scalar.h documents each. */
#ifndef NOISE_LANES_AVX512_H
#define NOISE_LANES_AVX512_H

#include <immintrin.h>

enum { LANES = 16, LOOK_UP_SIZE = 16 };

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef uint32_t Words __attribute__((vector_size(sizeof(Floats))));
typedef __mmask16 Mask;

INLINE Mask first_lanes(size_t count)
{
    return (Mask)((1U << count) - 1);
}

INLINE Floats splat(float x)
{
    return _mm512_set1_ps(x);
}

INLINE Floats load_part(const float *from, size_t count)
{
    return _mm512_maskz_loadu_ps(first_lanes(count), from);
}

INLINE void store_part(float *to, size_t count, Floats x)
{
    _mm512_mask_storeu_ps(to, first_lanes(count), x);
}

INLINE Floats fused(Floats a, Floats b, Floats c)
{
    return _mm512_fmadd_ps(a, b, c);
}

INLINE Floats round_down(Floats x)
{
    return _mm512_floor_ps(x);
}

INLINE Floats root(Floats x)
{
    return _mm512_sqrt_ps(x);
}

INLINE Floats minimum(Floats a, Floats b)
{
    return _mm512_min_ps(a, b);
}

INLINE Floats maximum(Floats a, Floats b)
{
    return _mm512_max_ps(a, b);
}

INLINE Words to_word(Floats whole)
{
    return (Words)_mm512_cvttps_epi32(whole);
}

INLINE Floats to_float(Words word)
{
    return _mm512_cvtepi32_ps((__m512i)word);
}

INLINE Mask less(Floats a, Floats b)
{
    return _mm512_cmplt_ps_mask(a, b);
}

INLINE bool any_lane(Mask mask)
{
    return mask != 0;
}

INLINE Words choose(Mask mask, Words yes, Words no)
{
    return (Words)_mm512_mask_mov_epi32((__m512i)no, mask, (__m512i)yes);
}

INLINE Floats plus_one_if(Mask mask, Floats x)
{
    return _mm512_mask_add_ps(x, mask, x, splat(1));
}

INLINE Floats look_up(const float table[LOOK_UP_SIZE], Words index)
{
    return _mm512_permutexvar_ps((__m512i)index, _mm512_loadu_ps(table));
}

/* At -O0, gcc's own macro for this instruction draws the warning. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
INLINE Floats canonical_nan(Floats x)
{
    /* Four bits for each class of value: 0 gives the first operand for NaNs, 1 keeps the rest. */
    const int responses = 0x11111100;
    return _mm512_fixupimm_ps((Floats)_mm512_set1_epi32(-1), x, _mm512_set1_epi32(responses), 0);
}
#pragma GCC diagnostic pop

#endif
