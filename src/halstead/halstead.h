/* Halstead's measures of source code. docs/halstead.md has the counting rules. */
#ifndef HALSTEAD_HALSTEAD_H
#define HALSTEAD_HALSTEAD_H

#include "halstead/string_counts.h"
#include "halstead/tokens.h"

typedef struct {
    size_t distinct_operators, distinct_operands, operators, operands, length, vocabulary;
    double volume, difficulty, effort, time, bugs; /* The time is in seconds. */
} Halstead;

/* All the measures follow from these four. */
Halstead halstead_from(size_t distinct_operators, size_t distinct_operands, size_t operators,
                       size_t operands);

/* Starts zeroed. */
typedef struct {
    Tally operators, operands;
} Census;

/* Counts the tokens from `first` up to, but not with, `end`. */
Status census_add(Census *census, const Token *first, const Token *end, Error *error);

/* Empties `other` into `census`. */
Status census_merge(Census *census, Census *other, Error *error);

Halstead census_measure(const Census *census);
void census_free(Census *census);

/* The measures of a run of tokens on its own. */
Status halstead_of(const Token *first, const Token *end, Halstead *measures, Error *error);

#endif
