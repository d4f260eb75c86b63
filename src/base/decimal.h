/* Fast formatting of numbers as decimal text, with the same result in every locale. */
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdint.h>

enum {
    DECIMAL_FIXED_MAX = 320, /* Room for a sign, the 309 digits of DBL_MAX and the decimals. */
    DECIMAL_SHORT_MAX = 32   /* Room for an integer or a round-trip number. */
};

/*
 * Writes what "%.5f" writes in the C locale, but never "-0.00000". `out` needs DECIMAL_FIXED_MAX
 * bytes. Returns the end of the text, which has no terminator.
 */
char *decimal_fixed(char *out, double value);

/* Writes an integer in the same way. `out` needs DECIMAL_SHORT_MAX bytes. */
char *decimal_integer(char *out, int64_t value);

/* A JSON number that reads back as `value`, or null if that is not finite. Returns `text`. */
const char *decimal_round_trip(char text[DECIMAL_SHORT_MAX], double value);

/* The precision for "%.*f" that shows three significant digits, but no less than `least`. */
int decimals_to_show(double value, int least);

/* Replaces the locale's decimal separator with "." in a finite number that printf() wrote. */
void decimal_use_full_stop(char *text);

#endif
