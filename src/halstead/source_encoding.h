/*
 * Converts a source file's bytes to UTF-8. Where they could be Windows-1252 or a double-byte
 * encoding such as Shift-JIS, and the two give different tokens, the better-formed code wins.
 */
#ifndef HALSTEAD_SOURCE_ENCODING_H
#define HALSTEAD_SOURCE_ENCODING_H

#include "base/buffer.h"

/* The caller frees `*text`. Fails for a binary file, and where nothing tells the encoding. */
Status source_decode(const char *path, const Buffer *bytes, char **text, Error *error);

#endif
