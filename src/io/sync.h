/*
 * Waits until what was written is on the disk, where it survives a power cut. Each function returns
 * an errno, or 0. A file system that cannot sync is no failure.
 */
#ifndef IO_SYNC_H
#define IO_SYNC_H

#include <stdbool.h>
#include <stddef.h>

/* Syncs an open file, or the names in an open folder, and empties the drive's own cache. */
int sync_descriptor(int descriptor);

/*
 * Syncs the file or folder at `path`, from the open `folder` or AT_FDCWD. On macOS the data may
 * stay in the drive's cache, so end a series of these with sync_descriptor().
 */
int sync_path(int folder, const char *path);

/*
 * Syncs the whole file system of `descriptor`, if the system can and that is likely to be quicker
 * than syncing `file_count` files in turn. Returns whether it did; if not, the caller syncs each.
 */
bool sync_in_bulk(int descriptor, size_t file_count);

#endif
