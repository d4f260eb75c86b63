#include "base/double_byte.h"

#include <string.h>

enum { FIRST_WESTERN_LETTER = 0xc0, MIN_CHARACTERS_PER_FAULT = 20 };

static bool is_between(char byte, unsigned low, unsigned high)
{
    return (unsigned char)byte >= low && (unsigned char)byte <= high;
}

static bool is_ascii_letter(char byte)
{
    return is_between(byte, 'a', 'z') || is_between(byte, 'A', 'Z');
}

size_t double_byte_length(DoubleByte encoding, const char *bytes)
{
    const bool is_japanese = encoding == DOUBLE_BYTE_SHIFT_JIS;
    /* Shift-JIS has half-width katakana of one byte. */
    if (is_between(bytes[0], 0, 0x7f) || (is_japanese && is_between(bytes[0], 0xa1, 0xdf))) {
        return 1;
    }
    const unsigned last = is_japanese ? 0xfc : 0xfe;
    if (!is_between(bytes[0], 0x81, last)) {
        return 0;
    }
    if (is_between(bytes[1], 0x40, 0x7e) || is_between(bytes[1], 0x80, last)) {
        return 2;
    }
    const bool is_gb18030 = !is_japanese && is_between(bytes[1], '0', '9')
        && is_between(bytes[2], 0x81, last) && is_between(bytes[3], '0', '9');
    return is_gb18030 ? 4 : 0;
}

bool double_byte_ends_in_sign(const char *character, size_t length)
{
    return length == 2 && strchr("@[\\]^`{|}~", character[1]) != NULL;
}

bool double_byte_hides_signs(DoubleByte encoding, const char *bytes)
{
    size_t characters = 0;
    size_t faults = 0;
    bool has_sign = false;
    for (const char *at = bytes; *at != '\0';) {
        const size_t length = double_byte_length(encoding, at);
        characters += length > 1;
        faults += length == 0;
        has_sign |= double_byte_ends_in_sign(at, length);
        at += length > 0 ? length : 1;
    }
    return has_sign && faults * MIN_CHARACTERS_PER_FAULT <= characters;
}

long double_byte_likeness(DoubleByte encoding, const char *bytes)
{
    long likeness = 0;
    for (const char *at = bytes; *at != '\0';) {
        const char *start = at;
        bool touches_word = at > bytes && is_ascii_letter(at[-1]);
        bool may_be_accents = true;
        for (; double_byte_length(encoding, at) == 2; at += 2) {
            touches_word |= is_ascii_letter(at[1]);
            may_be_accents &= is_between(at[0], FIRST_WESTERN_LETTER, 0xff)
                && (at == start || is_between(at[1], 0, 0x7f));
        }
        if (at == start) {
            at++;
        } else if (may_be_accents && touches_word) {
            likeness--;
        } else {
            likeness += at - start > 2;
        }
    }
    return likeness;
}
