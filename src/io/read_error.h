/* Whose fault it is that a file could not be opened or read. */
#ifndef BASE_UNREADABLE_H
#define BASE_UNREADABLE_H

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

#endif
