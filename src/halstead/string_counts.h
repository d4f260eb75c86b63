/* A hash table, with open addressing, that counts how often each string occurs. */
#ifndef HALSTEAD_STRING_COUNTS_H
#define HALSTEAD_STRING_COUNTS_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    size_t count;
    char text[];
} StringCount;

/*
 * A zero-initialised table is empty. Once an allocation fails, `failed` is set and later additions
 * do nothing, so it is enough to check at the end.
 */
typedef struct {
    StringCount **slots; /* NULL where empty. */
    size_t capacity, distinct, total;
    Arena arena;
    bool failed;
} StringCounts;

/* Adds `count` occurrences of `text`, and returns whether it is new. */
bool string_counts_add(StringCounts *counts, const char *text, size_t count);

/* Adds `other` to `counts`, and leaves `other` empty. */
void string_counts_merge(StringCounts *counts, StringCounts *other);

/*
 * An array of the `distinct` entries, commonest first, which the caller frees. NULL if memory runs
 * out.
 */
const StringCount **string_counts_sorted(const StringCounts *counts);

void string_counts_free(StringCounts *counts);

#endif
