#include "halstead/lexer.h"

#include "base/scalar.h"
#include "halstead/conditions.h"
#include "halstead/generics.h"
#include "halstead/literal.h"

/* A token as it stands in the source. */
typedef struct {
    const char *text; /* Without a terminator. A directive's is the word after the #. */
    size_t length;
    TokenFlags flags;
} Lexeme;

typedef struct {
    const char *at;
    Language language;
    bool in_directive, line_begun;
    Lexeme last;
    Tokens tokens;
} Lexer;

static bool lexeme_in(const Lexeme *lexeme, const char *list)
{
    return is_listed(list, lexeme->text, lexeme->length);
}

static size_t line_end_length(const char *text)
{
    return text[0] == '\r' && text[1] == '\n' ? 2 : text[0] == '\r' || text[0] == '\n';
}

/* Makes every line end LF. A continued line's end moves to after the joined line, so that later
 * lines keep their numbers. */
static void join_lines(char *text, bool has_continuations)
{
    char *out = text;
    size_t owed = 0;
    for (const char *at = text; *at != '\0';) {
        const char *after = *at == '\\' ? at + 1 + strspn(at + 1, " \t") : at;
        const size_t end = line_end_length(after);
        if (end == 0 || (after != at && !has_continuations)) {
            *out++ = *at++;
            continue;
        }
        owed++;
        if (after == at) {
            memset(out, '\n', owed);
            out += owed;
            owed = 0;
        }
        at = after + end;
    }
    *out = '\0';
}

static void move_to(Lexer *lexer, const char *end)
{
    for (; lexer->at < end; lexer->at++) {
        if (*lexer->at == '\n') {
            tokens_add_line(&lexer->tokens);
        }
    }
}

static void skip_space(Lexer *lexer)
{
    for (;;) {
        const char *end = comment_end(lexer->at);
        if (end == lexer->at && (*end == '\0' || (unsigned char)*end > ' ')) {
            return;
        }
        if (*lexer->at == '\n') {
            lexer->in_directive = lexer->line_begun = false;
        }
        move_to(lexer, end == lexer->at ? end + 1 : end);
    }
}

static const char *name_end(const char *at)
{
    while (is_name_character(*at) || (at[0] == '\\' && (at[1] == 'u' || at[1] == 'U'))) {
        at++;
    }
    return at;
}

/* A header's name in angle brackets, or a message, which are not made of tokens. */
static const char *directive_text_end(const Lexer *lexer)
{
    const char *at = lexer->at;
    if (!lexer->in_directive || lexer->last.flags.kind != TOKEN_DIRECTIVE) {
        return at;
    }
    if (*at == '<' && lexeme_in(&lexer->last, " include include_next import embed ")) {
        at += strcspn(at, ">\n");
        return at + (*at == '>');
    }
    if (lexeme_in(&lexer->last, " error warning region endregion ")) {
        while (*at != '\0' && *at != '\n' && comment_end(at) == at) {
            const char *string = *at == '"' ? quoted_end(LANGUAGE_C, at) : at;
            at = string != at ? string : at + 1;
        }
        while (at > lexer->at && (at[-1] == ' ' || at[-1] == '\t')) {
            at--;
        }
    }
    return at;
}

static void spell_digraph(Lexeme *lexeme)
{
    static const char *const digraphs[][2] = {{" <: ", "["}, {" :> ", "]"}, {" <% ", "{"},
                                              {" %> ", "}"}, {" %: ", "#"}, {" %:%: ", "##"}};
    for (size_t i = 0; lexeme->length > 1 && i < COUNT_OF(digraphs); i++) {
        if (lexeme_in(lexeme, digraphs[i][0])) {
            lexeme->text = digraphs[i][1];
            lexeme->length = strlen(lexeme->text);
        }
    }
}

/* These three fill in the lexeme, and give its end. */
static const char *read_punctuator(Lexer *lexer, Lexeme *lexeme)
{
    lexeme->length = language_punctuator(lexer->language, lexer->at);
    const char *end = lexer->at + lexeme->length;
    spell_digraph(lexeme);
    if (!lexer->line_begun && lexer->language != LANGUAGE_JAVA && lexeme_in(lexeme, " # ")) {
        lexer->in_directive = true;
        lexeme->flags.kind = TOKEN_DIRECTIVE;
        lexeme->text = end + strspn(end, " \t");
        end = name_end(lexeme->text);
        lexeme->length = (size_t)(end - lexeme->text);
    } else if (lexeme_in(lexeme, " ( [ { ")) {
        lexeme->flags.kind = TOKEN_OPEN;
    } else {
        lexeme->flags.kind = lexeme_in(lexeme, " ) ] } ") ? TOKEN_CLOSE : TOKEN_PUNCTUATOR;
    }
    return end;
}

