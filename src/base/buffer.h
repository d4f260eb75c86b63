/*
 * A growable string, with helpers for building and pretty-printing JSON. Numbers are formatted with
 * printf, so the caller must be in the C locale.
 */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/error.h"

/*
 * A zero-initialised Buffer is empty. Once an allocation fails, `failed` is set and later appends
 * do nothing, so it is enough to check at the end.
 */
typedef struct {
    char *text;
    size_t length, capacity;
    bool failed;
} Buffer;

__attribute__((format(printf, 2, 3))) void buffer_add(Buffer *buffer, const char *format, ...);
void buffer_bytes(Buffer *buffer, const char *bytes, size_t length);

/* Appends `text` as a JSON string, quoted and escaped. */
void buffer_string(Buffer *buffer, const char *text);

typedef struct {
    char text[32];
} NumberText;

/* Both use the fewest digits that read back as the same double. */
NumberText number_text(double number);
void buffer_number(Buffer *buffer, double number);

/* Begins an item or a member of the open JSON list or object, with a comma if one is due. */
void buffer_item(Buffer *buffer);
void buffer_key(Buffer *buffer, const char *key);

/* Appends the separator that goes before word `index` of `count` in "a, b or c". */
void buffer_or(Buffer *buffer, int index, int count);

/* The text so far, which is "" and not NULL for an empty buffer. */
const char *buffer_text(const Buffer *buffer);

void buffer_free(Buffer *buffer);

/*
 * Both empty the buffer and hand its text to the caller to free. The second pretty-prints it as
 * JSON first. They fail if an append ran out of memory.
 */
Status buffer_take(Buffer *buffer, char **text, Error *error);
Status buffer_take_json(Buffer *buffer, char **text, Error *error);

#endif
