#include "halstead/declaration.h"

enum { LONGEST_OPERATOR_NAME = 32 }; /* In words. */

static bool is_attribute(const Token *name)
{
    return token_is(word_previous(name), "@")
        || token_in(name,
                    " __attribute__ __attribute __declspec __asm__ __asm asm _Pragma __nonnull"
                    " __typeof__ __typeof __decltype ");
}

static bool has_no_small_letter(const Token *token)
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

static void set_name(Declaration *head, const Token *name, const Token *last, bool is_macro)
{
    head->name = name;
    head->name_last = last;
    head->name_is_macro = is_macro;
}

static void read_parenthesis(Declaration *head, const Token *open, const Brackets *code)
{
    const Language language = code->tokens->language;
    const Token *close = word_partner(code, open);
    const Token *name = word_before(code, open);
    if (is_c_or_cpp(language) && close != NULL && token_is(word_next(close), "(")) {
        /* As in int (*pick(int))(void), and int (max)(int). */
        const Token *inner = word_next(open);
        inner = token_is(inner, "*") ? word_next(inner) : inner;
        if (token_is_name(inner) && head->name == NULL
            && (word_next(inner) == close || token_is(word_next(inner), "("))) {
            set_name(head, inner, inner, false);
            return;
        }
    }
    if (!token_is_name(name) || is_attribute(name)) {
        return;
    }
    if (head->type != NULL
        && (!is_c_or_cpp(language) || name == word_next(head->type)
            || token_is(head->type, "namespace") || word_next(name) != open)) {
        return;
    }
    const bool is_macro = is_c_or_cpp(language) && has_no_small_letter(name);
    if (!is_macro || head->name == NULL || head->name_is_macro) {
        set_name(head, name, is_macro && holds_only_names(open, close) ? close : name, is_macro);
    }
}

static bool ends_operator_name(const Token *word)
{
    return token_kind(word) == TOKEN_END || token_in(word, " ( ; { } ");
}

/* The first brackets after it are part of the name, as in operator()(int). */
static const Token *read_operator(Declaration *head, const Token *word, const Brackets *code)
{
    const Token *open = word_next(word);
    const Token *least = token_is(open, "(") ? word_group_end(code, open) : word;
    const Token *last = word;
    for (int i = 0;
         last < least || (i < LONGEST_OPERATOR_NAME && !ends_operator_name(word_next(last))); i++) {
        last = word_next(last);
    }
    set_name(head, word, last, false);
    head->is_settled = true;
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
static void read_type_name(Declaration *head, const Token *word, Language language)
{
    const bool is_call = is_c_or_cpp(language) && token_is(word_next(word), "(");
    if (!is_call && !token_is(word, "final")
        && (head->type_name == NULL || token_in(word_previous(word), " :: . ")
            || head->type_name_is_macro)) {
        head->type_name = word;
        head->type_name_is_macro = has_no_small_letter(word);
    }
}

const Token *declaration_read(Declaration *head, const Token *word, const Brackets *code)
{
    const Language language = code->tokens->language;
    const bool has_subject = head->name != NULL || head->type != NULL;
    if (token_is(word, "=")) {
        head->is_assigned = head->is_settled = true;
    } else if (token_is(word, ":") && has_subject) {
        head->has_initialisers = head->name != NULL;
        head->is_settled = true;
    } else if (head->is_settled) {
        return word_group_end(code, word);
    } else if (token_kind(word) == TOKEN_KEYWORD && token_is(word, "operator")) {
        return read_operator(head, word, code);
    } else if (has_subject && !head->name_is_macro
               && (token_in(word, " -> requires throws extends implements ")
                   || (!is_c_or_cpp(language) && token_in(word, " where permits ")))) {
        head->is_settled = true;
    } else if (starts_type(word, language) && (head->name == NULL || head->name_is_macro)) {
        *head = (Declaration){.first = head->first, .type = word};
    } else if (token_is(word, "(")) {
        read_parenthesis(head, word, code);
    } else if (language == LANGUAGE_CSHARP && token_is(word, "this")
               && token_is(word_next(word), "[")) {
        set_name(head, word, word, false);
    } else if (head->type != NULL && token_is_name(word)) {
        read_type_name(head, word, language);
    }
    return word_group_end(code, word);
}
