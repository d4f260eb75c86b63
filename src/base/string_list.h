/* A list of texts that grows, in an arena. */
#ifndef BATCH_WORDS_H
#define BATCH_WORDS_H

#include "base/error.h"
#include "scene/arena.h"

/* Starts zeroed. */
typedef struct {
    const char **items;
    int count, capacity;
} Words;

/* Adds a copy. */
Status words_add(Words *words, Arena *arena, const char *text, Error *error);

bool words_equal(const Words *a, const Words *b);

#endif
