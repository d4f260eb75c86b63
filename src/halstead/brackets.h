/*
 * Matches the brackets in a file's tokens, and steps through the code while skipping preprocessor
 * lines. A "word" here is any token that is neither on a preprocessor line nor a remnant.
 */
#ifndef HALSTEAD_BRACKETS_H
#define HALSTEAD_BRACKETS_H

#include "halstead/conditions.h"

#include <stdint.h>

typedef struct {
    const Tokens *tokens;
    uint32_t *links; /* For each bracket, the byte offset of its partner in the tokens, or 0. */
    int unpaired;    /* How many braces of the branches that were followed have no partner. */
    bool depends_on_macros; /* Whether a branch of some #if has braces that do not balance. */
} Brackets;

/* A guess at how the file is compiled. */
typedef struct {
    Truth macros; /* Of every macro. With TRUTH_MAYBE, an #if takes the last branch that it can. */
    bool joins_neighbours; /* Whether an #if straight after an unbalanced one acts as its #elif. */
} Configuration;

/*
 * Where the branches of an #if leave different numbers of braces open, the code after it goes on
 * from the branch that `configuration` takes.
 */
Status brackets_pair(const Tokens *tokens, Configuration configuration, Brackets *brackets,
                     Error *error);
void brackets_free(Brackets *brackets);

/* The other bracket of a pair, or NULL. */
const Token *word_partner(const Brackets *brackets, const Token *word);

/* The closing bracket if `word` opens a pair, and otherwise `word` itself. */
const Token *word_group_end(const Brackets *brackets, const Token *word);

/* The previous word, skipping type arguments: for the ( in f<T>(x), it is f. */
const Token *word_before(const Brackets *brackets, const Token *word);

static inline bool is_word(const Token *token)
{
    return !token->flags.in_directive && !token->flags.is_remnant;
}

static inline const Token *word_next(const Token *word)
{
    do {
        word = token_next(word);
    } while (!is_word(word));
    return word;
}

static inline const Token *word_previous(const Token *word)
{
    do {
        word = token_previous(word);
    } while (!is_word(word));
    return word;
}

#endif
