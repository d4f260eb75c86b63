#include "halstead/needed_code.h"

#include "halstead/declaration.h"

/* A name, and the tokens of the declaration or #define at file scope that introduces it. */
typedef struct {
    const Token *name, *first, *end;
    bool is_needed;
} Symbol;

typedef struct {
    Buffer symbols; /* Of Symbol. Those of one declaration are neighbours. */
    TokenCounts counts;
} CodeSearch;

static int nesting(const Token *token)
{
    return (token_kind(token) == TOKEN_OPEN) - (token_kind(token) == TOKEN_CLOSE);
}

static const Token *directive_end(const Token *token)
{
    do {
        token = token_next(token);
    } while (token->flags.in_directive && token_kind(token) != TOKEN_DIRECTIVE
             && token_kind(token) != TOKEN_END);
    return token;
}

/* Just past the declaration's semicolon, or the last brace of its function. */
static const Token *declaration_end(const Token *token)
{
    bool is_function = false;
    for (int depth = 0; token_kind(token) != TOKEN_END; token = token_next(token)) {
        if (depth == 0 && token_is(token, "{")) {
            is_function = token_is(token_previous(token), ")");
        }
        depth += nesting(token);
        if (depth == 0 && token_is(token, is_function ? "}" : ";")) {
            return token_next(token);
        }
    }
    return token;
}

static void add_symbol(CodeSearch *search, const SourceUnit *unit, const CodeSelection *selection,
                       Symbol symbol)
{
    if (selection->leaves_out == NULL
        || !selection->leaves_out(selection->context, unit, symbol.name->text)) {
        buffer_bytes(&search->symbols, (const char *)&symbol, sizeof symbol);
    }
}

static void list_declared(CodeSearch *search, const SourceUnit *unit,
                          const CodeSelection *selection, const Token *first, const Token *end)
{
    bool is_enum = false;
    bool in_initialiser = false;
    int depth = 0;
    for (const Token *at = first; at < end; depth += nesting(at), at = token_next(at)) {
        if (depth == 0) {
            is_enum = is_enum || token_is(at, "enum");
            in_initialiser = token_is(at, "=") || (in_initialiser && !token_is(at, ","));
        }
        const bool is_declarator =
            depth == 0 && !in_initialiser && token_in(token_next(at), " ( [ { = , ; ");
        const bool is_enumerator = depth == 1 && is_enum && token_in(token_previous(at), " { , ");
        if (token_is_name(at) && !is_compiler_keyword(at) && (is_declarator || is_enumerator)) {
            add_symbol(search, unit, selection, (Symbol){at, first, end, false});
        }
    }
}

static void list_symbols(CodeSearch *search, const SourceUnit *unit, const CodeSelection *selection)
{
    for (const Token *first = tokens_first(&unit->tokens); token_kind(first) != TOKEN_END;) {
        const bool is_directive = token_kind(first) == TOKEN_DIRECTIVE;
        const Token *end = is_directive ? directive_end(first) : declaration_end(first);
        if (token_is(first, "#define")) {
            add_symbol(search, unit, selection, (Symbol){token_next(first), first, end, false});
        } else if (!is_directive) {
            list_declared(search, unit, selection, first, end);
        }
        first = end;
    }
}

/* Whether `use` names a member, a parameter or a local variable, and so nothing at file scope. */
static bool is_local(const Symbol *within, const Token *use)
{
    if (token_in(token_previous(use), " . -> ")) {
        return true;
    }
    for (const Token *at = within->first; at <= use; at = token_next(at)) {
        if (token_is(at, use->text) && token_in(token_next(at), " = ; , ) [ ")
            && (token_is_name(token_previous(at))
                || token_in(token_previous(at), " bool char int long unsigned float double "))) {
            return true;
        }
    }
    return false;
}

/* Counts the symbol's declaration, and then all that it names. */
static Status need(CodeSearch *search, Symbol *symbols, size_t count, size_t index, Error *error)
{
    const Symbol symbol = symbols[index];
    for (size_t i = 0; i < count; i++) {
        symbols[i].is_needed = symbols[i].is_needed || symbols[i].first == symbol.first;
    }
    TRY(token_counts_add(&search->counts, symbol.first, symbol.end, error));
    for (const Token *use = symbol.first; use < symbol.end; use = token_next(use)) {
        for (size_t i = 0; token_is_name(use) && i < count; i++) {
            if (!symbols[i].is_needed && token_is(use, symbols[i].name->text)
                && !is_local(&symbol, use)) {
                TRY(need(search, symbols, count, i, error));
            }
        }
    }
    return TARSUS_OK;
}

Status halstead_of_needed(const SourceUnit units[], size_t count, const CodeSelection *selection,
                          Halstead *measures, Error *error)
{
    CodeSearch search = {0};
    for (size_t i = 0; i < count; i++) {
        list_symbols(&search, &units[i], selection);
    }
    Symbol *symbols = (void *)search.symbols.text;
    const size_t symbol_count = search.symbols.length / sizeof *symbols;
    Status status = search.symbols.failed ? FAIL_MEMORY(error) : TARSUS_OK;
    for (size_t i = 0; i < symbol_count && status == TARSUS_OK; i++) {
        if (!symbols[i].is_needed && token_in(symbols[i].name, selection->roots)) {
            status = need(&search, symbols, symbol_count, i, error);
        }
    }
    *measures = token_counts_measure(&search.counts);
    token_counts_free(&search.counts);
    buffer_free(&search.symbols);
    return status;
}
