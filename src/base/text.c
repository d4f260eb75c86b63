#include "base/text.h"

#include "base/buffer.h"

#include <string.h>

#define UTF8_BOM "\xef\xbb\xbf"

enum { BYTE_ORDER_MARK = 0xfeff, MAX_CODE_POINT = 0x10ffff, FULL_WIDTH_OFFSET = 0xfee0 };
/* Bytes from FIRST_ACCENT up are accented letters, or signs such as «. */
enum { FIRST_ACCENT = 0xa1, MAX_ACCENTS_IN_A_ROW = 3 };

/* The first code that takes 1, 2, 3 and 4 bytes in UTF-8. */
static const uint32_t first_code[] = {0, 0x80, 0x800, 0x10000};

static void add_utf8(Buffer *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    size_t extra = 0;
    while (extra < 3 && code >= first_code[extra + 1]) {
        extra++;
    }
    char bytes[4];
    for (size_t i = extra; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3f));
    }
    bytes[0] = (char)(leads[extra] | code);
    buffer_bytes(out, bytes, extra + 1);
}

/* The length of the UTF-8 character that begins `bytes`, or 0 if that is none. */
static size_t character_length(const char *bytes, size_t length)
{
    const unsigned char lead = (unsigned char)bytes[0];
    if (lead < 0x80) {
        return 1;
    }
    const size_t extra = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc0 || lead >= 0xf8 || length <= extra) {
        return 0;
    }
    uint32_t code = lead & (0x3fU >> extra);
    for (size_t i = 1; i <= extra; i++) {
        if (!is_continuation_byte(bytes[i])) {
            return 0;
        }
        code = code << 6 | ((unsigned char)bytes[i] & 0x3fU);
    }
    const bool is_character = code >= first_code[extra] && code <= MAX_CODE_POINT
        && !is_high_surrogate(code) && !is_low_surrogate(code);
    return is_character ? extra + 1 : 0;
}

/* The length in bytes of the longest prefix that is valid UTF-8. */
static size_t utf8_length(const char *bytes, size_t length)
{
    size_t at = 0;
    for (size_t step = 1; at < length && step > 0; at += step) {
        step = character_length(bytes + at, length - at);
    }
    return at;
}

bool text_is_utf8(const char *bytes, size_t length)
{
    return utf8_length(bytes, length) == length;
}

/*
 * Western text has its accented letters one or two at a time, and they seldom form valid UTF-8 by
 * chance.
 */
static bool looks_like_windows_1252(const char *bytes, size_t length)
{
    long invalid_minus_multibyte = 0;
    int accents = 0;
    for (size_t at = 0; at < length && accents <= MAX_ACCENTS_IN_A_ROW;) {
        const size_t step = character_length(bytes + at, length - at);
        invalid_minus_multibyte += (step == 0) - (step > 1);
        accents = (unsigned char)bytes[at] >= FIRST_ACCENT ? accents + 1 : 0;
        at += step > 0 ? step : 1;
    }
    return invalid_minus_multibyte >= 0 && accents <= MAX_ACCENTS_IN_A_ROW;
}

