/* Text that grows, with JSON's strings and numbers. Numbers need the C locale. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/error.h"

/* Starts zeroed. Once memory has run out it takes no more, so check only at the end. */
typedef struct {
    char *text;
    size_t length, capacity;
    bool failed;
} Buffer;

__attribute__((format(printf, 2, 3))) void buffer_add(Buffer *buffer, const char *format, ...);
void buffer_bytes(Buffer *buffer, const char *bytes, size_t length);

/* In quotes, with JSON's escapes. */
void buffer_string(Buffer *buffer, const char *text);

typedef struct {
    char text[32];
} NumberText;

/* Both use as few digits as read back as the same double. */
NumberText number_text(double number);
void buffer_number(Buffer *buffer, double number);

/* Begins an item or a member of the open JSON list or object, with a comma if one is due. */
void buffer_item(Buffer *buffer);
void buffer_key(Buffer *buffer, const char *key);

/* What goes before word `index` of `count` in "a, b or c". */
void buffer_or(Buffer *buffer, int index, int count);

/* Never NULL. */
const char *buffer_text(const Buffer *buffer);

void buffer_free(Buffer *buffer);

/* These two empty the buffer and hand its text to the caller: as it is, or as JSON to be read. */
Status buffer_take(Buffer *buffer, char **text, Error *error);
Status buffer_take_json(Buffer *buffer, char **text, Error *error);

#endif
