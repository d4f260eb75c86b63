/* A Writer that captures its output, for a test to read back. */
#ifndef SUPPORT_CAPTURE_H
#define SUPPORT_CAPTURE_H

#include "io/writer.h"

Writer *capture_begin(void);

/* All that was written, and a terminator. `size` may be NULL. */
const char *capture_end(Writer *writer, size_t *size);

#endif
