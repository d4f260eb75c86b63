/*
 * Error handling. A function that can fail returns a Status and, unless that is TARSUS_OK, writes a
 * message for the user into an Error.
 */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <tarsus/base.h>

typedef tarsus_status Status;
typedef tarsus_error Error;

/* `error` may be NULL. A message that does not fit is cut short. */
__attribute__((format(printf, 2, 3))) void error_set(Error *error, const char *format, ...);

/*
 * Sets the message and evaluates to `status`. As a macro, it lets static analysis see the status.
 */
#define FAIL(error, status, ...) (error_set(error, __VA_ARGS__), (Status)(status))

#define FAIL_MEMORY(error) FAIL(error, TARSUS_ERROR_MEMORY, "out of memory")

/* Returns from the calling function if `call` fails. Only for code that has nothing to free. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const Status try_status = (call);                                                          \
        if (try_status != TARSUS_OK) {                                                             \
            return try_status;                                                                     \
        }                                                                                          \
    } while (0)

#endif
