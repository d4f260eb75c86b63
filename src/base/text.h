/*
 * Text encodings: detects whether bytes are UTF-8, UTF-16 or Windows-1252, and converts them to
 * UTF-8.
 */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/double_byte.h"
#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

enum { MAX_TEXT_MEGABYTES = 64 };
#define MAX_TEXT_BYTES ((size_t)MAX_TEXT_MEGABYTES << 20)

/*
 * Accepts UTF-8 or UTF-16, with or without a byte-order mark, and Western text in Windows-1252.
 * Sets `*text` to UTF-8 without the mark, which the caller frees. Fails for another encoding, a NUL
 * byte or more than MAX_TEXT_BYTES, with a message that begins with `name`.
 */
Status text_decode(const char *name, const char *bytes, size_t length, char **text, Error *error);

/* For text in which only the ASCII matters: any 8-bit encoding but UTF-8 is read as Windows-1252.
 */
Status text_decode_loosely(const char *name, const char *bytes, size_t length, char **text,
                           Error *error);

/*
 * Like text_decode_loosely(), for bytes that end in a NUL. A second byte that looks like an ASCII
 * sign becomes that sign's full-width form, so that it is no longer taken for one.
 */
Status text_decode_double_byte(DoubleByte encoding, const char *bytes, char **text, Error *error);

bool text_is_utf8(const char *bytes, size_t length);

/* Judges by the first two bytes only. */
bool text_is_utf16(const char *bytes, size_t length);

/* `text` without its UTF-8 byte-order mark, if it has one. */
const char *text_skip_bom(const char *text);

static inline bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static inline bool is_continuation_byte(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* UTF-16 writes a character past U+FFFF as a high surrogate and then a low one. */
static inline bool is_high_surrogate(uint32_t code)
{
    return code >> 10 == 0xd800 >> 10;
}

static inline bool is_low_surrogate(uint32_t code)
{
    return code >> 10 == 0xdc00 >> 10;
}

#endif
