#include "io/text_file.h"

#include "base/buffer.h"
#include "base/text.h"
#include "io/read_error.h"

#include <errno.h>
#include <string.h>

enum { READ_BYTES = 16 * 1024 };

typedef Status (*TextDecoder)(const char *name, const char *bytes, size_t length, char **text,
                              Error *error);

/* Reading stops just past the size limit, so an endless stream is refused like a large file. */
static Status read_text(const char *name, FILE *file, TextDecoder decode, char **text, Error *error)
{
    *text = NULL;
    Buffer bytes = {0};
    char chunk[READ_BYTES];
    size_t length = sizeof chunk;
    while (length == sizeof chunk && bytes.length <= MAX_TEXT_BYTES && !bytes.failed) {
        length = fread(chunk, 1, sizeof chunk, file);
        buffer_bytes(&bytes, chunk, length);
    }
    Status status = TARSUS_OK;
    if (ferror(file)) {
        status = FAIL(error, read_error_status(), "%s: cannot be read: %s", name, strerror(errno));
    } else if (bytes.failed) {
        status = FAIL_MEMORY(error);
    } else {
        status = decode(name, buffer_text(&bytes), bytes.length, text, error);
    }
    buffer_free(&bytes);
    return status;
}

Status text_read(const char *name, FILE *file, char **text, Error *error)
{
    return read_text(name, file, text_decode, text, error);
}

Status text_read_loosely(const char *name, FILE *file, char **text, Error *error)
{
    return read_text(name, file, text_decode_loosely, text, error);
}
