#include "halstead/declaration.h"

enum { MAX_OPERATOR_NAME_TOKENS = 32 }; /* In words. */

bool is_compiler_keyword(const Token *name)
{
    return token_in(name,
                    " __attribute__ __attribute __declspec __asm__ __asm asm _Pragma __nonnull"
                    " __typeof__ __typeof __decltype ");
}

static bool is_attribute(const Token *name)
{
    return token_is(word_previous(name), "@") || is_compiler_keyword(name);
}

static bool has_no_lower_case(const Token *token)
{
    for (const char *at = token->text; *at != '\0'; at++) {
        if (*at >= 'a' && *at <= 'z') {
            return false;
        }
    }
    return true;
}

/* Such as TEST(suite, name), whose arguments name the function, unlike those of FFT(float *x). */
static bool holds_only_names(const Token *open, const Token *close)
{
    const Token *at = open;
    do {
        if (!token_is_name(word_next(at))) {
            return false;
        }
        at = word_next(word_next(at));
    } while (token_is(at, ","));
    return at == close;
}

static void set_name(Declaration *declaration, const Token *name, const Token *last, bool is_macro)
{
    declaration->name = name;
    declaration->name_last = last;
    declaration->name_is_macro = is_macro;
}

static void read_parenthesis(Declaration *declaration, const Token *open, const Brackets *brackets)
{
    const Language language = brackets->tokens->language;
    const Token *close = word_partner(brackets, open);
    const Token *name = word_before(brackets, open);
    if (is_c_or_cpp(language) && close != NULL && token_is(word_next(close), "(")) {
        /* As in int (*pick(int))(void), and int (max)(int). */
        const Token *inner = word_next(open);
        inner = token_is(inner, "*") ? word_next(inner) : inner;
        if (token_is_name(inner) && declaration->name == NULL
            && (word_next(inner) == close || token_is(word_next(inner), "("))) {
            set_name(declaration, inner, inner, false);
            return;
        }
    }
    if (!token_is_name(name) || is_attribute(name)) {
        return;
    }
    if (declaration->type != NULL
        && (!is_c_or_cpp(language) || name == word_next(declaration->type)
            || token_is(declaration->type, "namespace") || word_next(name) != open)) {
        return;
    }
    const bool is_macro = is_c_or_cpp(language) && has_no_lower_case(name);
    if (!is_macro || declaration->name == NULL || declaration->name_is_macro) {
        set_name(declaration, name, is_macro && holds_only_names(open, close) ? close : name,
                 is_macro);
    }
}

static bool ends_operator_name(const Token *word)
{
    return token_kind(word) == TOKEN_END || token_in(word, " ( ; { } ");
}

/* The first brackets after it are part of the name, as in operator()(int). */
static const Token *read_operator(Declaration *declaration, const Token *word,
                                  const Brackets *brackets)
{
    const Token *open = word_next(word);
    const Token *earliest_end = token_is(open, "(") ? word_group_end(brackets, open) : word;
    const Token *last = word;
    for (int i = 0; last < earliest_end
         || (i < MAX_OPERATOR_NAME_TOKENS && !ends_operator_name(word_next(last)));
         i++) {
        last = word_next(last);
    }
    set_name(declaration, word, last, false);
    declaration->name_is_final = true;
    return last;
}

static bool starts_type(const Token *word, Language language)
{
    if (token_kind(word) == TOKEN_KEYWORD) {
        return token_in(word, " class struct union enum namespace interface ");
    }
    return !is_c_or_cpp(language) && token_is(word, "record") && token_is_name(word_next(word));
}

/* A macro may stand on either side of a class's name. */
static void read_type_name(Declaration *declaration, const Token *word, Language language)
{
    const bool is_call = is_c_or_cpp(language) && token_is(word_next(word), "(");
    if (!is_call && !token_is(word, "final")
        && (declaration->type_name == NULL || token_in(word_previous(word), " :: . ")
            || declaration->type_name_is_macro)) {
        declaration->type_name = word;
        declaration->type_name_is_macro = has_no_lower_case(word);
    }
}

const Token *declaration_read(Declaration *declaration, const Token *word, const Brackets *brackets)
{
    const Language language = brackets->tokens->language;
    const bool has_subject = declaration->name != NULL || declaration->type != NULL;
    if (token_is(word, "=")) {
        declaration->is_assigned = declaration->name_is_final = true;
    } else if (token_is(word, ":") && has_subject) {
        declaration->has_initialisers = declaration->name != NULL;
        declaration->name_is_final = true;
    } else if (declaration->name_is_final) {
        return word_group_end(brackets, word);
    } else if (token_kind(word) == TOKEN_KEYWORD && token_is(word, "operator")) {
        return read_operator(declaration, word, brackets);
    } else if (has_subject && !declaration->name_is_macro
               && (token_in(word, " -> requires throws extends implements ")
                   || (!is_c_or_cpp(language) && token_in(word, " where permits ")))) {
        declaration->name_is_final = true;
    } else if (starts_type(word, language)
               && (declaration->name == NULL || declaration->name_is_macro)) {
        *declaration = (Declaration){.first = declaration->first, .type = word};
    } else if (token_is(word, "(")) {
        read_parenthesis(declaration, word, brackets);
    } else if (language == LANGUAGE_CSHARP && token_is(word, "this")
               && token_is(word_next(word), "[")) {
        set_name(declaration, word, word, false);
    } else if (declaration->type != NULL && token_is_name(word)) {
        read_type_name(declaration, word, language);
    }
    return word_group_end(brackets, word);
}
