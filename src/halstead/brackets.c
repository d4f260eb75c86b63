#include "halstead/brackets.h"

#include <stdlib.h>

/* Each #else may reopen them, so this limit keeps the work linear. */
enum { MAX_UNCLOSED_BRACKETS = 256 };

/* While the pairs are being found, an opening bracket links to the one that was open before it. */
typedef struct {
    const Token *open;
    int braces, stray_closers;
} OpenBrackets;

/* An #if whose #endif is still to come. */
typedef struct {
    /* At the #if, and after two branches: the last that can be taken, and the macros' choice. */
    OpenBrackets at_if, after_last, after_chosen;
    Truth ever_taken,
        taken; /* Of the branches so far: with unknown macros, and with those given. */
    bool is_dead, is_chosen; /* Of the present branch. */
    const Token *dead_from;  /* The start of the innermost dead branch around here, or NULL. */
} Conditional;

typedef struct {
    Brackets *brackets;
    Configuration configuration;
    OpenBrackets now;
    Conditional conditionals[MAX_IF_DEPTH];
    int depth;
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

static const Token *dead_from(const Nesting *nesting, int depth)
{
    return depth > 0 && depth <= MAX_IF_DEPTH ? nesting->conditionals[depth - 1].dead_from : NULL;
}

static int balance_of(OpenBrackets state)
{
    return state.braces - state.stray_closers;
}

/* Each branch of an #if starts from the same brackets, as each may open or close the same one. */
static void begin_branch(Nesting *nesting, Conditional *conditional, const Token *directive)
{
    nesting->now = conditional->at_if;
    conditional->is_dead =
        branch_is_taken(directive, TRUTH_MAYBE, &conditional->ever_taken) == TRUTH_NO;
    conditional->is_chosen =
        branch_is_taken(directive, nesting->configuration.macros, &conditional->taken) != TRUTH_NO;
    conditional->dead_from =
        conditional->is_dead ? directive : dead_from(nesting, nesting->depth - 1);
}

static void end_branch(Nesting *nesting, Conditional *conditional)
{
    if (!conditional->is_dead) {
        nesting->brackets->depends_on_macros |=
            balance_of(nesting->now) != balance_of(conditional->at_if);
        conditional->after_last = nesting->now;
    }
    if (conditional->is_chosen) {
        conditional->after_chosen = nesting->now;
    }
}

/* `before` is the conditional that last ended at the depth of `directive`. */
static bool continues(const Nesting *nesting, const Conditional *before, const Token *directive)
{
    return nesting->configuration.joins_neighbours && token_is(token_previous(directive), "#endif")
        && balance_of(nesting->now) != balance_of(before->at_if);
}

static void follow_directive(Nesting *nesting, const Token *token)
{
    const DirectiveRole role = directive_role(token);
    nesting->depth += role == DIRECTIVE_IF;
    if (role != DIRECTIVE_OTHER && nesting->depth > 0 && nesting->depth <= MAX_IF_DEPTH) {
        Conditional *top = &nesting->conditionals[nesting->depth - 1];
        const OpenBrackets now = nesting->now;
        if (role != DIRECTIVE_IF) {
            end_branch(nesting, top);
        } else if (!continues(nesting, top, token)) {
            *top = (Conditional){.at_if = now, .after_last = now, .after_chosen = now};
        }
        if (role != DIRECTIVE_ENDIF) {
            begin_branch(nesting, top, token);
        } else {
            const bool agree = balance_of(top->after_last) == balance_of(top->after_chosen);
            nesting->now = agree ? top->after_last : top->after_chosen;
        }
    }
    nesting->depth -= role == DIRECTIVE_ENDIF && nesting->depth > 0;
}

/*
 * Braces outrank the other brackets, so that one left open spoils no more than its block. A dead
 * branch closes only what it opened.
 */
static void close_bracket(Nesting *nesting, const Token *word)
{
    OpenBrackets *now = &nesting->now;
    const bool is_brace = token_is(word, "}");
    for (int i = 0;
         is_brace && now->open != NULL && !token_is(now->open, "{") && i < MAX_UNCLOSED_BRACKETS;
         i++) {
        now->open = link_of(nesting->brackets, now->open);
    }
    const Token *dead = dead_from(nesting, nesting->depth);
    if (now->open != NULL && is_brace == token_is(now->open, "{")
        && (dead == NULL || now->open > dead)) {
        set_link(nesting->brackets, word, now->open);
        now->open = link_of(nesting->brackets, now->open);
        now->braces -= is_brace;
    } else {
        now->stray_closers += is_brace;
    }
}

static void link_closers(Brackets *brackets, Configuration configuration)
{
    Nesting nesting = {.brackets = brackets, .configuration = configuration};
    const Token *end = tokens_end(brackets->tokens);
    for (const Token *token = tokens_first(brackets->tokens); token < end;
         token = token_next(token)) {
        if (token_kind(token) == TOKEN_DIRECTIVE) {
            follow_directive(&nesting, token);
        } else if (is_word(token) && token_kind(token) == TOKEN_OPEN) {
            set_link(brackets, token, nesting.now.open);
            nesting.now.open = token;
            nesting.now.braces += token_is(token, "{");
        } else if (is_word(token) && token_kind(token) == TOKEN_CLOSE) {
            close_bracket(&nesting, token);
        }
    }
    brackets->unpaired = nesting.now.braces + nesting.now.stray_closers;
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

Status brackets_pair(const Tokens *tokens, Configuration configuration, Brackets *brackets,
                     Error *error)
{
    *brackets = (Brackets){.tokens = tokens};
    brackets->links = calloc(tokens->bytes.length / MIN_TOKEN_BYTES, sizeof *brackets->links);
    if (brackets->links == NULL) {
        return FAIL_MEMORY(error);
    }
    link_closers(brackets, configuration);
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
