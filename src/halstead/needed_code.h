/*
 * Measures a part of a C program together with all that it needs: the functions, types, constants
 * and macros that it names, those that they name, and so on. It goes by names alone, so the files
 * must not give one name to different things.
 */
#ifndef HALSTEAD_NEEDED_CODE_H
#define HALSTEAD_NEEDED_CODE_H

#include "halstead/halstead.h"

typedef struct {
    const char *name;
    Tokens tokens;
} SourceUnit;

typedef struct {
    const char *roots; /* The names to start from, each with a space on either side. */
    /* Whether to leave out the definition of `name` in `unit`, and what only it needs. May be NULL.
     */
    bool (*leaves_out)(const void *context, const SourceUnit *unit, const char *name);
    const void *context;
} CodeSelection;

Status halstead_of_needed(const SourceUnit units[], size_t count, const CodeSelection *selection,
                          Halstead *measures, Error *error);

#endif
