/*
 * Parses one --vary option into a factor, as in a factorial experiment: a scene key and the values
 * that it takes. A range's values are computed on demand, so a long range takes no extra memory.
 */
#ifndef BATCH_FACTOR_H
#define BATCH_FACTOR_H

#include "base/arena.h"
#include "base/decimal.h"
#include "base/error.h"

/* One item of the comma-separated list: a single value, or a range FROM..TO:STEP. */
typedef struct {
    const char *text;    /* NULL for a range. */
    int64_t first, step; /* Fixed point with `decimals` places, so that 0.1 + 0.2 is 0.3. */
    int decimals;
    int64_t start; /* The index of its first value among all the factor's values. */
} FactorItem;

typedef struct {
    const char *key;
    FactorItem *items;
    int item_count;
    int64_t count;
    const char *short_range;     /* The first range whose steps pass over its end, or NULL. */
    bool may_have_decimal_comma; /* It is spaced like "2,5, 3", as if for a decimal comma. */
} Factor;

/* From "KEY=VALUES". Bad usage is TARSUS_ERROR_ARGUMENT. */
Status factor_parse(const char *text, Arena *arena, Factor *factor, Error *error);

/* The value at `index`, as text for --set. A value from a range is written into `digits`. */
const char *factor_value(const Factor *factor, int64_t index, char digits[DECIMAL_SHORT_MAX]);

/* Whether all of `text` is a finite number in decimal notation. */
bool read_decimal(const char *text, double *number);

#endif
