#include "halstead/halstead.h"

#include <math.h>

/* Halstead's constants: the Stroud number, and the volume of code for each expected bug. */
#define EFFORT_PER_SECOND 18.0
#define VOLUME_PER_BUG 3000.0

/* In "#define A (1)", the space makes A a plain macro and the bracket part of its value. */
static bool is_called(const Token *name)
{
    const Token *next = token_next(name);
    return token_is(next, "(") && next->flags.in_directive == name->flags.in_directive
        && !(next->flags.spaced && token_is(token_previous(name), "#define"));
}

static const char *pair_of(char open)
{
    return open == '(' ? "()" : open == '[' ? "[]" : open == '{' ? "{}" : "<>";
}

static void count_token(TokenCounts *counts, const Token *token)
{
    const TokenKind kind = token_kind(token);
    if (kind == TOKEN_OPEN) {
        string_counts_add(&counts->operators, pair_of(token->text[0]), 1);
    } else if (kind != TOKEN_CLOSE) {
        const bool is_operand = kind == TOKEN_LITERAL || (kind == TOKEN_NAME && !is_called(token));
        string_counts_add(is_operand ? &counts->operands : &counts->operators, token->text, 1);
    }
}

static Status check(const TokenCounts *counts, Error *error)
{
    return counts->operators.failed || counts->operands.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status token_counts_add(TokenCounts *counts, const Token *first, const Token *end, Error *error)
{
    for (; first < end; first = token_next(first)) {
        count_token(counts, first);
    }
    return check(counts, error);
}

Status token_counts_merge(TokenCounts *counts, TokenCounts *other, Error *error)
{
    string_counts_merge(&counts->operators, &other->operators);
    string_counts_merge(&counts->operands, &other->operands);
    return check(counts, error);
}

Halstead halstead_from(size_t distinct_operators, size_t distinct_operands, size_t operators,
                       size_t operands)
{
    Halstead h = {.distinct_operators = distinct_operators,
                  .distinct_operands = distinct_operands,
                  .operators = operators,
                  .operands = operands};
    h.length = h.operators + h.operands;
    h.vocabulary = h.distinct_operators + h.distinct_operands;
    if (h.vocabulary > 0) {
        h.volume = (double)h.length * log2((double)h.vocabulary);
    }
    if (h.distinct_operands > 0) {
        h.difficulty =
            (double)h.distinct_operators / 2 * ((double)h.operands / (double)h.distinct_operands);
    }
    h.effort = h.difficulty * h.volume;
    h.time = h.effort / EFFORT_PER_SECOND;
    h.bugs = h.volume / VOLUME_PER_BUG;
    return h;
}

Halstead token_counts_measure(const TokenCounts *counts)
{
    return halstead_from(counts->operators.distinct, counts->operands.distinct,
                         counts->operators.total, counts->operands.total);
}

void token_counts_free(TokenCounts *counts)
{
    string_counts_free(&counts->operators);
    string_counts_free(&counts->operands);
}

Status halstead_of(const Token *first, const Token *end, Halstead *measures, Error *error)
{
    TokenCounts counts = {0};
    const Status status = token_counts_add(&counts, first, end, error);
    *measures = token_counts_measure(&counts);
    token_counts_free(&counts);
    return status;
}
