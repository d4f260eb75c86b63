#include "report/html/markup.h"

#include "base/scalar.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define REPLACEMENT "\xef\xbf\xbd"

enum { DEFAULT_DIGITS = 4, MAX_SHORT_DIGITS = 15, LONGEST_CHARACTER = 4 };

#define MAX_TOOLTIP_EMS 160.0 /* Ems. */

/* Numbers outside this range are written with an exponent. */
#define MAX_FIXED_POINT 1e9
#define MIN_FIXED_POINT 1e-5

/* The size of the UTF-8 character that begins `text`, or 0 if it is not valid. */
static size_t character_size(const char *text, size_t length)
{
    for (size_t size = 1; size <= LONGEST_CHARACTER && size <= length; size++) {
        if (text_is_utf8(text, size)) {
            return size;
        }
    }
    return 0;
}

/* What to write instead of a character, or NULL. */
static const char *substitute(const char *character, size_t size)
{
    static const char *const entities[] = {
        ['&'] = "&amp;",  ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;",
        ['\''] = "&#39;", ['\t'] = " ",   ['\n'] = " ",   ['\r'] = " "};
    const unsigned char first = (unsigned char)*character;
    if (first < COUNT_OF(entities) && entities[first] != NULL) {
        return entities[first];
    }
    const bool is_noncharacter = size == 3
        && (memcmp(character, "\xef\xbf\xbe", 3) == 0 || memcmp(character, "\xef\xbf\xbf", 3) == 0);
    return size == 0 || first < ' ' || is_noncharacter ? REPLACEMENT : NULL;
}

static void put_escaped(Writer *writer, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        const size_t size = character_size(text + at, length - at);
        const char *instead = substitute(text + at, size);
        if (instead != NULL) {
            writer_text(writer, instead);
        } else {
            writer_bytes(writer, text + at, size);
        }
        at += size > 0 ? size : 1;
    }
}

/* Pages hold tens of thousands of coordinates, which snprintf() would be slow to write. */
static void put_decimals(Writer *writer, double value, int decimals)
{
    int64_t unit = 1;
    for (int i = 0; i < decimals; i++) {
        unit *= 10;
    }
    const double size = lesser(fabs(value), MAX_FIXED_POINT);
    int64_t rest = (int64_t)(size * (double)unit + 0.5);
    char *out = writer_reserve(writer, DECIMAL_SHORT_MAX);
    if (value < 0 && rest > 0) {
        *out++ = '-';
    }
    out = decimal_integer(out, rest / unit);
    if (rest % unit > 0) {
        *out++ = '.';
    }
    while ((rest %= unit) > 0) {
        unit /= 10;
        *out++ = (char)('0' + rest / unit);
    }
    writer_advance(writer, out);
}

static void drop_trailing_zeros(char *text)
{
    char *end = text + strlen(text);
    if (strchr(text, '.') != NULL) {
        while (end[-1] == '0') {
            end--;
        }
        end[end[-1] == '.' ? -1 : 0] = '\0';
    }
}

ShortNumber short_number(double value, int digits)
{
    ShortNumber result = {"–"};
    const double size = fabs(value);
    digits = clamp_int(digits, 1, MAX_SHORT_DIGITS);
    if (!isfinite(value)) {
        return result;
    }
    if (size == 0) {
        return (ShortNumber){"0"};
    }
    if (size < MIN_FIXED_POINT || size >= MAX_FIXED_POINT) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        decimal_use_full_stop(result.text);
        return result;
    }
    const int decimals = clamp_int(digits - 1 - (int)floor(log10(size)), 0, MAX_SHORT_DIGITS);
    snprintf(result.text, sizeof result.text, "%.*f", decimals, value);
    decimal_use_full_stop(result.text);
    drop_trailing_zeros(result.text);
    return result;
}

