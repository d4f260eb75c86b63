#include "formats/json/json_scan.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\xc2\xa0"

enum {
    MAX_NUMBER_LENGTH = 63,
    MAX_QUOTED_JSON_BYTES = 24, /* Bytes of the text that a message quotes. */
    ESCAPE_DIGITS = 4
};

typedef struct {
    char *at;
    SourceLocation where; /* Of `at`. */
    int values;
    Json **link;
    const Json *ambiguous_list;
    Arena *arena;
    Error *error;
} Scanner;

static void advance(Scanner *scanner, size_t length)
{
    for (; length > 0; length--) {
        const char byte = *scanner->at++;
        if (scanner->where.line == 0) {
            continue;
        }
        if (byte == '\n' || (byte == '\r' && *scanner->at != '\n')) {
            scanner->where.line++;
            scanner->where.column = 1;
        } else if (!is_continuation_byte(byte)) {
            scanner->where.column++;
        }
    }
}

static Status skip_space(Scanner *scanner)
{
    for (;;) {
        char *start = scanner->at;
        size_t length = strspn(start, " \t\r\n");
        if (starts_with(start, NO_BREAK_SPACE)) {
            length = strlen(NO_BREAK_SPACE);
        } else if (starts_with(start, "//")) {
            length = strcspn(start, "\r\n");
        } else if (starts_with(start, "/*")) {
            const char *end = strstr(start + 2, "*/");
            if (end == NULL) {
                return FAIL_AT(scanner->error, scanner->where, "this comment has no closing */");
            }
            length = (size_t)(end + 2 - start);
        }
        if (length == 0) {
            return TARSUS_OK;
        }
        advance(scanner, length);
        memset(start, ' ', length);
    }
}

/* The length of the number or bare word that begins `text`. */
static size_t word_length(const char *text)
{
    size_t length = 0;
    while (strchr(" \t\r\n,:[]{}\"/", text[length]) == NULL
           && !starts_with(text + length, NO_BREAK_SPACE)) {
        length++;
    }
    return length;
}

static Status unexpected(const Scanner *scanner, const char *wanted, const char *hint)
{
    const char *at = scanner->at;
    if (*at == '\0') {
        return FAIL_AT(scanner->error, scanner->where, "expected %s, but the text ends here",
                       wanted);
    }
    size_t length = *at == '"' ? 1 + strcspn(at + 1, "\"\r\n") : word_length(at);
    length += length == 0 || (*at == '"' && at[length] == '"');
    length = length < MAX_QUOTED_JSON_BYTES ? length : MAX_QUOTED_JSON_BYTES;
    while (is_continuation_byte(at[length])) {
        length++;
    }
    return FAIL_AT(scanner->error, scanner->where, "expected %s, not %.*s%s", wanted, (int)length,
                   at, hint);
}

/* The code of the \uXXXX at `text`, or 0 if there is none. */
static uint32_t escaped_code(const char *text)
{
    char digits[ESCAPE_DIGITS + 1] = "";
    if (starts_with(text, "\\u")) {
        memcpy(digits, text + 2, strnlen(text + 2, ESCAPE_DIGITS));
    }
    const bool is_hex = strspn(digits, HEX_DIGITS) == ESCAPE_DIGITS;
    return is_hex ? (uint32_t)strtoul(digits, NULL, 16) : 0;
}

/* 0 if the escape at `text` stands for no character, or for NUL. */
static size_t escape_length(const char *text)
{
    const size_t length = strlen("\\u") + ESCAPE_DIGITS;
    if (text[1] != '\0' && strchr("\"\\/bfnrt", text[1]) != NULL) {
        return 2;
    }
    const uint32_t code = escaped_code(text);
    if (is_high_surrogate(code)) {
        return is_low_surrogate(escaped_code(text + length)) ? 2 * length : 0;
    }
    return code == 0 || is_low_surrogate(code) ? 0 : length;
}

static Status scan_string(Scanner *scanner)
{
    const SourceLocation start = scanner->where;
    advance(scanner, 1);
    while (*scanner->at != '"') {
        if (strchr("\r\n", *scanner->at) != NULL) {
            return FAIL_AT(scanner->error, start, "this string has no closing quote on its line");
        }
        if ((unsigned char)*scanner->at < ' ' && *scanner->at != '\t') {
            return FAIL_AT(scanner->error, scanner->where, "a control character in a string");
        }
        const size_t length = *scanner->at == '\\' ? escape_length(scanner->at) : 1;
        if (starts_with(scanner->at, "\\u0000")) {
            return FAIL_AT(scanner->error, scanner->where, "a NUL, which text cannot hold");
        }
        if (length == 0) {
            return FAIL_AT(scanner->error, scanner->where,
                           "not an escape for a character; a backslash is written \\\\, and "
                           "folders are separated by /");
        }
        advance(scanner, length);
    }
    advance(scanner, 1);
    return TARSUS_OK;
}

/* The length of the JSON number that begins `text`, or 0. */
static size_t number_length(const char *text)
{
    const char *at = text + (*text == '-');
    const size_t digits = strspn(at, DIGITS);
    if (digits == 0 || (digits > 1 && *at == '0')) {
        return 0;
    }
    at += digits;
    if (*at == '.' && strspn(at + 1, DIGITS) > 0) {
        at += 1 + strspn(at + 1, DIGITS);
    }
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        at = strspn(exponent, DIGITS) > 0 ? exponent + strspn(exponent, DIGITS) : at;
    }
    return (size_t)(at - text);
}