static void add_windows_1252(Buffer *out, const unsigned char *bytes, size_t length)
{
    /* Bytes 0x80 to 0x9f. The rest are their own codes. */
    static const uint16_t codes[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                     0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                     0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                     0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    for (size_t i = 0; i < length; i++) {
        add_utf8(out, bytes[i] >= 0x80 && bytes[i] <= 0x9f ? codes[bytes[i] - 0x80] : bytes[i]);
    }
}

static uint32_t utf16_unit(const unsigned char *bytes, bool big_endian)
{
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

/* With no mark, the first character is taken to be ASCII, as it is in JSON. */
static bool starts_as_utf16(const unsigned char *bytes, size_t length, bool big_endian)
{
    const uint32_t first = length >= 2 ? utf16_unit(bytes, big_endian) : 0;
    return first == BYTE_ORDER_MARK || (first > 0 && first < 0x80);
}

bool text_is_utf16(const char *bytes, size_t length)
{
    const unsigned char *raw = (const unsigned char *)bytes;
    return starts_as_utf16(raw, length, true) || starts_as_utf16(raw, length, false);
}

const char *text_skip_bom(const char *text)
{
    return strncmp(text, UTF8_BOM, strlen(UTF8_BOM)) == 0 ? text + strlen(UTF8_BOM) : text;
}

static bool add_utf16(Buffer *out, const unsigned char *bytes, size_t length, bool big_endian)
{
    for (size_t at = 0; at + 1 < length; at += 2) {
        uint32_t code = utf16_unit(bytes + at, big_endian);
        const uint32_t next = at + 3 < length ? utf16_unit(bytes + at + 2, big_endian) : 0;
        if (is_high_surrogate(code) && is_low_surrogate(next)) {
            code = first_code[3] + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        } else if (is_high_surrogate(code) || is_low_surrogate(code)) {
            return false;
        }
        if (at > 0 || code != BYTE_ORDER_MARK) {
            add_utf8(out, code);
        }
    }
    return length % 2 == 0;
}

/*
 * The first backslash that follows a byte outside ASCII and breaks a JSON string, by beginning no
 * escape or by leaving the string open at the end of its line. NULL if there is none.
 */
static const char *false_backslash(const char *text)
{
    const char *suspect = NULL;
    bool in_string = false;
    for (const char *at = text; *at != '\0'; at++) {
        if (!in_string && at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            const char *end = at[1] == '/' ? strpbrk(at, "\r\n") : strstr(at + 2, "*/");
            if (end == NULL) {
                return NULL;
            }
            at = end + (*end == '*');
        } else if (in_string && at[0] == '\\' && at[1] != '\0') {
            suspect = suspect == NULL && (unsigned char)at[-1] >= 0x80 ? at : suspect;
            if (strchr("\"'\\/bfnrtu", *++at) == NULL && suspect != NULL) {
                return suspect;
            }
        } else if (*at == '"') {
            in_string = !in_string;
        } else if (*at == '\n' || *at == '\r') {
            if (in_string) {
                break;
            }
            suspect = NULL;
        }
    }
    return in_string ? suspect : NULL;
}

static bool may_be_double_byte(const char *bytes)
{
    return double_byte_hides_signs(DOUBLE_BYTE_SHIFT_JIS, bytes)
        || double_byte_hides_signs(DOUBLE_BYTE_GBK_OR_BIG5, bytes);
}

/* Returns a description of what is wrong, or NULL on success. */
static const char *decode(Buffer *out, const char *bytes, size_t length, bool is_loose)
{
    const unsigned char *raw = (const unsigned char *)bytes;
    const bool big_endian = starts_as_utf16(raw, length, true);
    if (big_endian || starts_as_utf16(raw, length, false)) {
        return add_utf16(out, raw, length, big_endian) ? NULL : "broken UTF-16";
    }
    const size_t mark = strlen(UTF8_BOM);
    const size_t start = length >= mark && memcmp(bytes, UTF8_BOM, mark) == 0 ? mark : 0;
    if (text_is_utf8(bytes, length)) {
        buffer_bytes(out, bytes + start, length - start);
    } else if (!is_loose && (start > 0 || !looks_like_windows_1252(bytes, length))) {
        buffer_bytes(out, bytes + start, utf8_length(bytes, length) - start);
        return "broken UTF-8, or another encoding";
    } else {
        add_windows_1252(out, raw + start, length - start);
    }
    return NULL;
}

/* Refuses JSON that Windows-1252 would misread. On a fault, `out` is left with what precedes it. */
static const char *check_backslashes(Buffer *out, const char *bytes, size_t length)
{
    Buffer copy = {0};
    buffer_bytes(&copy, bytes, length);
    const char *text = buffer_text(&copy);
    const char *backslash = may_be_double_byte(text) ? false_backslash(text) : NULL;
    if (backslash != NULL) {
        buffer_free(out);
        add_windows_1252(out, (const unsigned char *)text, (size_t)(backslash - 1 - text));
    }
    buffer_free(&copy);
    return backslash != NULL ? "a character in " DOUBLE_BYTE_NAMES
                               " that ends in a backslash's byte"
                             : NULL;
}

static Status decode_checked(const char *name, const char *bytes, size_t length, bool is_loose,
                             char **text, Error *error)
{
    *text = NULL;
    if (length > MAX_TEXT_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: larger than the limit of %d MB", name,
                    MAX_TEXT_MEGABYTES);
    }
    Buffer out = {0};
    const char *fault = decode(&out, bytes, length, is_loose);
    if (fault == NULL && !is_loose && !text_is_utf16(bytes, length)
        && !text_is_utf8(bytes, length)) {
        fault = check_backslashes(&out, bytes, length);
    }
    if (fault == NULL && strlen(buffer_text(&out)) < out.length) {
        fault = "a NUL byte, which text cannot hold";
    }
    if (fault != NULL && is_loose) {
        buffer_free(&out);
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: a binary file, not text", name);
    }
    if (fault != NULL) {
        int line = 1;
        int column = 1;
        for (const char *at = buffer_text(&out); *at != '\0'; at++) {
            line += *at == '\n';
            column = *at == '\n' ? 1 : column + !is_continuation_byte(*at);
        }
        buffer_free(&out);
        return FAIL(error, TARSUS_ERROR_INPUT, "%s:%d:%d: %s; save the file as UTF-8 text", name,
                    line, column, fault);
    }
    return buffer_take(&out, text, error);
}

Status text_decode(const char *name, const char *bytes, size_t length, char **text, Error *error)
{
    return decode_checked(name, bytes, length, false, text, error);
}

Status text_decode_loosely(const char *name, const char *bytes, size_t length, char **text,
                           Error *error)
{
    return decode_checked(name, bytes, length, true, text, error);
}

Status text_decode_double_byte(DoubleByte encoding, const char *bytes, char **text, Error *error)
{
    Buffer out = {0};
    for (const char *at = bytes; *at != '\0';) {
        const size_t length = double_byte_length(encoding, at);
        const bool ends_in_sign = double_byte_ends_in_sign(at, length);
        const size_t step = length > 0 ? length : 1;
        add_windows_1252(&out, (const unsigned char *)at, step - ends_in_sign);
        if (ends_in_sign) {
            add_utf8(&out, (uint32_t)(FULL_WIDTH_OFFSET + at[1]));
        }
        at += step;
    }
    return buffer_take(&out, text, error);
}
