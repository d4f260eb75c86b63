/* Finds function definitions by their shape, without expanding macros or knowing any type. */
#ifndef HALSTEAD_FUNCTIONS_H
#define HALSTEAD_FUNCTIONS_H

#include "halstead/tokens.h"

typedef struct {
    const char *name;         /* With its namespaces and classes. It lasts only for the call. */
    int line;                 /* Of the name. */
    const Token *first, *end; /* The start of the declaration, and the token after the body. */
} Definition;

typedef Status (*DefinitionVisit)(void *context, const Definition *definition, Error *error);

/* Visits them in the order of the text. What is defined inside a function is part of it. */
Status functions_find(const Tokens *tokens, DefinitionVisit visit, void *context, Error *error);

#endif
