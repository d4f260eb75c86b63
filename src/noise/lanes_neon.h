/* The noise kernels' vector operations in NEON, with four lanes. lanes_scalar.h documents each. */
#ifndef NOISE_LANES_NEON_H
#define NOISE_LANES_NEON_H

#include <arm_neon.h>

enum { LANES = 4, LOOK_UP_SIZE = 8 };

typedef float32x4_t Floats;
typedef uint32x4_t Words;
typedef Words Mask;

INLINE Floats splat(float x)
{
    return vdupq_n_f32(x);
}

INLINE Floats load_part(const float *from, size_t count)
{
    Floats x = splat(0);
    memcpy(&x, from, count * sizeof *from);
    return x;
}

INLINE void store_part(float *to, size_t count, Floats x)
{
    memcpy(to, &x, count * sizeof *to);
}

INLINE Floats fused(Floats a, Floats b, Floats c)
{
    return vfmaq_f32(c, a, b);
}

INLINE Floats round_down(Floats x)
{
    return vrndmq_f32(x);
}

INLINE Floats root(Floats x)
{
    return vsqrtq_f32(x);
}

INLINE Floats minimum(Floats a, Floats b)
{
    return vminq_f32(a, b);
}

INLINE Floats maximum(Floats a, Floats b)
{
    return vmaxq_f32(a, b);
}

INLINE Words to_word(Floats whole)
{
    const Words fits = vcaltq_f32(whole, splat(0x1p31F));
    return vbslq_u32(fits, (Words)vcvtq_s32_f32(whole), vdupq_n_u32(SIGN_BIT));
}

INLINE Floats to_float(Words word)
{
    return vcvtq_f32_s32((int32x4_t)word);
}

INLINE Mask less(Floats a, Floats b)
{
    return vcltq_f32(a, b);
}

INLINE bool any_lane(Mask mask)
{
    return vmaxvq_u32(mask) != 0;
}

INLINE Words choose(Mask mask, Words yes, Words no)
{
    return vbslq_u32(mask, yes, no);
}

INLINE Floats plus_one_if(Mask mask, Floats x)
{
    return x + (Floats)(mask & (Words)splat(1));
}

INLINE Floats look_up(const float table[LOOK_UP_SIZE], Words index)
{
    /* The instruction picks bytes: entry i is bytes 4i to 4i + 3. */
    const Words bytes = (index % LOOK_UP_SIZE) * 0x04040404U + 0x03020100U;
    const uint8x16x2_t halves = {
        {(uint8x16_t)vld1q_f32(table), (uint8x16_t)vld1q_f32(table + LANES)}};
    return (Floats)vqtbl2q_u8(halves, (uint8x16_t)bytes);
}

INLINE Floats canonical_nan(Floats x)
{
    return (Floats)((Words)x | ~vceqq_f32(x, x));
}

#endif
