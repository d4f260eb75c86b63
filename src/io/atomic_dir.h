/*
 * Writes a set of files into a folder as one transaction: after any failure they are all there or
 * none is. Files are written under temporary names, and nothing that was in the folder changes
 * until atomic_dir_commit() renames them. A kill or a power cut among those renames may leave some
 * files old and some new, but a file that is being replaced is always there, and whole.
 */
#ifndef IO_ATOMIC_DIR_H
#define IO_ATOMIC_DIR_H

#include "base/error.h"
#include "io/writer.h"

#include <stdbool.h>

typedef struct AtomicDir AtomicDir;

/* Makes the folder and its parents as needed, and keeps other writers out until it is closed. */
Status atomic_dir_open(const char *path, AtomicDir **dir, Error *error);

/*
 * Like atomic_dir_open(), but takes no lock. Its temporary names hold the process id, so several
 * processes can write to one folder.
 */
Status atomic_dir_share(const char *path, AtomicDir **dir, Error *error);

/*
 * Frees `dir`, which may be NULL. Without a commit, it removes the temporary files and any folders
 * that it made.
 */
void atomic_dir_close(AtomicDir *dir);

/*
 * Marks an input file, so that it is never replaced or removed under any of its names. Call this
 * before adding files.
 */
Status atomic_dir_protect(AtomicDir *dir, const char *path, Error *error);

const char *atomic_dir_path(const AtomicDir *dir);
bool atomic_dir_holds(const AtomicDir *dir, const char *name);

/*
 * Starts a new file. `dir` owns the writer. Fails if `name` is a protected file, a folder, a device
 * or a pipe.
 */
Status atomic_dir_add(AtomicDir *dir, const char *name, Writer **writer, Error *error);

/*
 * Closes and frees the writer of the file added last, so that thousands of files can be written
 * without running out of descriptors.
 */
Status atomic_dir_end_file(AtomicDir *dir, Error *error);

/* Adds a whole file. A protected one that already holds this text is left as it is. */
Status atomic_dir_add_text(AtomicDir *dir, const char *name, const char *text, Error *error);

/*
 * Schedules a file for removal at the commit, unless it is protected or is not a regular file. The
 * last one scheduled goes first, so after a kill the search that found them still finds the rest.
 */
Status atomic_dir_remove(AtomicDir *dir, const char *name, Error *error);

/* Fails if any write so far has failed. */
Status atomic_dir_check(const AtomicDir *dir, Error *error);

/*
 * Renames the files into place in the order they were added, or restores the old ones on failure.
 * If any old file is to go, the new ones are synced first. Otherwise nothing is synced.
 */
Status atomic_dir_commit(AtomicDir *dir, Error *error);

/* Waits until the folder's list of names is on the disk. */
Status atomic_dir_sync(const AtomicDir *dir, Error *error);

#endif
