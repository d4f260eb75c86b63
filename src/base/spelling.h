/*
 * Forgiving comparison of keys and keywords, and "did you mean" suggestions for mistyped ones, by
 * edit distance.
 */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include <stdbool.h>

/* Whether the two are equal, ignoring letter case and underscores. */
bool same_word(const char *a, const char *b);

/* Whether `word` is one of those that underscores separate in `key`, as "legs" in "pairs_of_legs".
 */
bool has_word(const char *key, const char *word);

/* A search for the word that was meant. Set only `typed`, then pass in each candidate. */
typedef struct {
    const char *typed;
    const char *best; /* NULL while nothing is near enough. */
    int distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
