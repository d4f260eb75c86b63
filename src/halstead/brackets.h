/*
 * Matches the brackets in a file's tokens, and steps through the code while skipping preprocessor
 * lines. A "word" here is any token that is not on a preprocessor line.
 */
#ifndef HALSTEAD_BRACKETS_H
#define HALSTEAD_BRACKETS_H

#include "halstead/tokens.h"

#include <stdint.h>

typedef struct {
    const Tokens *tokens;
    uint32_t *links; /* For each bracket, the byte offset of its partner in the tokens, or 0. */
} Brackets;

Status brackets_pair(const Tokens *tokens, Brackets *brackets, Error *error);
void brackets_free(Brackets *brackets);

/* The other bracket of a pair, or NULL. */
const Token *word_partner(const Brackets *brackets, const Token *word);

/* The closing bracket if `word` opens a pair, and otherwise `word` itself. */
const Token *word_group_end(const Brackets *brackets, const Token *word);

/* The previous word, skipping type arguments: for the ( in f<T>(x), it is f. */
const Token *word_before(const Brackets *brackets, const Token *word);

static inline const Token *word_next(const Token *word)
{
    do {
        word = token_next(word);
    } while (word->flags.in_directive);
    return word;
}

static inline const Token *word_previous(const Token *word)
{
    do {
        word = token_previous(word);
    } while (word->flags.in_directive);
    return word;
}

#endif
