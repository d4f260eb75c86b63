#include "cli/choice.h"

#include "base/spelling.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORD_SHOWN = 80 };

static const char *without_dashes(const char *word)
{
    return word + strspn(word, "-");
}

/*
 * The name closest in spelling, or NULL. Leading dashes are ignored, since they would make any two
 * options look alike.
 */
static const char *nearest_name(const char *typed, NameAt name_at)
{
    Suggestion guess = {.typed = without_dashes(typed)};
    const char *nearest = NULL;
    for (int i = 0; name_at(i) != NULL; i++) {
        const char *bare = without_dashes(name_at(i));
        suggestion_consider(&guess, bare);
        nearest = guess.best == bare ? name_at(i) : nearest;
    }
    return nearest;
}

void list_names(NameAt name_at, char list[NAME_LIST_SIZE])
{
    size_t used = 0;
    list[0] = '\0';
    for (int i = 0; name_at(i) != NULL && used < NAME_LIST_SIZE; i++) {
        const char *before = i == 0 ? "" : name_at(i + 1) != NULL ? ", " : " or ";
        used += (size_t)snprintf(list + used, NAME_LIST_SIZE - used, "%s%s", before, name_at(i));
    }
}

Status choose_name_or_advise(const char *kind, const char *word, size_t length, NameAt name_at,
                             const char *advice, int *index, Error *error)
{
    for (*index = 0; name_at(*index) != NULL; ++*index) {
        if (strncasecmp(name_at(*index), word, length) == 0 && name_at(*index)[length] == '\0') {
            return TARSUS_OK;
        }
    }
    char typed[MAX_WORD_SHOWN + 1];
    snprintf(typed, sizeof typed, "%.*s", (int)length, word);
    const char *nearest = nearest_name(typed, name_at);
    if (nearest != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "unknown %s '%s'; did you mean %s?", kind, typed,
                    nearest);
    }
    return FAIL(error, TARSUS_ERROR_ARGUMENT, "unknown %s '%s'; use %s", kind, typed, advice);
}

Status choose_name(const char *kind, const char *word, size_t length, NameAt name_at, int *index,
                   Error *error)
{
    char list[NAME_LIST_SIZE];
    list_names(name_at, list);
    return choose_name_or_advise(kind, word, length, name_at, list, index, error);
}
