/* Images and meshes, whose size is judged before they are read whole. */
#ifndef IO_REGULAR_FILE_H
#define IO_REGULAR_FILE_H

#include "base/error.h"

#include <stdbool.h>
#include <sys/stat.h>

bool is_regular_file(const char *path);

/* Refuses a folder, a pipe or a device. Here and below, a refusal begins with `path`. */
Status regular_file_find(const char *path, struct stat *info, Error *error);

/* Gives its `size` bytes and then a 0, which the caller frees even after a failure. */
Status regular_file_read(const char *path, size_t size, char **bytes, Error *error);

#endif
