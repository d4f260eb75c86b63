/* Searches folders recursively for source files to measure, and reads them as UTF-8. */
#ifndef HALSTEAD_SOURCE_FILES_H
#define HALSTEAD_SOURCE_FILES_H

#include "base/error.h"
#include "halstead/string_counts.h"

typedef struct {
    Status (*visit)(void *context, const char *path, Error *error);
    /* Called for each file or folder that is bad input. The search goes on without it. */
    void (*complain)(void *context, const Error *error);
    void *context;
    StringCounts seen; /* Devices and inodes, so that no link leads to anything twice. */
} SourceSearch;

/*
 * If `path` is a file, visits it whatever its name. If it is a folder, visits the source files
 * under it in the byte order of their names.
 */
Status source_search(SourceSearch *search, const char *path, Error *error);

/*
 * Sets `*text` to UTF-8, which the caller frees. The path "-" is standard input. Refuses a binary
 * file.
 */
Status source_read(const char *path, char **text, Error *error);

#endif
