/* A portable SIMD layer, so that the noise kernels are written once for vectors of any width. Each
 * instruction set defines LANES_HEADER as the file that provides:
 *
 *   LANES           how many samples a vector holds
 *   LOOK_UP_SIZE    how many entries of a table look_up() reaches: 8 or 16
 *   Floats, Words   vectors of float and of uint32_t, which take C's operators
 *   Mask            a truth for each lane, which takes ~, & and |
 *
 * and the functions whose meaning lanes_scalar.h defines. */
#ifndef NOISE_LANES_H
#define NOISE_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The kernels take `dims` as an argument and loop over axes and corners. Inlined and unrolled for a
 * constant `dims`, they become straight code with their arrays in registers. */
#if defined(__OPTIMIZE__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

#if !defined(__OPTIMIZE__) || defined(NOISE_ROLLED)
#define UNROLLED
#elif defined(__clang__)
/* At -O1 and -Os a loop may stay rolled, which costs only speed. */
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

#define SIGN_BIT 0x80000000U

#if !defined(LANES_HEADER)
#define LANES_HEADER "noise/lanes_scalar.h"
#endif
#include LANES_HEADER

INLINE Words splat_word(uint32_t word)
{
    return (Words){0} + word;
}

/* The first `count` lanes, or all if there are more. Memory past them is not touched. */
INLINE Floats load(const float *from, size_t count)
{
    if (__builtin_expect(count < LANES, 0)) {
        return load_part(from, count);
    }
    Floats x;
    memcpy(&x, from, sizeof x);
    return x;
}

INLINE void store(float *to, size_t count, Floats x)
{
    if (__builtin_expect(count < LANES, 0)) {
        store_part(to, count, x);
    } else {
        memcpy(to, &x, sizeof x);
    }
}

INLINE Words bits_of(Floats x)
{
    Words bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

INLINE Floats from_bits(Words bits)
{
    Floats x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

INLINE uint32_t word_in_lane(const Words *words, size_t lane)
{
    uint32_t word;
    memcpy(&word, (const char *)words + lane * sizeof word, sizeof word);
    return word;
}

INLINE float float_in_lane(const Floats *floats, size_t lane)
{
    float x;
    memcpy(&x, (const char *)floats + lane * sizeof x, sizeof x);
    return x;
}

/* `x`, negated where the top bit of `word` is set. */
INLINE Floats flip_sign(Floats x, Words word)
{
    return from_bits(bits_of(x) ^ (word & SIGN_BIT));
}

#endif
