/* A growable list of strings, whose memory belongs to an arena. */
#ifndef BASE_STRING_LIST_H
#define BASE_STRING_LIST_H

#include "base/arena.h"
#include "base/error.h"

/* A zero-initialised list is empty. */
typedef struct {
    const char **items;
    int count, capacity;
} StringList;

/* Appends a copy of `text`. Fails only if memory runs out. */
Status string_list_add(StringList *list, Arena *arena, const char *text, Error *error);

bool string_list_has(const StringList *list, const char *text);
bool string_list_equal(const StringList *a, const StringList *b);

#endif
