#include "scene/schema/reader.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INDEX_DIGITS = 9 };

size_t reader_enter(Reader *reader, const char *part)
{
    const size_t length = strlen(reader->key);
    snprintf(reader->key + length, sizeof reader->key - length, "%s%s", length > 0 ? "." : "",
             part);
    return length;
}

size_t reader_enter_item(Reader *reader, int index)
{
    char part[sizeof "-2147483648"];
    snprintf(part, sizeof part, "%d", index);
    return reader_enter(reader, part);
}

void reader_leave(Reader *reader, size_t length)
{
    reader->key[length] = '\0';
}

Status reader_keep(Reader *reader, const char *text, const char **copy)
{
    *copy = arena_text(reader->kept, text, strlen(text));
    return *copy != NULL ? TARSUS_OK : FAIL_MEMORY(reader->error);
}

Status reader_record_origin(Reader *reader, SourceLocation where)
{
    if (reader->origins_paused > 0) {
        return TARSUS_OK;
    }
    KeyOrigin *origin = arena_zeroed(reader->kept, sizeof *origin);
    if (origin == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    TRY(reader_keep(reader, reader->key + reader->prefix, &origin->key));
    origin->where = where;
    origin->older = reader->origins;
    reader->origins = origin;
    return TARSUS_OK;
}

__attribute__((format(printf, 4, 0))) static void describe(const Reader *reader,
                                                           SourceLocation where, Error *out,
                                                           const char *format, va_list arguments)
{
    Error reason;
    vsnprintf(reason.message, sizeof reason.message, format, arguments);
    error_at(out, where, "%s%s%s", reader->key, reader->key[0] != '\0' ? ": " : "", reason.message);
}

void reader_error(Reader *reader, SourceLocation where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    describe(reader, where, reader->error, format, arguments);
    va_end(arguments);
}

Status reader_warn(Reader *reader, SourceLocation where, const char *format, ...)
{
    Error warning;
    va_list arguments;
    va_start(arguments, format);
    describe(reader, where, &warning, format, arguments);
    va_end(arguments);
    StringList *warnings = &reader->warnings;
    return warnings->count == MAX_WARNINGS || string_list_has(warnings, warning.message)
        ? TARSUS_OK
        : string_list_add(warnings, reader->kept, warning.message, reader->error);
}

SourceLocation reader_blame(Reader *reader, const char *const keys[])
{
    for (const KeyOrigin *origin = reader->origins; origin != NULL; origin = origin->older) {
        for (const char *const *key = keys; *key != NULL; key++) {
            if (key_is_within(origin->key, *key)) {
                reader_enter(reader, *key);
                return origin->where;
            }
        }
    }
    reader_enter(reader, keys[0]);
    return (SourceLocation){.file = reader->file};
}

bool reader_was_given(const Reader *reader, const char *key)
{
    const KeyOrigin *origin = reader->origins;
    while (origin != NULL && !key_is_within(origin->key, key)) {
        origin = origin->older;
    }
    return origin != NULL;
}

SourceLocation key_origin_find(const KeyOrigin *origins, const char *key, const char *file)
{
    const KeyOrigin *holder = NULL;
    for (const KeyOrigin *origin = origins; origin != NULL; origin = origin->older) {
        if (key_is_within(origin->key, key)) {
            return origin->where;
        }
        if (key_is_within(key, origin->key)
            && (holder == NULL || strlen(origin->key) > strlen(holder->key))) {
            holder = origin;
        }
    }
    return holder != NULL ? holder->where : (SourceLocation){.file = file};
}

SourceLocation reader_where(const Reader *reader)
{
    return key_origin_find(reader->origins, reader->key, reader->file);
}

bool key_is_within(const char *key, const char *whole)
{
    const size_t length = strlen(whole);
    return strncmp(key, whole, length) == 0 && (key[length] == '\0' || key[length] == '.');
}

const char *key_split(const char *key, char head[MAX_KEY_BYTES])
{
    const size_t length = strcspn(key, ".");
    snprintf(head, MAX_KEY_BYTES, "%.*s", (int)(length < MAX_KEY_BYTES ? length : MAX_KEY_BYTES),
             key);
    return key[length] == '.' ? key + length + 1 : NULL;
}

int key_index(const char *part)
{
    const size_t digits = strspn(part, DIGITS);
    const bool is_index = digits > 0 && digits <= MAX_INDEX_DIGITS && part[digits] == '\0';
    return is_index ? (int)strtol(part, NULL, 10) : -1;
}
