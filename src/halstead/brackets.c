#include "halstead/brackets.h"

#include <stdlib.h>

enum {
    DEEPEST_CONDITION = 64,
    MOST_LEFT_OPEN = 256 /* Each #else may bring them back, so the limit keeps the work linear. */
};

/* While the pairs are being found, an opening bracket links to the one that was open before it. */
typedef struct {
    const Brackets *code;
    const Token *open;
    const Token *open_at_if[DEEPEST_CONDITION];
    int conditions;
} Nesting;

static uint32_t place_of(const Brackets *code, const Token *word)
{
    return word != NULL ? (uint32_t)((const char *)word - code->tokens->bytes.text) : 0;
}

static void set_link(const Brackets *code, const Token *bracket, const Token *other)
{
    code->links[place_of(code, bracket) / SMALLEST_TOKEN] = place_of(code, other);
}

static const Token *link_of(const Brackets *code, const Token *bracket)
{
    const uint32_t place = code->links[place_of(code, bracket) / SMALLEST_TOKEN];
    return place != 0 ? (const Token *)(code->tokens->bytes.text + place) : NULL;
}

/* Each branch of an #if starts from the same brackets, as each may open or close the same one. */
static void follow_directive(Nesting *nesting, const Token *token)
{
    const int depth = nesting->conditions;
    if (token_in(token, " #if #ifdef #ifndef ")) {
        if (depth < DEEPEST_CONDITION) {
            nesting->open_at_if[depth] = nesting->open;
        }
        nesting->conditions++;
    } else if (depth > 0 && token_is(token, "#endif")) {
        nesting->conditions--;
    } else if (depth > 0 && depth <= DEEPEST_CONDITION
               && token_in(token, " #else #elif #elifdef #elifndef ")) {
        nesting->open = nesting->open_at_if[depth - 1];
    }
}

/* Braces outrank the other brackets, so that one left open spoils no more than its block. */
static void close_bracket(Nesting *nesting, const Token *word)
{
    const bool is_brace = token_is(word, "}");
    for (int i = 0;
         is_brace && nesting->open != NULL && !token_is(nesting->open, "{") && i < MOST_LEFT_OPEN;
         i++) {
        nesting->open = link_of(nesting->code, nesting->open);
    }
    if (nesting->open != NULL && is_brace == token_is(nesting->open, "{")) {
        set_link(nesting->code, word, nesting->open);
        nesting->open = link_of(nesting->code, nesting->open);
    }
}

static void link_closers(const Brackets *code)
{
    Nesting nesting = {.code = code};
    const Token *end = tokens_end(code->tokens);
    for (const Token *token = tokens_first(code->tokens); token < end; token = token_next(token)) {
        if (token_kind(token) == TOKEN_DIRECTIVE) {
            follow_directive(&nesting, token);
        } else if (!token->marks.in_directive && token_kind(token) == TOKEN_OPEN) {
            set_link(code, token, nesting.open);
            nesting.open = token;
        } else if (!token->marks.in_directive && token_kind(token) == TOKEN_CLOSE) {
            close_bracket(&nesting, token);
        }
    }
}

/* One that several branches of an #if close gets the last of them. */
static void link_openers(const Brackets *code)
{
    const Token *end = tokens_end(code->tokens);
    for (const Token *token = tokens_first(code->tokens); token < end; token = token_next(token)) {
        if (token_kind(token) == TOKEN_OPEN) {
            set_link(code, token, NULL);
        } else if (word_partner(code, token) != NULL) {
            set_link(code, word_partner(code, token), token);
        }
    }
}

Status brackets_pair(const Tokens *tokens, Brackets *code, Error *error)
{
    *code = (Brackets){tokens, calloc(tokens->bytes.length / SMALLEST_TOKEN, sizeof *code->links)};
    if (code->links == NULL) {
        return FAIL_MEMORY(error);
    }
    link_closers(code);
    link_openers(code);
    return TARSUS_OK;
}

void brackets_free(Brackets *code)
{
    free(code->links);
}

const Token *word_partner(const Brackets *code, const Token *word)
{
    const bool is_bracket = token_kind(word) == TOKEN_OPEN || token_kind(word) == TOKEN_CLOSE;
    return is_bracket ? link_of(code, word) : NULL;
}

const Token *word_group_end(const Brackets *code, const Token *word)
{
    const Token *close = token_kind(word) == TOKEN_OPEN ? link_of(code, word) : NULL;
    return close != NULL ? close : word;
}

const Token *word_before(const Brackets *code, const Token *word)
{
    const Token *before = word_previous(word);
    const Token *open = token_is(before, ">") ? word_partner(code, before) : NULL;
    return open != NULL ? word_previous(open) : before;
}
