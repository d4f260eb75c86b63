/* Finds and reads source files. */
#ifndef HALSTEAD_SOURCE_FILES_H
#define HALSTEAD_SOURCE_FILES_H

#include "base/error.h"
#include "halstead/string_counts.h"

typedef struct {
    Status (*visit)(void *context, const char *path, Error *error);
    /* Told of each file or folder that is bad input. The search goes on without it. */
    void (*complain)(void *context, const Error *error);
    void *context;
    StringCounts seen; /* Devices and inodes, so that no link leads to anything twice. */
} SourceSearch;

/* Visits a file whatever its name, or a folder's source files in the byte order of their names. */
Status source_search(SourceSearch *search, const char *path, Error *error);

/* Gives UTF-8, for the caller to free. The path "-" is standard input. */
Status source_read(const char *path, char **text, Error *error);

#endif
