/*
 * Exponentials and logarithms from the four basic operations alone, since the C library's differ in
 * their last bits from one system to the next. They have no branch or table, so loops over them
 * vectorise. Errors in exp and log are a few units in the last place.
 */
#ifndef BASE_EXP_LOG_H
#define BASE_EXP_LOG_H

#include "base/scalar.h"

#include <stdint.h>

#define EXP_LOG_INLINE __attribute__((always_inline)) static inline

/* ln 2 in two parts. The first has so few bits that any exponent times it is exact. */
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33

/* Adding this rounds off a fraction and leaves the whole number in the low bits. */
#define ROUNDING_BIAS 0x1.8p52

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, MAX_EXP_ARGUMENT = 708 };

typedef union {
    double value;
    uint64_t bits;
} DoubleBits;

/* eˣ. `x` is clamped to ±MAX_EXP_ARGUMENT, whose results are far outside the range of a float. */
EXP_LOG_INLINE double portable_exp(double x)
{
    x = clamp(x, -MAX_EXP_ARGUMENT, MAX_EXP_ARGUMENT);
    const DoubleBits rounded = {x * (1 / (LN2_HIGH + LN2_LOW)) + ROUNDING_BIAS};
    const double exponent = rounded.value - ROUNDING_BIAS;
    const double r = (x - exponent * LN2_HIGH) - exponent * LN2_LOW;

    /* Taylor's series, for |r| up to ln 2 / 2. */
    double sum = 1.0 / 479001600 + r * (1.0 / 6227020800);
    sum = 1.0 / 362880 + r * (1.0 / 3628800 + r * (1.0 / 39916800 + r * sum));
    sum = 1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * sum));
    sum = 1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * sum));
    sum = 1 + r * (1 + r * (1.0 / 2 + r * sum));

    const DoubleBits scale = {.bits = (rounded.bits + EXPONENT_BIAS) << FRACTION_BITS};
    return sum * scale.value;
}

/* ln x, for a positive x that is finite and not subnormal. Any float above 0 is one. */
EXP_LOG_INLINE double portable_log(double x)
{
    /* x is m · 2^exponent, with m from √½ to √2. */
    const uint64_t one = (DoubleBits){1}.bits;
    const uint64_t bits = (DoubleBits){x}.bits;
    const uint64_t biased = (bits + one - (DoubleBits){M_SQRT1_2}.bits) >> FRACTION_BITS;
    const double m = (DoubleBits){.bits = bits + one - (biased << FRACTION_BITS)}.value;
    const DoubleBits rounded = {.bits = (DoubleBits){ROUNDING_BIAS}.bits + biased};
    const double exponent = rounded.value - (ROUNDING_BIAS + (double)EXPONENT_BIAS);

    /* ln m is 2·artanh s. */
    const double s = (m - 1) / (m + 1);
    const double q = s * s;
    double sum = 1.0 / 15 + q * (1.0 / 17 + q * (1.0 / 19));
    sum = 1.0 / 9 + q * (1.0 / 11 + q * (1.0 / 13 + q * sum));
    sum = 1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * sum));
    return exponent * LN2_HIGH + (2 * s + (2 * s * q * sum + exponent * LN2_LOW));
}

/* xʸ, for an x that portable_log takes. The error grows with y·ln x, to 1e-13 for any float. */
EXP_LOG_INLINE double portable_pow(double x, double y)
{
    return portable_exp(y * portable_log(x));
}

#endif
