/* Keys and keywords match whatever their letter case and underscores. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include <stdbool.h>

bool same_word(const char *a, const char *b);

/* Whether `word` is one of those that underscores separate in `key`, as "legs" in "pairs_of_legs".
 */
bool has_word(const char *key, const char *word);

/* The search for what a mistyped word stood for. Start it with only `typed` set. */
typedef struct {
    const char *typed;
    const char *best; /* NULL while nothing is near enough. */
    int distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
