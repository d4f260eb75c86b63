/* The noise kernels' vector operations in AVX2, with eight lanes. lanes_scalar.h documents each. */
#ifndef NOISE_LANES_AVX2_H
#define NOISE_LANES_AVX2_H

#include <immintrin.h>

enum { LANES = 8, LOOK_UP_SIZE = 8 };

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef uint32_t Words __attribute__((vector_size(sizeof(Floats))));
typedef Words Mask;

INLINE __m256i first_lanes(size_t count)
{
    return _mm256_cmpgt_epi32(_mm256_set1_epi32((int)count),
                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

INLINE Floats splat(float x)
{
    return _mm256_set1_ps(x);
}

INLINE Floats load_part(const float *from, size_t count)
{
    return _mm256_maskload_ps(from, first_lanes(count));
}

INLINE void store_part(float *to, size_t count, Floats x)
{
    _mm256_maskstore_ps(to, first_lanes(count), x);
}

INLINE Floats fused(Floats a, Floats b, Floats c)
{
    return _mm256_fmadd_ps(a, b, c);
}

INLINE Floats round_down(Floats x)
{
    return _mm256_floor_ps(x);
}

INLINE Floats root(Floats x)
{
    return _mm256_sqrt_ps(x);
}

INLINE Floats minimum(Floats a, Floats b)
{
    return _mm256_min_ps(a, b);
}

INLINE Floats maximum(Floats a, Floats b)
{
    return _mm256_max_ps(a, b);
}

INLINE Words to_word(Floats whole)
{
    return (Words)_mm256_cvttps_epi32(whole);
}

INLINE Floats to_float(Words word)
{
    return _mm256_cvtepi32_ps((__m256i)word);
}

INLINE Mask less(Floats a, Floats b)
{
    return (Words)_mm256_cmp_ps(a, b, _CMP_LT_OQ);
}

INLINE bool any_lane(Mask mask)
{
    return _mm256_movemask_ps((Floats)mask) != 0;
}

INLINE Words choose(Mask mask, Words yes, Words no)
{
    return no ^ ((yes ^ no) & mask);
}

INLINE Floats plus_one_if(Mask mask, Floats x)
{
    return x + (Floats)(mask & (Words)splat(1));
}

INLINE Floats look_up(const float table[LOOK_UP_SIZE], Words index)
{
    return _mm256_permutevar8x32_ps(_mm256_loadu_ps(table), (__m256i)index);
}

INLINE Floats canonical_nan(Floats x)
{
    return _mm256_or_ps(x, _mm256_cmp_ps(x, x, _CMP_UNORD_Q));
}

#endif
