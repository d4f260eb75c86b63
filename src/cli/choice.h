/*
 * Matches a word from the command line against a list of names, and suggests the nearest name when
 * it is misspelt.
 */
#ifndef CLI_CHOICE_H
#define CLI_CHOICE_H

#include "base/error.h"

/* A list of names, as a function. It returns the name at `index`, or NULL just past the last. */
typedef const char *(*NameAt)(int index);

enum { NAME_LIST_SIZE = 512 };

/* Writes the names as "a, b or c". */
void list_names(NameAt name_at, char list[NAME_LIST_SIZE]);

/*
 * Finds the first `length` bytes of `word` among the names, in any letter case. Otherwise it is
 * TARSUS_ERROR_ARGUMENT, and the message calls it an unknown `kind` and offers the nearest name, or
 * all of them.
 */
Status choose_name(const char *kind, const char *word, size_t length, NameAt name_at, int *index,
                   Error *error);

/* The same, but if no name is near, the message gives `advice` instead of listing them all. */
Status choose_name_or_advise(const char *kind, const char *word, size_t length, NameAt name_at,
                             const char *advice, int *index, Error *error);

#endif
