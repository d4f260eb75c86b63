#include "halstead/generics.h"

/* In tokens. The limit keeps the work linear. */
enum { MAX_TYPE_ARGUMENT_TOKENS = 1024 };

static bool may_open(const Token *token, Language language)
{
    if (!token_is(token, "<")) {
        return false;
    }
    const Token *before = token_previous(token);
    const Token *after = token_next(token);
    if (token_is(before, "operator")) {
        return false;
    }
    if (token_in(before, " template static_cast dynamic_cast const_cast reinterpret_cast ")) {
        return true;
    }
    if (token_is_name(before)) {
        return !token->flags.spaced || !after->flags.spaced || token_kind(after) == TOKEN_KEYWORD;
    }
    /* A Java method's type parameters come before its result, and a C++ lambda's after []. */
    return (language == LANGUAGE_JAVA
            && token_in(before,
                        " public protected private static final abstract default"
                        " synchronized . ; { } "))
        || (token_is(before, "]") && token_in(after, " typename class "));
}

/* Whether it may stand among the arguments, outside any inner brackets. */
static bool fits(const Token *token, Language language)
{
    if (token_kind(token) != TOKEN_PUNCTUATOR) {
        return language == LANGUAGE_CPP || token_kind(token) != TOKEN_LITERAL;
    }
    if (language != LANGUAGE_CPP) {
        return token_in(token, " , . :: ? & @ < > ");
    }
    if (token_in(token, " && || ")) {
        return token_in(token_next(token), " > , ... ")
            || token_in(token_previous(token), " > value ");
    }
    return token_in(token, " , :: * & ... < > = == != <= ! + - / % | ? : << ");
}

/* As in a < b > 1, and a < b >= c. */
static bool is_comparison(const Token *close)
{
    const Token *after = token_next(close);
    return token_kind(after) == TOKEN_LITERAL
        || (token_is(after, "=") && !after->flags.spaced && close->flags.spaced);
}

/* The > that closes `open`, or NULL. */
static const Token *find_close(const Token *open, Language language)
{
    int angles = 1;
    int brackets = 0;
    const Token *at = token_next(open);
    for (int i = 1; token_kind(at) != TOKEN_END && i < MAX_TYPE_ARGUMENT_TOKENS;
         i++, at = token_next(at)) {
        if (open->flags.in_directive
            && (!at->flags.in_directive || token_kind(at) == TOKEN_DIRECTIVE)) {
            return NULL;
        }
        if (at->flags.in_directive != open->flags.in_directive) {
            continue;
        }
        brackets += (token_kind(at) == TOKEN_OPEN) - (token_kind(at) == TOKEN_CLOSE);
        if (brackets < 0 || token_is(at, ";") || (brackets == 0 && !fits(at, language))) {
            return NULL;
        }
        angles += brackets == 0 ? may_open(at, language) - token_is(at, ">") : 0;
        if (angles == 0) {
            return is_comparison(at) ? NULL : at;
        }
    }
    return NULL;
}

/* Whether it and the next are parts of one punctuator, such as >>=. */
static bool is_continued(const Token *first, Language language)
{
    if (token_kind(first) != TOKEN_PUNCTUATOR || first->text[0] != '>') {
        return false;
    }
    const Token *next = token_next(first);
    if (token_kind(next) != TOKEN_PUNCTUATOR || next->flags.spaced) {
        return false;
    }
    char both[2 * MAX_PUNCTUATOR_LENGTH + 1];
    const char *end = stpcpy(stpcpy(both, first->text), next->text);
    return both + language_punctuator(language, both) == end;
}

static void mark_brackets(Tokens *tokens)
{
    const Language language = tokens->language;
    for (const Token *at = tokens_first(tokens); token_kind(at) != TOKEN_END; at = token_next(at)) {
        const Token *close = may_open(at, language) ? find_close(at, language) : NULL;
        /* In a < b >> c, the second > would be left with nothing to close. */
        if (close != NULL && !(token_is(token_next(close), ">") && is_continued(close, language))) {
            tokens_edit(tokens, at)->flags.kind = TOKEN_OPEN;
            tokens_edit(tokens, close)->flags.kind = TOKEN_CLOSE;
        }
    }
}

void generics_mark(Tokens *tokens)
{
    if (tokens->language != LANGUAGE_C) {
        mark_brackets(tokens);
    }
    for (const Token *at = tokens_first(tokens); token_kind(at) != TOKEN_END; at = token_next(at)) {
        while (is_continued(at, tokens->language)) {
            tokens_join(tokens, at);
        }
    }
}
