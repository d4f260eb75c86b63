/*
 * Halstead's complexity measures, which estimate the size and difficulty of source code from its
 * counts of operators and operands. docs/halstead.md has the counting rules.
 */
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

/* How often each operator and each operand occurs. Zero-initialise it before use. */
typedef struct {
    StringCounts operators, operands;
} TokenCounts;

/* Counts the tokens from `first` up to, but not including, `end`. */
Status token_counts_add(TokenCounts *counts, const Token *first, const Token *end, Error *error);

/* Adds `other` to `counts`, and leaves `other` empty. */
Status token_counts_merge(TokenCounts *counts, TokenCounts *other, Error *error);

Halstead token_counts_measure(const TokenCounts *counts);
void token_counts_free(TokenCounts *counts);

/* The measures of a run of tokens on its own. */
Status halstead_of(const Token *first, const Token *end, Halstead *measures, Error *error);

#endif
