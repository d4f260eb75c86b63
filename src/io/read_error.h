/* Whose fault it is that a file could not be opened or read. */
#ifndef IO_READ_ERROR_H
#define IO_READ_ERROR_H

#include "base/error.h"

#include <errno.h>
#include <string.h>

/* From errno. */
static inline Status status_of_unreadable(void)
{
    return errno == ENOMEM ? TARSUS_ERROR_MEMORY : TARSUS_ERROR_INPUT;
}

/* Likewise, with the message. */
static inline Status fail_to_read(const char *path, Error *error)
{
    const Status status = status_of_unreadable();
    return FAIL(error, status, "%s: cannot be read: %s", path, strerror(errno));
}

/* Why `path` cannot be opened, from errno, and the mend if it is written as on Windows. */
static inline const char *file_name_fault(const char *path)
{
    return errno == ENOENT && strchr(path, '\\') != NULL
        ? "no such file; folders are separated by /, not \\"
        : strerror(errno);
}

#endif
