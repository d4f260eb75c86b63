#include "halstead/brackets.h"

#include <stdlib.h>

enum {
    MAX_IF_DEPTH = 64,
    /* Each #else may reopen them, so this limit keeps the work linear. */
    MAX_UNCLOSED_BRACKETS = 256
};

/* While the pairs are being found, an opening bracket links to the one that was open before it. */
typedef struct {
    const Brackets *brackets;
    const Token *open;
    const Token *open_at_if[MAX_IF_DEPTH];
    int conditions;
} Nesting;

static uint32_t offset_of(const Brackets *brackets, const Token *word)
{
    return word != NULL ? (uint32_t)((const char *)word - brackets->tokens->bytes.text) : 0;
}

static void set_link(const Brackets *brackets, const Token *bracket, const Token *other)
{
    brackets->links[offset_of(brackets, bracket) / MIN_TOKEN_BYTES] = offset_of(brackets, other);
}

static const Token *link_of(const Brackets *brackets, const Token *bracket)
{
    const uint32_t offset = brackets->links[offset_of(brackets, bracket) / MIN_TOKEN_BYTES];
    return offset != 0 ? (const Token *)(brackets->tokens->bytes.text + offset) : NULL;
}

/* Each branch of an #if starts from the same brackets, as each may open or close the same one. */
static void follow_directive(Nesting *nesting, const Token *token)
{
    const int depth = nesting->conditions;
    if (token_in(token, " #if #ifdef #ifndef ")) {
        if (depth < MAX_IF_DEPTH) {
            nesting->open_at_if[depth] = nesting->open;
        }
        nesting->conditions++;
    } else if (depth > 0 && token_is(token, "#endif")) {
        nesting->conditions--;
    } else if (depth > 0 && depth <= MAX_IF_DEPTH
               && token_in(token, " #else #elif #elifdef #elifndef ")) {
        nesting->open = nesting->open_at_if[depth - 1];
    }
}

/* Braces outrank the other brackets, so that one left open spoils no more than its block. */
static void close_bracket(Nesting *nesting, const Token *word)
{
    const bool is_brace = token_is(word, "}");
    for (int i = 0; is_brace && nesting->open != NULL && !token_is(nesting->open, "{")
         && i < MAX_UNCLOSED_BRACKETS;
         i++) {
        nesting->open = link_of(nesting->brackets, nesting->open);
    }
    if (nesting->open != NULL && is_brace == token_is(nesting->open, "{")) {
        set_link(nesting->brackets, word, nesting->open);
        nesting->open = link_of(nesting->brackets, nesting->open);
    }
}

static void link_closers(const Brackets *brackets)
{
    Nesting nesting = {.brackets = brackets};
    const Token *end = tokens_end(brackets->tokens);
    for (const Token *token = tokens_first(brackets->tokens); token < end;
         token = token_next(token)) {
        if (token_kind(token) == TOKEN_DIRECTIVE) {
            follow_directive(&nesting, token);
        } else if (!token->flags.in_directive && token_kind(token) == TOKEN_OPEN) {
            set_link(brackets, token, nesting.open);
            nesting.open = token;
        } else if (!token->flags.in_directive && token_kind(token) == TOKEN_CLOSE) {
            close_bracket(&nesting, token);
        }
    }
}

/* A bracket that several branches of an #if close is paired with the last closer. */
static void link_openers(const Brackets *brackets)
{
    const Token *end = tokens_end(brackets->tokens);
    for (const Token *token = tokens_first(brackets->tokens); token < end;
         token = token_next(token)) {
        if (token_kind(token) == TOKEN_OPEN) {
            set_link(brackets, token, NULL);
        } else if (word_partner(brackets, token) != NULL) {
            set_link(brackets, word_partner(brackets, token), token);
        }
    }
}

Status brackets_pair(const Tokens *tokens, Brackets *brackets, Error *error)
{
    *brackets =
        (Brackets){tokens, calloc(tokens->bytes.length / MIN_TOKEN_BYTES, sizeof *brackets->links)};
    if (brackets->links == NULL) {
        return FAIL_MEMORY(error);
    }
    link_closers(brackets);
    link_openers(brackets);
    return TARSUS_OK;
}

void brackets_free(Brackets *brackets)
{
    free(brackets->links);
}

const Token *word_partner(const Brackets *brackets, const Token *word)
{
    const bool is_bracket = token_kind(word) == TOKEN_OPEN || token_kind(word) == TOKEN_CLOSE;
    return is_bracket ? link_of(brackets, word) : NULL;
}

const Token *word_group_end(const Brackets *brackets, const Token *word)
{
    const Token *close = token_kind(word) == TOKEN_OPEN ? link_of(brackets, word) : NULL;
    return close != NULL ? close : word;
}

const Token *word_before(const Brackets *brackets, const Token *word)
{
    const Token *before = word_previous(word);
    const Token *open = token_is(before, ">") ? word_partner(brackets, before) : NULL;
    return open != NULL ? word_previous(open) : before;
}
