/* Reads one number from a file's bytes, whatever its type and this machine's byte order. */
#ifndef FORMATS_ELEVATION_SAMPLE_H
#define FORMATS_ELEVATION_SAMPLE_H

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { NUMBER_UNSIGNED, NUMBER_SIGNED, NUMBER_FLOAT } NumberKind;

typedef struct {
    NumberKind kind;
    size_t bytes; /* 1, 2, 4 or 8, but not 1 for a float. */
    bool is_big_endian;
} SampleFormat;

/* IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
static inline double half_value(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const double fraction = (double)(bits & 1023);
    const double sign = bits >> 15 != 0 ? -1 : 1;
    if (exponent == 31) {
        return fraction != 0 ? (double)NAN : sign * HUGE_VAL;
    }
    return sign * (exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25));
}

static inline double float_value(uint64_t bits, size_t bytes)
{
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return bytes == sizeof narrow ? (double)narrow.value
        : bytes == sizeof wide    ? wide.value
                                  : half_value(bits);
}

static inline double sample_at(const uint8_t *samples, SampleFormat format, size_t index)
{
    const uint8_t *at = samples + index * format.bytes;
    uint64_t bits = 0;
    uint64_t ones = 0;
    for (size_t i = 0; i < format.bytes; i++) {
        bits = bits << CHAR_BIT | at[format.is_big_endian ? i : format.bytes - 1 - i];
        ones = ones << CHAR_BIT | UINT8_MAX;
    }
    if (format.kind == NUMBER_FLOAT) {
        return float_value(bits, format.bytes);
    }
    return format.kind == NUMBER_SIGNED && bits > ones / 2 ? -(double)(ones - bits + 1)
                                                           : (double)bits;
}

#endif
