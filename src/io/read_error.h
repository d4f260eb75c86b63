/* Whose fault it is that a file could not be opened or read. */
#ifndef IO_READ_ERROR_H
#define IO_READ_ERROR_H

#include "base/error.h"

#include <errno.h>
#include <string.h>

/* From errno. */
static inline Status read_error_status(void)
{
    return errno == ENOMEM ? TARSUS_ERROR_MEMORY : TARSUS_ERROR_INPUT;
}

/* Likewise, with the message. */
static inline Status fail_to_read(const char *path, Error *error)
{
    const Status status = read_error_status();
    return FAIL(error, status, "%s: cannot be read: %s", path, strerror(errno));
}

/* Why `path` cannot be opened, from errno, and the mend if it is written as on Windows. */
static inline const char *open_error_text(const char *path)
{
    return errno == ENOENT && strchr(path, '\\') != NULL
        ? "no such file; folders are separated by /, not \\"
        : strerror(errno);
}

#endif
