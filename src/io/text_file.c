#include "io/text_file.h"

#include "base/text.h"
#include "io/read_error.h"

#include <errno.h>
#include <string.h>

enum { READ_BYTES = 16 * 1024 };

/* Reading stops just past the size limit, so an endless stream is refused like a large file. */
Status text_read_bytes(const char *name, FILE *file, Buffer *bytes, Error *error)
{
    char chunk[READ_BYTES];
    size_t length = sizeof chunk;
    while (length == sizeof chunk && bytes->length <= MAX_TEXT_BYTES && !bytes->failed) {
        length = fread(chunk, 1, sizeof chunk, file);
        buffer_bytes(bytes, chunk, length);
    }
    if (ferror(file)) {
        return FAIL(error, read_error_status(), "%s: cannot be read: %s", name, strerror(errno));
    }
    return bytes->failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status text_read(const char *name, FILE *file, char **text, Error *error)
{
    *text = NULL;
    Buffer bytes = {0};
    Status status = text_read_bytes(name, file, &bytes, error);
    if (status == TARSUS_OK) {
        status = text_decode(name, buffer_text(&bytes), bytes.length, text, error);
    }
    buffer_free(&bytes);
    return status;
}
