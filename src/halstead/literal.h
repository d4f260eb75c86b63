/*
 * Finds the end of a comment, a number or a quoted literal in source code. Each of those functions
 * returns `text` itself if no such thing begins there.
 */
#ifndef HALSTEAD_LITERAL_H
#define HALSTEAD_LITERAL_H

#include "halstead/language.h"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Every character past ASCII counts as a letter. */
static inline bool is_name_character(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_' || c == '$'
        || (unsigned char)c >= 0x80;
}

/* The end of a line comment is before its line end. */
const char *comment_end(const char *text);

const char *number_end(Language language, const char *text);

/* A string or a character, with its prefix. One left open ends with its line, or with the text if
 * it may span lines. */
const char *quoted_end(Language language, const char *text);

#endif