void markup(Writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark = strchr(format, '%'); mark != NULL; mark = strchr(format, '%')) {
        writer_bytes(writer, format, (size_t)(mark++ - format));
        int precision = -1;
        if (*mark == '.') {
            precision = mark[1] == '*' ? va_arg(arguments, int) : mark[1] - '0';
            mark += 2;
        }
        if (*mark == 's') {
            const char *text = va_arg(arguments, const char *);
            put_escaped(writer, text, precision < 0 ? strlen(text) : (size_t)precision);
        } else if (*mark == 'd') {
            char *room = writer_reserve(writer, DECIMAL_SHORT_MAX);
            writer_advance(writer, decimal_integer(room, va_arg(arguments, int)));
        } else if (*mark == 'f') {
            put_decimals(writer, va_arg(arguments, double), precision);
        } else if (*mark == 'g') {
            const int digits = precision < 0 ? DEFAULT_DIGITS : precision;
            writer_text(writer, short_number(va_arg(arguments, double), digits).text);
        } else {
            writer_bytes(writer, mark, 1);
        }
        format = mark + 1;
    }
    va_end(arguments);
    writer_text(writer, format);
}

/* All of a character's width goes to its first byte. */
static double byte_width(char byte)
{
    static const double narrow = 0.36, usual = 0.62, capital = 0.76, wide = 1.05;
    enum { FIRST_OF_THREE_BYTES = 0xe0 };
    if (is_continuation_byte(byte)) {
        return 0;
    }
    if ((unsigned char)byte >= FIRST_OF_THREE_BYTES || strchr("MWmw@%", byte) != NULL) {
        return wide;
    }
    if (strchr(" .,:;'!|ijlIft()[]", byte) != NULL) {
        return narrow;
    }
    return (byte >= 'A' && byte <= 'Z') || strchr("&<>=+#", byte) != NULL ? capital : usual;
}

double text_width(const char *text)
{
    double width = 0;
    for (; *text != '\0'; text++) {
        width += byte_width(*text);
    }
    return width;
}

bool markup_cut(Writer *writer, const char *text, double ems)
{
    if (text_width(text) <= ems) {
        markup(writer, "%s", text);
        return false;
    }
    int length = 0;
    double room = ems - text_width("…");
    while (text[length] != '\0' && byte_width(text[length]) <= room) {
        room -= byte_width(text[length++]);
    }
    markup(writer, "%.*s…", length, text);
    return true;
}

void markup_fitted(Writer *writer, const char *text, double ems)
{
    if (markup_cut(writer, text, ems)) {
        markup(writer, "<title>");
        markup_cut(writer, text, MAX_TOOLTIP_EMS);
        markup(writer, "</title>");
    }
}

typedef struct {
    Writer *writer;
    uint32_t bits;
    int count; /* Of bytes in `bits`, which go out three at a time. */
} Base64;

static void base64_flush(Base64 *code)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint32_t bits = code->bits << (8 * (3 - code->count));
    char *out = writer_reserve(code->writer, 4);
    memset(out, '=', 4);
    for (int i = 0; i <= code->count; i++) {
        out[i] = digits[(bits >> (6 * (3 - i))) % 64];
    }
    writer_advance(code->writer, out + 4);
    *code = (Base64){code->writer, 0, 0};
}

static void base64_add(void *context, const uint8_t *bytes, size_t size)
{
    Base64 *code = context;
    for (size_t i = 0; i < size; i++) {
        code->bits = code->bits << 8 | bytes[i];
        if (++code->count == 3) {
            base64_flush(code);
        }
    }
}

Status markup_picture(Writer *writer, const Picture *picture, Error *error)
{
    Base64 code = {writer, 0, 0};
    markup(writer, "data:image/%s;base64,", picture->jpeg_quality > 0 ? "jpeg" : "png");
    TRY(picture_encode(picture, base64_add, &code, error));
    if (code.count > 0) {
        base64_flush(&code);
    }
    return TARSUS_OK;
}
