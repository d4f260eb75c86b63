/*
 * The keywords, punctuators and file extensions of the languages that the Halstead measures
 * support: C, C++, Java and C#.
 */
#ifndef HALSTEAD_LANGUAGE_H
#define HALSTEAD_LANGUAGE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    LANGUAGE_C,
    LANGUAGE_CPP,
    LANGUAGE_JAVA,
    LANGUAGE_CSHARP,
    LANGUAGE_C_OR_CPP, /* Such as a .h file: its text decides. */
    LANGUAGE_UNKNOWN
} Language;

enum { MAX_PUNCTUATOR_LENGTH = 4 };

static inline bool is_c_or_cpp(Language language)
{
    return language == LANGUAGE_C || language == LANGUAGE_CPP;
}

/* By the extension. */
Language language_of_path(const char *path);

const char *language_name(Language language);

/* Whether the word is in `list`, where each word has a space on either side. */
bool is_listed(const char *list, const char *word, size_t length);

bool language_has_keyword(Language language, const char *word, size_t length);

/* Such as true and null. */
bool language_has_literal(Language language, const char *word, size_t length);

/* The length of the longest punctuator that begins `text`: at least 1. */
size_t language_punctuator(Language language, const char *text);

#endif