/* cJSON takes its decimal point from localeconv, whose result any other thread may overwrite. */
static double take_number(char *text, size_t length)
{
    const double number = strtod(text, NULL);
    memset(text, ' ', length);
    text[0] = '0';
    return number + 0.0;
}

static Status scan_word(Scanner *scanner, Json *json)
{
    char *at = scanner->at;
    const size_t length = word_length(at);
    const size_t known = starts_with(at, "true") || starts_with(at, "null") ? strlen("true")
        : starts_with(at, "false")                                          ? strlen("false")
                                                                            : number_length(at);
    if (length == 0) {
        return unexpected(scanner, "a value", "");
    }
    if (starts_with(at, "NaN") || starts_with(at + (*at == '-'), "Infinity")) {
        return unexpected(scanner, "a finite number", "");
    }
    if (known != length) {
        return strchr("+-." DIGITS, *at) != NULL
            ? unexpected(scanner, "a number such as 12, -0.5 or 1e3", "")
            : unexpected(scanner, "a value", "; text goes in straight double quotes");
    }
    if (length > MAX_NUMBER_LENGTH) {
        return FAIL_AT(scanner->error, scanner->where, "a number may have at most %d characters",
                       MAX_NUMBER_LENGTH);
    }
    json->number = number_length(at) > 0 ? take_number(at, length) : starts_with(at, "true");
    advance(scanner, length);
    return TARSUS_OK;
}

static Status scan_key(Scanner *scanner)
{
    if (*scanner->at != '"') {
        const bool after_comma = strspn(scanner->at, DIGITS) > 0 && scanner->at[-1] == ',';
        return unexpected(scanner, "a key in straight double quotes",
                          after_comma ? "; a decimal comma must be written as a point" : "");
    }
    TRY(scan_string(scanner));
    TRY(skip_space(scanner));
    if (*scanner->at != ':') {
        return unexpected(scanner, "a colon after the key", "");
    }
    advance(scanner, 1);
    return skip_space(scanner);
}

static Status scan_value(Scanner *scanner, SourceLocation key_where, int depth);

bool json_may_have_decimal_comma(const char *text)
{
    const char *digits = text + (*text == '-');
    const char *end = digits + strspn(digits, DIGITS);
    return end > digits && end[0] == ',' && strspn(end + 1, DIGITS) > 0;
}

static Status scan_container(Scanner *scanner, const Json *json, int depth)
{
    if (depth > MAX_JSON_DEPTH) {
        return FAIL_AT(scanner->error, scanner->where, "nested more than %d deep", MAX_JSON_DEPTH);
    }
    const bool is_object = *scanner->at == '{';
    const char end = is_object ? '}' : ']';
    advance(scanner, 1);
    TRY(skip_space(scanner));
    bool has_tight_comma = false;
    bool has_spaced_comma = false;
    while (*scanner->at != end) {
        const SourceLocation key_where = scanner->where;
        if (is_object) {
            TRY(scan_key(scanner));
        }
        has_tight_comma |= !is_object && json_may_have_decimal_comma(scanner->at);
        TRY(scan_value(scanner, key_where, depth));
        char *comma = scanner->at;
        if (*comma == ',') {
            has_spaced_comma |= comma[1] == ' ' && strspn(comma + 2, "-" DIGITS) > 0;
            advance(scanner, 1);
            TRY(skip_space(scanner));
            *comma = *scanner->at == end ? ' ' : ',';
        } else if (*comma != end) {
            return unexpected(scanner, is_object ? "a comma or }" : "a comma or ]", "");
        }
    }
    if (has_tight_comma && has_spaced_comma && scanner->ambiguous_list == NULL) {
        scanner->ambiguous_list = json;
    }
    advance(scanner, 1);
    return TARSUS_OK;
}

/* Takes the space after the value too. */
static Status scan_value(Scanner *scanner, SourceLocation key_where, int depth)
{
    if (++scanner->values > MAX_JSON_VALUES) {
        return FAIL_AT(scanner->error, scanner->where, "a file may hold at most %d values",
                       MAX_JSON_VALUES);
    }
    Json *json = arena_zeroed(scanner->arena, sizeof *json);
    if (json == NULL) {
        return FAIL_MEMORY(scanner->error);
    }
    json->where = scanner->where;
    json->key_where = key_where;
    *scanner->link = json;
    scanner->link = &json->next;

    const char first = *scanner->at;
    TRY(first == '{' || first == '[' ? scan_container(scanner, json, depth + 1)
            : first == '"'           ? scan_string(scanner)
                                     : scan_word(scanner, json));
    return skip_space(scanner);
}

Status json_scan(char *text, SourceLocation start, Arena *arena, Json **values, Error *error)
{
    Scanner scanner = {.at = text, .where = start, .link = values, .arena = arena, .error = error};
    TRY(skip_space(&scanner));
    TRY(scan_value(&scanner, scanner.where, 0));
    if (*scanner.at != '\0') {
        return unexpected(&scanner, "nothing after the end of the document", "");
    }
    (*values)->ambiguous_list = scanner.ambiguous_list;
    return TARSUS_OK;
}
