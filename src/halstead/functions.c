#include "halstead/functions.h"

#include "base/buffer.h"
#include "base/scalar.h"
#include "halstead/declaration.h"
#include "halstead/literal.h"

#include <limits.h>

enum { MAX_SCOPE_DEPTH = 128 };

typedef struct {
    const Brackets *brackets;
    Buffer name; /* The scopes around the present one, each with a separator after it. */
    DefinitionVisit visit;
    void *context;
    Status status;
    Error *error;
} Finder;

typedef struct {
    int depth;
    bool in_constants; /* The part of an enum before any semicolon. */
    Declaration declaration;
    Declaration old_style; /* In C, one whose parameters may be declared after their list. */
} Scope;

static void cut_name(Finder *finder, size_t length)
{
    finder->name.length = length;
    buffer_bytes(&finder->name, "", 0);
}

/* Adds the words from `first` to `last`, after whatever qualifies them, as A:: does. */
static void add_name(Finder *finder, const Token *first, const Token *last)
{
    const Brackets *brackets = finder->brackets;
    const Token *at = token_is(word_previous(first), "~") ? word_previous(first) : first;
    while (token_in(word_previous(at), " :: . ")
           && token_is_name(word_before(brackets, word_previous(at)))) {
        at = word_before(brackets, word_previous(at));
    }
    for (const Token *start = at; at <= last; at = word_next(at)) {
        if (at < first && token_is(at, "<")) {
            at = word_group_end(brackets, at);
            continue;
        }
        if (at > start && is_name_character(*at->text)
            && (is_name_character(*word_previous(at)->text) || token_is(word_previous(at), ","))) {
            buffer_bytes(&finder->name, " ", 1);
        }
        buffer_bytes(&finder->name, at->text, strlen(at->text));
    }
}

static void add_scope(Finder *finder, const Token *name)
{
    if (name != NULL) {
        add_name(finder, name, name);
        buffer_add(&finder->name, "%s",
                   is_c_or_cpp(finder->brackets->tokens->language) ? "::" : ".");
    }
}

/* Without a name, it is one of Java's initialiser blocks. */
static void report(Finder *finder, const Declaration *declaration, const Token *last)
{
    const size_t outer = finder->name.length;
    if (declaration->name != NULL) {
        add_name(finder, declaration->name, declaration->name_last);
    } else {
        buffer_add(&finder->name, "(initialiser)");
    }
    const Token *place = declaration->name != NULL ? declaration->name : declaration->first;
    const Definition definition = {buffer_text(&finder->name),
                                   tokens_line(finder->brackets->tokens, place), declaration->first,
                                   token_next(last)};
    if (finder->status == TARSUS_OK) {
        finder->status = finder->name.failed
            ? (Status)FAIL_MEMORY(finder->error)
            : finder->visit(finder->context, &definition, finder->error);
    }
    cut_name(finder, outer);
}

/* A C++ function may have handlers after its body. */
static const Token *body_end(const Brackets *brackets, const Token *last)
{
    while (token_is(word_next(last), "catch")) {
        const Token *caught = word_next(word_next(last));
        if (!token_is(caught, "(")) {
            break;
        }
        const Token *handler = word_next(word_group_end(brackets, caught));
        if (!token_is(handler, "{")) {
            break;
        }
        last = word_group_end(brackets, handler);
    }
    return last;
}

static bool has_accessor_body(const Token *open, const Token *close)
{
    for (const Token *at = word_next(open); at < close; at = word_next(at)) {
        if (token_in(at, " { => ")) {
            return true;
        }
    }
    return false;
}

/* Whether the braces are part of the declaration, which goes on after them. */
static bool is_value(const Declaration *declaration, const Token *open, const Brackets *brackets)
{
    return declaration->is_assigned
        || (brackets->tokens->language == LANGUAGE_CPP
            && (token_is(word_previous(open), "requires")
                || (declaration->has_initialisers && token_is_name(word_before(brackets, open)))));
}

static void walk(Finder *finder, const Token *open, const Token *end, Scope scope);

static void enter(Finder *finder, const Scope *scope, const Token *open, const Token *name)
{
    const Token *type = scope->declaration.type;
    const size_t outer = finder->name.length;
    add_scope(finder, name);
    if (scope->depth < MAX_SCOPE_DEPTH) {
        const bool is_enum = type != NULL && token_is(type, "enum");
        walk(finder, open, word_partner(finder->brackets, open),
             (Scope){.depth = scope->depth + 1, .in_constants = is_enum});
    }
    cut_name(finder, outer);
}

/* Handles the braced block that ends a declaration, and returns its last word. */
static const Token *read_block(Finder *finder, Scope *scope, const Token *open)
{
    Declaration *declaration = &scope->declaration;
    const Language language = finder->brackets->tokens->language;
    const Token *close = word_partner(finder->brackets, open);
    const Token *before = word_previous(open);
    if (scope->in_constants) {
        enter(finder, scope, open, declaration->name != NULL ? declaration->name : before);
    } else if (declaration->name != NULL) {
        close = body_end(finder->brackets, close);
        report(finder, declaration, close);
    } else if (declaration->type != NULL || (token_kind(before) == TOKEN_LITERAL)) {
        enter(finder, scope, open, declaration->type_name); /* The literal is that of extern "C". */
    } else if (declaration->first == open && scope->old_style.name != NULL) {
        report(finder, &scope->old_style, close);
    } else if (scope->depth > 0
               && (language == LANGUAGE_JAVA
                   || (language == LANGUAGE_CSHARP && has_accessor_body(open, close)))) {
        declaration->name = declaration->name_last = token_is_name(before) ? before : NULL;
        report(finder, declaration, close);
    }
    return close;
}

