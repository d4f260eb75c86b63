/* A list of texts that grows, in an arena. */
#ifndef BASE_STRING_LIST_H
#define BASE_STRING_LIST_H

#include "base/arena.h"
#include "base/error.h"

/* Starts zeroed. */
typedef struct {
    const char **items;
    int count, capacity;
} StringList;

/* Adds a copy. */
Status string_list_add(StringList *list, Arena *arena, const char *text, Error *error);

bool string_list_equal(const StringList *a, const StringList *b);

#endif
