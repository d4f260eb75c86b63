/*
 * Counter-based random numbers (SplitMix64). Each is a pure function of a seed and a counter, so
 * any thread can compute any of them, in any order, with the same result.
 */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include "base/vec.h"

#include <stdint.h>

/* A one-to-one scramble in which every bit moves every other: SplitMix64's finaliser. */
static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* The value at position `counter` in the stream for `seed`. It can seed a further stream. */
static inline uint64_t random_at(uint64_t seed, uint64_t counter)
{
    return random_mix(random_mix(seed) + (counter + 1) * 0x9e3779b97f4a7c15U);
}

typedef struct {
    uint64_t seed, counter;
} Random;

static inline uint64_t random_bits(Random *random)
{
    return random_at(random->seed, random->counter++);
}

/* Uniform in [0, 1). */
static inline double random_unit(Random *random)
{
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline double random_between(Random *random, double low, double high)
{
    return low + (high - low) * random_unit(random);
}

/* Each component is within ±extent. */
static inline Vec3 random_vec(Random *random, double extent)
{
    const double x = random_between(random, -extent, extent);
    const double y = random_between(random, -extent, extent);
    return vec(x, y, random_between(random, -extent, extent));
}

/* From `low` to `high`, both included. */
static inline int random_int(Random *random, int low, int high)
{
    return low + (int)(random_unit(random) * (high - low + 1));
}

#endif