/* A C# member whose body is one expression. */
static const Token *read_arrow(Finder *finder, Declaration *declaration, const Token *arrow,
                               const Token *end)
{
    const Token *last = arrow;
    while (word_next(last) < end && !token_is(last, ";")) {
        last = word_group_end(finder->brackets, word_next(last));
    }
    if (declaration->name == NULL && token_is_name(word_previous(arrow))) {
        declaration->name = declaration->name_last = word_previous(arrow);
    }
    if (declaration->name != NULL) {
        report(finder, declaration, last);
    }
    return last;
}

static void read_semicolon(Finder *finder, Scope *scope)
{
    const Declaration *declaration = &scope->declaration;
    const Brackets *brackets = finder->brackets;
    scope->in_constants = false;
    if (brackets->tokens->language == LANGUAGE_C && declaration->name != NULL
        && token_is(word_next(declaration->name), "(")
        && !token_is(word_next(word_group_end(brackets, word_next(declaration->name))), ";")) {
        scope->old_style = *declaration;
    }
    if (brackets->tokens->language == LANGUAGE_CSHARP && declaration->type != NULL
        && token_is(declaration->type, "namespace")) {
        add_scope(finder, declaration->type_name);
    }
}

/* Reads the declarations between `open` and `end`. */
static void walk(Finder *finder, const Token *open, const Token *end, Scope scope)
{
    const Brackets *brackets = finder->brackets;
    Declaration *declaration = &scope.declaration;
    *declaration = (Declaration){.first = word_next(open)};
    for (const Token *at = word_next(open); at < end; at = word_next(at)) {
        const bool is_label = token_is(at, ":")
            && token_in(word_previous(at), " public protected private slots signals ");
        if (token_is(at, ";")) {
            read_semicolon(finder, &scope);
        } else if (token_is(at, "{") && word_partner(brackets, at) != NULL
                   && !is_value(declaration, at, brackets)) {
            at = read_block(finder, &scope, at);
            scope.old_style = (Declaration){0};
        } else if (token_is(at, "=>") && !declaration->is_assigned) {
            at = read_arrow(finder, declaration, at, end);
        } else if (!is_label && !(token_in(at, " { } ") && word_group_end(brackets, at) == at)) {
            at = declaration_read(declaration, at, brackets);
            continue;
        }
        *declaration = (Declaration){.first = word_next(at)};
    }
}

static Status visit_all(const Brackets *brackets, DefinitionVisit visit, void *context,
                        Error *error)
{
    const Tokens *tokens = brackets->tokens;
    Finder finder = {.brackets = brackets, .visit = visit, .context = context, .error = error};
    walk(&finder, token_previous(tokens_first(tokens)), tokens_end(tokens), (Scope){0});
    buffer_free(&finder.name);
    return finder.status;
}

static Status count_definition(void *context, const Definition *definition, Error *error)
{
    (void)definition;
    (void)error;
    ++*(int *)context;
    return TARSUS_OK;
}

/*
 * Finds the configuration that leaves the fewest braces unpaired. A surplus { and a later
 * surplus } pair up and swallow the functions between them, so a tie goes to the most functions.
 */
static Status choose_configuration(const Tokens *tokens, Configuration *best, Error *error)
{
    static const Configuration choices[] = {
        {TRUTH_MAYBE, false}, {TRUTH_YES, false}, {TRUTH_NO, false}, {TRUTH_YES, true}};
    int fewest_unpaired = INT_MAX;
    int most_functions = 0;
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        Brackets brackets;
        TRY(brackets_pair(tokens, choices[i], &brackets, error));
        int functions = 0;
        const Status status = visit_all(&brackets, count_definition, &functions, error);
        if (brackets.unpaired < fewest_unpaired
            || (brackets.unpaired == fewest_unpaired && functions > most_functions)) {
            *best = choices[i];
            fewest_unpaired = brackets.unpaired;
            most_functions = functions;
        }
        brackets_free(&brackets);
        TRY(status);
    }
    return TARSUS_OK;
}

Status functions_find(const Tokens *tokens, DefinitionVisit visit, void *context, Error *error)
{
    Brackets brackets;
    Configuration configuration = {TRUTH_MAYBE, false};
    TRY(brackets_pair(tokens, configuration, &brackets, error));
    if (brackets.depends_on_macros) {
        brackets_free(&brackets);
        TRY(choose_configuration(tokens, &configuration, error));
        TRY(brackets_pair(tokens, configuration, &brackets, error));
    }
    const Status status = visit_all(&brackets, visit, context, error);
    brackets_free(&brackets);
    return status;
}
