#include "base/decimal.h"

#include "base/buffer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { UNITS_IN_ONE = 100000 }; /* A unit is 0.00001, the last decimal written. */

/* Below this a value has under 2^52 units, so every half unit is a double. */
#define FAST_LIMIT 4e10

static const char digit_pairs[] = "00010203040506070809101112131415161718192021222324"
                                  "25262728293031323334353637383940414243444546474849"
                                  "50515253545556575859606162636465666768697071727374"
                                  "75767778798081828384858687888990919293949596979899";

static inline void put_pair(char *out, size_t pair)
{
    memcpy(out, digit_pairs + 2 * pair, 2);
}

static inline char *put_whole(char *out, uint64_t whole)
{
    if (whole < 100) {
        const size_t skip = whole < 10;
        memcpy(out, digit_pairs + 2 * whole + skip, 2);
        return out + 2 - skip;
    }
    char *end = out + 2;
    for (uint64_t rest = whole / 100; rest > 0; rest /= 10) {
        end++;
    }
    char *at = end;
    for (; whole >= 10; whole /= 100) {
        at -= 2;
        put_pair(at, whole % 100);
    }
    if (at > out) {
        *out = (char)('0' + whole);
    }
    return end;
}

static inline char *put_decimals(char *out, uint32_t units)
{
    out[0] = '.';
    out[1] = (char)('0' + units / 10000);
    put_pair(out + 2, units / 100 % 100);
    put_pair(out + 4, units % 100);
    return out + 6;
}

/* The nearest whole number of units to the exact `magnitude`, with ties to even. */
static inline uint64_t round_to_units(double magnitude)
{
    const double scaled = magnitude * (double)UNITS_IN_ONE;
    double nearest = (scaled + 0x1p52) - 0x1p52;
    /* Rounding the product can move it onto a half, but never across one. */
    if (fabs(scaled - nearest) == 0.5) {
        const double lost = fma(magnitude, UNITS_IN_ONE, -scaled);
        if (lost != 0) {
            nearest = scaled + copysign(0.5, lost);
        }
    }
    return (uint64_t)(int64_t)nearest;
}

/* "%.0f" writes no decimal point, so its result does not depend on the locale. */
static char *put_huge(char *out, double value)
{
    if (!isfinite(value)) {
        return out + snprintf(out, DECIMAL_FIXED_MAX, "%f", value);
    }
    double whole = trunc(value);
    const uint64_t units = round_to_units(fabs(value - whole));
    if (units == UNITS_IN_ONE) {
        whole += copysign(1, value);
    }
    out += snprintf(out, DECIMAL_FIXED_MAX, "%.0f", whole);
    return put_decimals(out, (uint32_t)(units % UNITS_IN_ONE));
}

char *decimal_fixed(char *out, double value)
{
    const double magnitude = fabs(value);
    if (!(magnitude < FAST_LIMIT)) {
        return put_huge(out, value);
    }
    const uint64_t units = round_to_units(magnitude);
    *out = '-';
    out += (value < 0) & (units != 0);
    return put_decimals(put_whole(out, units / UNITS_IN_ONE), (uint32_t)(units % UNITS_IN_ONE));
}

char *decimal_integer(char *out, int64_t value)
{
    if (value < 0) {
        *out = '-';
        return put_whole(out + 1, -(uint64_t)value);
    }
    return put_whole(out, (uint64_t)value);
}

/* A locale's decimal point may be any text, of more than one byte too. */
void decimal_use_full_stop(char *text)
{
    char *point = text + strspn(text, "+-0123456789e");
    if (*point != '\0') {
        const char *decimals = point + strcspn(point, "0123456789");
        *point = '.';
        memmove(point + 1, decimals, strlen(decimals) + 1);
    }
}

const char *decimal_round_trip(char text[DECIMAL_SHORT_MAX], double value)
{
    if (!isfinite(value)) {
        snprintf(text, DECIMAL_SHORT_MAX, "null");
        return text;
    }
    snprintf(text, DECIMAL_SHORT_MAX, "%s", number_text(value == 0 ? 0 : value).text);
    decimal_use_full_stop(text);
    return text;
}

int decimals_to_show(double value, int least)
{
    enum { MOST_DECIMALS = 12 };
    const double least_of_three_digits = 100;
    int decimals = 0;
    double shifted = fabs(value);
    for (; shifted > 0 && shifted < least_of_three_digits && decimals < MOST_DECIMALS; decimals++) {
        shifted *= 10;
    }
    return decimals > least ? decimals : least;
}
