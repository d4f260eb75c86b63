/*
 * Reads an open file or stream to its end and converts it to UTF-8. Files may be UTF-8, UTF-16 or
 * Windows-1252, and at most MAX_TEXT_MEGABYTES long.
 */
#ifndef IO_TEXT_FILE_H
#define IO_TEXT_FILE_H

#include "base/buffer.h"

#include <stdio.h>

/* Decodes as text_decode() does. The caller frees `*text`. Error messages begin with `name`. */
Status text_read(const char *name, FILE *file, char **text, Error *error);

/* Reads without decoding, into an empty buffer. The caller frees that even on failure. */
Status text_read_bytes(const char *name, FILE *file, Buffer *bytes, Error *error);

#endif
