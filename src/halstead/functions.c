#include "halstead/functions.h"

#include "base/buffer.h"
#include "halstead/declaration.h"
#include "halstead/literal.h"

enum { DEEPEST_SCOPE = 128 };

typedef struct {
    const Brackets *code;
    Buffer name; /* The scopes around the present one, each with a separator after it. */
    DefinitionVisit visit;
    void *context;
    Status status;
    Error *error;
} Finder;

typedef struct {
    int depth;
    bool in_constants; /* The part of an enum before any semicolon. */
    Declaration head;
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
    const Brackets *code = finder->code;
    const Token *at = token_is(word_previous(first), "~") ? word_previous(first) : first;
    while (token_in(word_previous(at), " :: . ")
           && token_is_name(word_before(code, word_previous(at)))) {
        at = word_before(code, word_previous(at));
    }
    for (const Token *start = at; at <= last; at = word_next(at)) {
        if (at < first && token_is(at, "<")) {
            at = word_group_end(code, at);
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
        buffer_add(&finder->name, "%s", is_c_or_cpp(finder->code->tokens->language) ? "::" : ".");
    }
}

/* Without a name, it is one of Java's initialiser blocks. */
static void report(Finder *finder, const Declaration *head, const Token *last)
{
    const size_t outer = finder->name.length;
    if (head->name != NULL) {
        add_name(finder, head->name, head->name_last);
    } else {
        buffer_add(&finder->name, "(initialiser)");
    }
    const Token *place = head->name != NULL ? head->name : head->first;
    const Definition definition = {buffer_text(&finder->name),
                                   tokens_line(finder->code->tokens, place), head->first,
                                   token_next(last)};
    if (finder->status == TARSUS_OK) {
        finder->status = finder->name.failed
            ? (Status)FAIL_MEMORY(finder->error)
            : finder->visit(finder->context, &definition, finder->error);
    }
    cut_name(finder, outer);
}

/* A C++ function may have handlers after its body. */
static const Token *body_end(const Brackets *code, const Token *last)
{
    while (token_is(word_next(last), "catch")) {
        const Token *caught = word_next(word_next(last));
        if (!token_is(caught, "(")) {
            break;
        }
        const Token *handler = word_next(word_group_end(code, caught));
        if (!token_is(handler, "{")) {
            break;
        }
        last = word_group_end(code, handler);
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
static bool is_value(const Declaration *head, const Token *open, const Brackets *code)
{
    return head->is_assigned
        || (code->tokens->language == LANGUAGE_CPP
            && (token_is(word_previous(open), "requires")
                || (head->has_initialisers && token_is_name(word_before(code, open)))));
}

static void walk(Finder *finder, const Token *open, const Token *end, Scope scope);

static void enter(Finder *finder, const Scope *scope, const Token *open, const Token *name)
{
    const Token *type = scope->head.type;
    const size_t outer = finder->name.length;
    add_scope(finder, name);
    if (scope->depth < DEEPEST_SCOPE) {
        const bool is_enum = type != NULL && token_is(type, "enum");
        walk(finder, open, word_partner(finder->code, open),
             (Scope){.depth = scope->depth + 1, .in_constants = is_enum});
    }
    cut_name(finder, outer);
}

/* Deals with a pair of braces that ends a declaration, and gives its last word. */
static const Token *read_block(Finder *finder, Scope *scope, const Token *open)
{
    Declaration *head = &scope->head;
    const Language language = finder->code->tokens->language;
    const Token *close = word_partner(finder->code, open);
    const Token *before = word_previous(open);
    if (scope->in_constants) {
        enter(finder, scope, open, head->name != NULL ? head->name : before);
    } else if (head->name != NULL) {
        close = body_end(finder->code, close);
        report(finder, head, close);
    } else if (head->type != NULL || (token_kind(before) == TOKEN_LITERAL)) {
        enter(finder, scope, open, head->type_name); /* The literal is that of extern "C". */
    } else if (head->first == open && scope->old_style.name != NULL) {
        report(finder, &scope->old_style, close);
    } else if (scope->depth > 0
               && (language == LANGUAGE_JAVA
                   || (language == LANGUAGE_CSHARP && has_accessor_body(open, close)))) {
        head->name = head->name_last = token_is_name(before) ? before : NULL;
        report(finder, head, close);
    }
    return close;
}

/* A C# member whose body is one expression. */
static const Token *read_arrow(Finder *finder, Declaration *head, const Token *arrow,
                               const Token *end)
{
    const Token *last = arrow;
    while (word_next(last) < end && !token_is(last, ";")) {
        last = word_group_end(finder->code, word_next(last));
    }
    if (head->name == NULL && token_is_name(word_previous(arrow))) {
        head->name = head->name_last = word_previous(arrow);
    }
    if (head->name != NULL) {
        report(finder, head, last);
    }
    return last;
}

static void read_semicolon(Finder *finder, Scope *scope)
{
    const Declaration *head = &scope->head;
    const Brackets *code = finder->code;
    scope->in_constants = false;
    if (code->tokens->language == LANGUAGE_C && head->name != NULL
        && token_is(word_next(head->name), "(")
        && !token_is(word_next(word_group_end(code, word_next(head->name))), ";")) {
        scope->old_style = *head;
    }
    if (code->tokens->language == LANGUAGE_CSHARP && head->type != NULL
        && token_is(head->type, "namespace")) {
        add_scope(finder, head->type_name);
    }
}

/* Reads the declarations between `open` and `end`. */
static void walk(Finder *finder, const Token *open, const Token *end, Scope scope)
{
    const Brackets *code = finder->code;
    Declaration *head = &scope.head;
    *head = (Declaration){.first = word_next(open)};
    for (const Token *at = word_next(open); at < end; at = word_next(at)) {
        const bool is_label = token_is(at, ":")
            && token_in(word_previous(at), " public protected private slots signals ");
        if (token_is(at, ";")) {
            read_semicolon(finder, &scope);
        } else if (token_is(at, "{") && word_partner(code, at) != NULL
                   && !is_value(head, at, code)) {
            at = read_block(finder, &scope, at);
            scope.old_style = (Declaration){0};
        } else if (token_is(at, "=>") && !head->is_assigned) {
            at = read_arrow(finder, head, at, end);
        } else if (!is_label && !(token_in(at, " { } ") && word_group_end(code, at) == at)) {
            at = declaration_read(head, at, code);
            continue;
        }
        *head = (Declaration){.first = word_next(at)};
    }
}

Status functions_find(const Tokens *tokens, DefinitionVisit visit, void *context, Error *error)
{
    Brackets code;
    TRY(brackets_pair(tokens, &code, error));
    Finder finder = {.code = &code, .visit = visit, .context = context, .error = error};
    walk(&finder, token_previous(tokens_first(tokens)), tokens_end(tokens), (Scope){0});
    buffer_free(&finder.name);
    brackets_free(&code);
    return finder.status;
}
