/* Anything that goes wrong ends a benchmark. */
#ifndef SUPPORT_REQUIRE_H
#define SUPPORT_REQUIRE_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* `what` follows "Cannot". */
static inline void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "Cannot %s.\n", what);
        exit(EXIT_FAILURE);
    }
}

static inline void require_ok(Status status, const Error *error)
{
    if (status != TARSUS_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

#endif
