/*
 * Recognises the legacy East Asian encodings in which a character is two bytes, and the second may
 * look like ASCII. In Shift-JIS, for example, 表 ends in the byte of a backslash. The two bytes are
 * told apart from their neighbours, but are not converted to the character.
 */
#ifndef BASE_DOUBLE_BYTE_H
#define BASE_DOUBLE_BYTE_H

#include <stdbool.h>
#include <stddef.h>

/* GBK, GB 18030 and Big5 divide bytes into characters alike. */
typedef enum { DOUBLE_BYTE_SHIFT_JIS, DOUBLE_BYTE_GBK_OR_BIG5, DOUBLE_BYTE_KINDS } DoubleByte;

/* For messages. */
#define DOUBLE_BYTE_NAMES "Shift-JIS, GBK or Big5"

/* The length of the character that begins `bytes`, or 0 if that is none. A NUL ends `bytes`. */
size_t double_byte_length(DoubleByte encoding, const char *bytes);

/* Whether this character ends in a byte that ASCII uses for a sign such as \ or {. */
bool double_byte_ends_in_sign(const char *character, size_t length);

/* Whether the text is well formed, but for slight damage, and has a character that ends in a sign.
 */
bool double_byte_hides_signs(DoubleByte encoding, const char *bytes);

/*
 * Positive if the characters come in runs, as East Asian text has them. Negative if they look like
 * accented letters inside Western words.
 */
long double_byte_likeness(DoubleByte encoding, const char *bytes);

#endif
