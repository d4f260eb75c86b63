#include "halstead/conditions.h"

enum { MAX_CONDITION_DEPTH = 32 };

typedef struct {
    const Token *at;
    Truth macros;
} Condition;

static Truth negated(Truth truth)
{
    return (Truth)(TRUTH_YES - truth);
}

static Truth both(Truth a, Truth b)
{
    return a < b ? a : b;
}

static Truth either(Truth a, Truth b)
{
    return a > b ? a : b;
}

static bool ends_line(const Token *token)
{
    return !token->flags.in_directive || token_kind(token) == TOKEN_DIRECTIVE;
}

static bool ends_term(const Token *token)
{
    return ends_line(token) || token_in(token, " && || ) ");
}

static bool accept(Condition *condition, const char *text)
{
    const bool found = !ends_line(condition->at) && token_is(condition->at, text);
    condition->at = found ? token_next(condition->at) : condition->at;
    return found;
}

/* Reads a macro or a comparison. Opposites, such as V > 2 and V <= 2, get opposite truths. */
static Truth read_unknown(Condition *condition)
{
    Truth truth = condition->macros;
    for (int depth = 0; depth > 0 ? !ends_line(condition->at) : !ends_term(condition->at);
         condition->at = token_next(condition->at)) {
        const Token *at = condition->at;
        const bool is_with_zero = token_is(token_next(at), "0");
        depth += token_is(at, "(") - token_is(at, ")");
        if (token_in(at, " < <= ") || token_is(at, is_with_zero ? "==" : "!=")) {
            truth = negated(truth);
        }
    }
    return truth;
}

static Truth read_alternatives(Condition *condition, int depth);

static Truth read_term(Condition *condition, int depth)
{
    if (depth < MAX_CONDITION_DEPTH && accept(condition, "!")) {
        return negated(read_term(condition, depth + 1));
    }
    if (depth < MAX_CONDITION_DEPTH && accept(condition, "(")) {
        const Truth inner = read_alternatives(condition, depth + 1);
        accept(condition, ")");
        return ends_term(condition->at) ? inner : read_unknown(condition);
    }
    const Token *first = condition->at;
    if (!ends_line(first) && token_kind(first) == TOKEN_LITERAL && ends_term(token_next(first))) {
        condition->at = token_next(first);
        const bool is_zero = first->text[strspn(first->text, "0xXuUlL")] == '\0';
        return is_zero || token_is(first, "false") ? TRUTH_NO : TRUTH_YES;
    }
    return read_unknown(condition);
}

static Truth read_alternatives(Condition *condition, int depth)
{
    Truth any = TRUTH_NO;
    do {
        Truth all = TRUTH_YES;
        do {
            all = both(all, read_term(condition, depth));
        } while (accept(condition, "&&"));
        any = either(any, all);
    } while (accept(condition, "||"));
    return any;
}

DirectiveRole directive_role(const Token *token)
{
    return token_kind(token) != TOKEN_DIRECTIVE               ? DIRECTIVE_OTHER
        : token_in(token, " #if #ifdef #ifndef ")             ? DIRECTIVE_IF
        : token_in(token, " #else #elif #elifdef #elifndef ") ? DIRECTIVE_ELSE
        : token_is(token, "#endif")                           ? DIRECTIVE_ENDIF
                                                              : DIRECTIVE_OTHER;
}

Truth branch_is_taken(const Token *directive, Truth macros, Truth *earlier)
{
    Condition condition = {token_next(directive), macros};
    const Truth own = token_is(directive, "#else")   ? TRUTH_YES
        : token_in(directive, " #ifndef #elifndef ") ? negated(macros)
                                                     : read_alternatives(&condition, 0);
    const Truth taken = both(own, negated(*earlier));
    *earlier = either(*earlier, own);
    return taken;
}

/* Flags what follows the last statement or brace between two directives. */
static void mark_remnant(Tokens *tokens, const Token *start, const Token *end)
{
    for (const Token *at = token_previous(end);
         at > start && (at->flags.in_directive || !token_in(at, " ; { } "));
         at = token_previous(at)) {
        tokens_edit(tokens, at)->flags.is_remnant = true;
    }
}

void conditions_mark_remnants(Tokens *tokens)
{
    const Token *dead_from[MAX_IF_DEPTH] = {0};
    Truth earlier[MAX_IF_DEPTH] = {0};
    int depth = 0;
    for (const Token *at = tokens_first(tokens); token_kind(at) != TOKEN_END; at = token_next(at)) {
        const DirectiveRole role = directive_role(at);
        depth += role == DIRECTIVE_IF;
        if (role != DIRECTIVE_OTHER && depth > 0 && depth <= MAX_IF_DEPTH) {
            const int top = depth - 1;
            if (dead_from[top] != NULL) {
                mark_remnant(tokens, dead_from[top], at);
            }
            earlier[top] = role == DIRECTIVE_IF ? TRUTH_NO : earlier[top];
            const bool is_dead = role != DIRECTIVE_ENDIF
                && branch_is_taken(at, TRUTH_MAYBE, &earlier[top]) == TRUTH_NO;
            dead_from[top] = is_dead ? at : NULL;
        }
        depth -= role == DIRECTIVE_ENDIF && depth > 0;
    }
}
