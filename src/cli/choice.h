/* A word that must be one of a list. */
#ifndef CLI_CHOICE_H
#define CLI_CHOICE_H

#include "base/error.h"

/* The names in turn, and then NULL. */
typedef const char *(*NameAt)(int index);

enum { NAME_LIST_SIZE = 512 };

/* As "a, b or c". */
void list_names(NameAt name_at, char list[NAME_LIST_SIZE]);

/*
 * Finds the first `length` bytes of `word` among the names, in any letter case. Otherwise it is
 * TARSUS_ERROR_ARGUMENT, and the message calls it an unknown `kind` and offers the nearest name, or
 * all of them.
 */
Status choose_name(const char *kind, const char *word, size_t length, NameAt name_at, int *index,
                   Error *error);

/* The same, with `advice` on what to use in place of all the names. */
Status choose_name_or_advise(const char *kind, const char *word, size_t length, NameAt name_at,
                             const char *advice, int *index, Error *error);

#endif
