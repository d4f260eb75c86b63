/* Counts how often each string comes. */
#ifndef HALSTEAD_STRING_COUNTS_H
#define HALSTEAD_STRING_COUNTS_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    size_t count;
    char text[];
} TallyEntry;

/* Starts zeroed. Once memory has run out it takes no more, so check only at the end. */
typedef struct {
    TallyEntry **slots; /* NULL where empty. */
    size_t capacity, distinct, total;
    Arena arena;
    bool failed;
} Tally;

/* Gives whether the text is new. */
bool tally_add(Tally *tally, const char *text, size_t count);

/* Empties `other` into `tally`. */
void tally_merge(Tally *tally, Tally *other);

/* The `distinct` entries, the commonest first, in a list for the caller to free. Or NULL. */
const TallyEntry **tally_sorted(const Tally *tally);

void tally_free(Tally *tally);

#endif
