/* A file's tokens as words: without its preprocessor lines, and with their brackets paired. */
#ifndef HALSTEAD_BRACKETS_H
#define HALSTEAD_BRACKETS_H

#include "halstead/tokens.h"

#include <stdint.h>

typedef struct {
    const Tokens *tokens;
    uint32_t *links; /* For each bracket, the place of another among the tokens' bytes, or 0. */
} Brackets;

Status brackets_pair(const Tokens *tokens, Brackets *brackets, Error *error);
void brackets_free(Brackets *brackets);

/* The other bracket of a pair, or NULL. */
const Token *word_partner(const Brackets *brackets, const Token *word);

/* The closing bracket, if it opens a pair, or else itself. */
const Token *word_group_end(const Brackets *brackets, const Token *word);

/* The word before it, or before the type arguments that stand there. */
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
