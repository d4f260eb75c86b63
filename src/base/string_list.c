#include "base/string_list.h"

#include <string.h>

Status string_list_add(StringList *list, Arena *arena, const char *text, Error *error)
{
    if (list->count == list->capacity) {
        const int capacity = 2 * list->capacity + 1;
        const char **items = arena_zeroed(arena, (size_t)capacity * sizeof *items);
        if (items == NULL) {
            return FAIL_MEMORY(error);
        }
        for (int i = 0; i < list->count; i++) {
            items[i] = list->items[i];
        }
        *list = (StringList){items, list->count, capacity};
    }
    const char *copy = arena_text(arena, text, strlen(text));
    if (copy == NULL) {
        return FAIL_MEMORY(error);
    }
    list->items[list->count++] = copy;
    return TARSUS_OK;
}

bool string_list_has(const StringList *list, const char *text)
{
    bool found = false;
    for (int i = 0; !found && i < list->count; i++) {
        found = strcmp(list->items[i], text) == 0;
    }
    return found;
}

bool string_list_equal(const StringList *a, const StringList *b)
{
    bool equal = a->count == b->count;
    for (int i = 0; equal && i < a->count; i++) {
        equal = strcmp(a->items[i], b->items[i]) == 0;
    }
    return equal;
}