static const char *read_word(const Lexer *lexer, Lexeme *lexeme)
{
    const char *end = name_end(lexer->at + 1);
    lexeme->length = (size_t)(end - lexer->at);
    if (language_has_keyword(lexer->language, lexeme->text, lexeme->length)) {
        lexeme->flags.kind = TOKEN_KEYWORD;
    } else if (language_has_literal(lexer->language, lexeme->text, lexeme->length)) {
        lexeme->flags.kind = TOKEN_LITERAL;
    } else {
        lexeme->flags.kind = TOKEN_NAME;
    }
    return end;
}

static const char *read_lexeme(Lexer *lexer, Lexeme *lexeme)
{
    const char *at = lexer->at;
    const char *end = directive_text_end(lexer);
    end = end != at ? end : number_end(lexer->language, at);
    end = end != at ? end : quoted_end(lexer->language, at);
    if (end != at) {
        lexeme->flags.kind = TOKEN_LITERAL;
        lexeme->length = (size_t)(end - at);
        return end;
    }
    const char *word = at + (lexer->language == LANGUAGE_CSHARP && *at == '@');
    return name_end(word) != word ? read_word(lexer, lexeme) : read_punctuator(lexer, lexeme);
}

/* Each > of >> and its like gets a token of its own, until generics_mark() joins them again. */
static void add(Tokens *tokens, Lexeme lexeme)
{
    while (lexeme.flags.kind == TOKEN_PUNCTUATOR && lexeme.length > 1 && lexeme.text[0] == '>') {
        tokens_add(tokens, lexeme.flags, lexeme.text++, 1);
        lexeme.length--;
        lexeme.flags.spaced = false;
    }
    tokens_add(tokens, lexeme.flags, lexeme.text, lexeme.length);
}

static Status read_all(const char *text, Language language, Tokens *tokens, Error *error)
{
    Lexer lexer = {.at = text, .language = language, .tokens = tokens_begin(language)};
    for (;;) {
        const char *before = lexer.at;
        skip_space(&lexer);
        if (*lexer.at == '\0') {
            break;
        }
        Lexeme lexeme = {.text = lexer.at, .flags.spaced = lexer.at != before};
        const char *end = read_lexeme(&lexer, &lexeme);
        lexeme.flags.in_directive = lexer.in_directive;
        add(&lexer.tokens, lexeme);
        move_to(&lexer, end);
        lexer.line_begun = true;
        lexer.last = lexeme;
    }
    *tokens = lexer.tokens;
    return tokens_finish(tokens, error);
}

/* C has :: too, in an attribute such as [[gnu::unused]]. */
static bool is_scope_mark(const Token *token)
{
    return token_is(token, "::") && token_is_name(token_next(token))
        && token_is_name(token_previous(token))
        && !token_is(token_previous(token_previous(token)), "[");
}

static bool is_only_cpp(const Tokens *tokens)
{
    for (const Token *at = tokens_first(tokens); token_kind(at) != TOKEN_END; at = token_next(at)) {
        if ((token_in(at, " class namespace ") && token_is_name(token_next(at)))
            || (token_is(at, "template") && token_is(token_next(at), "<")) || is_scope_mark(at)) {
            return true;
        }
    }
    return false;
}

Status tokens_read(char *text, Language language, Tokens *tokens, Error *error)
{
    join_lines(text, language != LANGUAGE_JAVA && language != LANGUAGE_CSHARP);
    const bool is_open = language == LANGUAGE_C_OR_CPP || language == LANGUAGE_UNKNOWN;
    TRY(read_all(text, is_open ? LANGUAGE_CPP : language, tokens, error));
    if (is_open && !is_only_cpp(tokens)) {
        tokens_free(tokens);
        TRY(read_all(text, LANGUAGE_C, tokens, error));
    }
    generics_mark(tokens);
    conditions_mark_remnants(tokens);
    return TARSUS_OK;
}
