/*
 * Reads a regular file, such as an image or a mesh, into memory in two steps, so that the caller
 * can check its size first.
 */
#ifndef IO_REGULAR_FILE_H
#define IO_REGULAR_FILE_H

#include "base/error.h"

#include <stdbool.h>
#include <sys/stat.h>

bool is_regular_file(const char *path);

/*
 * Fills `info` as stat() does, but refuses a folder, a pipe or a device. Error messages here and
 * below begin with `path`.
 */
Status regular_file_find(const char *path, struct stat *info, Error *error);

/* Reads `size` bytes and adds a terminator. The caller frees `*bytes`, even after a failure. */
Status regular_file_read(const char *path, size_t size, char **bytes, Error *error);

/* Reads `size` bytes into memory that the caller has. */
Status regular_file_read_into(const char *path, size_t size, void *bytes, Error *error);

#endif
