/* Counts how often each string comes. */
#ifndef HALSTEAD_STRING_COUNTS_H
#define HALSTEAD_STRING_COUNTS_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    size_t count;
    char text[];
} StringCount;

/* Starts zeroed. Once memory has run out it takes no more, so check only at the end. */
typedef struct {
    StringCount **slots; /* NULL where empty. */
    size_t capacity, distinct, total;
    Arena arena;
    bool failed;
} StringCounts;

/* Gives whether the text is new. */
bool string_counts_add(StringCounts *counts, const char *text, size_t count);

/* Empties `other` into `counts`. */
void string_counts_merge(StringCounts *counts, StringCounts *other);

/* The `distinct` entries, the commonest first, in a list for the caller to free. Or NULL. */
const StringCount **string_counts_sorted(const StringCounts *counts);

void string_counts_free(StringCounts *counts);

#endif
