/*
 * Reads a declaration token by token, up to its body or semicolon, and works out by heuristics
 * which function or type it names.
 */
#ifndef HALSTEAD_DECLARATION_H
#define HALSTEAD_DECLARATION_H

#include "halstead/brackets.h"

typedef struct {
    const Token *first;
    const Token *type;             /* Its keyword, such as class or namespace, or NULL. */
    const Token *type_name;        /* NULL for a nameless one. */
    const Token *name, *name_last; /* The likeliest name of a function. */
    bool name_is_macro, type_name_is_macro;
    bool name_is_final;    /* Nothing that follows can be its name. */
    bool has_initialisers; /* A constructor's, after a colon. */
    bool is_assigned;
} Declaration;

/* Such as __attribute__: it looks like the name of a function, but declares nothing. */
bool is_compiler_keyword(const Token *name);

/* Reads one word, and returns the last word consumed with it, such as its closing bracket. */
const Token *declaration_read(Declaration *declaration, const Token *word,
                              const Brackets *brackets);

#endif
