#include "base/buffer.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    INDENT = 2,
    LINE_WIDTH = 100,
    ITEM_LINE_WIDTH = 160 /* A list of obstacles reads best at one to a line. */
};

/* Makes room for `length` more bytes and a 0. */
static bool reserve(Buffer *buffer, size_t length)
{
    if (!buffer->failed && buffer->capacity - buffer->length <= length) {
        const size_t capacity = 2 * (buffer->length + length + 1);
        char *text = realloc(buffer->text, capacity);
        buffer->failed = text == NULL;
        if (text != NULL) {
            buffer->text = text;
            buffer->capacity = capacity;
        }
    }
    return !buffer->failed;
}

void buffer_bytes(Buffer *buffer, const char *bytes, size_t length)
{
    if (reserve(buffer, length)) {
        memcpy(buffer->text + buffer->length, bytes, length);
        buffer->length += length;
        buffer->text[buffer->length] = '\0';
    }
}

void buffer_add(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int needed = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    buffer->failed = buffer->failed || needed < 0; /* The text is longer than INT_MAX. */
    const size_t length = (size_t)needed;
    if (reserve(buffer, length)) {
        va_start(arguments, format);
        vsnprintf(buffer->text + buffer->length, length + 1, format, arguments);
        va_end(arguments);
        buffer->length += length;
    }
}

void buffer_string(Buffer *buffer, const char *text)
{
    buffer_bytes(buffer, "\"", 1);
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\') {
            buffer_add(buffer, "\\%c", *text);
        } else if ((unsigned char)*text < ' ') {
            buffer_add(buffer, "\\u%04x", (unsigned)*text);
        } else {
            buffer_bytes(buffer, text, 1);
        }
    }
    buffer_bytes(buffer, "\"", 1);
}

NumberText number_text(double number)
{
    NumberText out;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, number);
        if (strtod(out.text, NULL) == number) {
            break;
        }
    }
    return out;
}

void buffer_number(Buffer *buffer, double number)
{
    const NumberText digits = number_text(number);
    buffer_bytes(buffer, digits.text, strlen(digits.text));
}

void buffer_item(Buffer *buffer)
{
    if (buffer->length > 0 && strchr("[{", buffer->text[buffer->length - 1]) == NULL) {
        buffer_bytes(buffer, ", ", 2);
    }
}

void buffer_key(Buffer *buffer, const char *key)
{
    buffer_item(buffer);
    buffer_string(buffer, key);
    buffer_bytes(buffer, ": ", 2);
}

void buffer_or(Buffer *buffer, int index, int count)
{
    buffer_add(buffer, "%s", index == 0 ? "" : index + 1 < count ? ", " : " or ");
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->length > 0 ? buffer->text : "";
}

void buffer_free(Buffer *buffer)
{
    free(buffer->text);
    *buffer = (Buffer){0};
}

Status buffer_take(Buffer *buffer, char **text, Error *error)
{
    buffer_bytes(buffer, "", 0);
    if (buffer->failed) {
        buffer_free(buffer);
        *text = NULL;
        return FAIL_MEMORY(error);
    }
    *text = buffer->text;
    *buffer = (Buffer){0};
    return TARSUS_OK;
}

/* The length of the key or value that begins `json`. */
static size_t value_length(const char *json)
{
    int depth = 0;
    const char *at = json;
    for (; depth > 0 || strchr(",:]}", *at) == NULL; at++) {
        if (*at == '"') {
            for (at++; *at != '"'; at++) {
                at += *at == '\\';
            }
        }
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    }
    return (size_t)(at - json);
}

/* Copies one value, and breaks a list or an object wider than `max_width` into lines. */
static const char *pretty_print(Buffer *out, const char *json, int indent, long max_width)
{
    const size_t length = value_length(json);
    const bool is_object = *json == '{';
    if ((!is_object && *json != '[') || length == strlen("[]") || (long)length < max_width) {
        buffer_bytes(out, json, length);
        return json + length;
    }
    const int inner = indent + INDENT;
    do {
        buffer_add(out, "%c\n%*s", *json, inner, "");
        json += 1 + strspn(json + 1, " ");
        const size_t key = is_object ? value_length(json) + strlen(": ") : 0;
        buffer_bytes(out, json, key);
        const long width = is_object ? LINE_WIDTH : ITEM_LINE_WIDTH;
        json = pretty_print(out, json + key, inner, width - inner - (long)key);
    } while (*json == ',');
    buffer_add(out, "\n%*s%c", indent, "", *json);
    return json + 1;
}

Status buffer_take_json(Buffer *buffer, char **text, Error *error)
{
    Buffer out = {.failed = buffer->failed};
    if (!buffer->failed) {
        pretty_print(&out, buffer_text(buffer), 0, 0);
    }
    buffer_add(&out, "\n");
    buffer_free(buffer);
    return buffer_take(&out, text, error);
}
