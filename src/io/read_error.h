/* Turns errno, after a file could not be opened or read, into a status and a message. */
#ifndef IO_READ_ERROR_H
#define IO_READ_ERROR_H

#include "base/error.h"

#include <errno.h>
#include <string.h>

/* Lack of memory keeps its own status. Every other errno counts as bad input. */
static inline Status read_error_status(void)
{
    return errno == ENOMEM ? TARSUS_ERROR_MEMORY : TARSUS_ERROR_INPUT;
}

/* Returns read_error_status(), and sets a message that names `path`. */
static inline Status fail_to_read(const char *path, Error *error)
{
    const Status status = read_error_status();
    return FAIL(error, status, "%s: cannot be read: %s", path, strerror(errno));
}

/* The text for errno, or a hint about slashes if a missing `path` has backslashes as on Windows. */
static inline const char *open_error_text(const char *path)
{
    return errno == ENOENT && strchr(path, '\\') != NULL
        ? "no such file; folders are separated by /, not \\"
        : strerror(errno);
}

#endif
