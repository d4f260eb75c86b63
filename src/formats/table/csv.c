#include "formats/table/csv.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static bool is_number(const char *text)
{
    char *end = NULL;
    (void)strtod(text, &end);
    return *end == '\0' && text[strspn(text, DIGITS "+-.eE")] == '\0';
}

/*
 * A spreadsheet runs a cell that starts with one of these signs, even in quotes or after spaces. A
 * bare operator, such as += or ->, holds nothing to run.
 */
static bool looks_like_formula(const char *text)
{
    const char first = text[strspn(text, " ")];
    return first != '\0' && strchr("=+-@\t\r\n", first) != NULL
        && text[strspn(text, "=+-@>*")] != '\0' && !is_number(text);
}

static void put_with_doubled_quotes(Writer *writer, const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            writer_text(writer, "\"");
        }
        writer_bytes(writer, text, 1);
    }
}

static void put_any_text(Writer *writer, const char *text)
{
    const size_t plain = strcspn(text, ",\"\r\n");
    const bool is_quoted = text[plain] != '\0';
    if (is_quoted) {
        writer_text(writer, "\"");
    }
    if (looks_like_formula(text)) {
        writer_text(writer, "'");
    }
    if (is_quoted) {
        put_with_doubled_quotes(writer, text);
        writer_text(writer, "\"");
    } else {
        writer_bytes(writer, text, plain);
    }
    csv_end_field(writer, writer_reserve(writer, 1));
}

static bool is_alphanumeric(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/* Nearly all text is a short word, which is copied as it is checked. */
void csv_text(Writer *writer, const char *text)
{
    enum { SHORT_WORD = 32 };
    char *out = writer_reserve(writer, SHORT_WORD + 1);
    size_t length = 0;
    for (; length < SHORT_WORD && is_alphanumeric(text[length]); length++) {
        out[length] = text[length];
    }
    if (text[length] == '\0') {
        csv_end_field(writer, out + length);
    } else {
        put_any_text(writer, text);
    }
}
