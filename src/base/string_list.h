/* A list of texts that grows, in an arena. */
#ifndef BASE_STRING_LIST_H
#define BASE_STRING_LIST_H

#include "base/arena.h"
#include "base/error.h"

/* Starts zeroed. */
typedef struct {
    const char **items;
    int count, capacity;
} Words;

/* Adds a copy. */
Status words_add(Words *words, Arena *arena, const char *text, Error *error);

bool words_equal(const Words *a, const Words *b);

#endif
