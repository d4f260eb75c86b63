/*
 * A folder of files that appear together or not at all. They are written under temporary names,
 * and until atomic_dir_commit() succeeds nothing that was in the folder has changed.
 */
#ifndef IO_ATOMIC_DIR_H
#define IO_ATOMIC_DIR_H

#include "base/error.h"
#include "io/writer.h"

#include <stdbool.h>

typedef struct AtomicDir AtomicDir;

/* Makes the folder and its parents as needed, and keeps other writers out until it is closed. */
Status atomic_dir_open(const char *path, AtomicDir **dir, Error *error);

/* The same, but beside other writers: it takes no lock, and its temporary names are its own. */
Status atomic_dir_share(const char *path, AtomicDir **dir, Error *error);

/* Without a commit, removes the temporary files and the folders that it made. Takes NULL. */
void atomic_dir_close(AtomicDir *dir);

/* The file at `path`, under any of its names, is never replaced or removed. Call this first. */
Status atomic_dir_protect(AtomicDir *dir, const char *path, Error *error);

const char *atomic_dir_path(const AtomicDir *dir);
bool atomic_dir_holds(const AtomicDir *dir, const char *name);

/* Starts a file. The folder owns the writer. */
Status atomic_dir_add(AtomicDir *dir, const char *name, Writer **writer, Error *error);

/* Closes and frees the writer of the file added last, so that thousands can follow each other. */
Status atomic_dir_end_file(AtomicDir *dir, Error *error);

/* Adds a whole file. A protected one that already holds this text is left as it is. */
Status atomic_dir_add_text(AtomicDir *dir, const char *name, const char *text, Error *error);

/* Has the commit remove this file, unless it is protected. */
Status atomic_dir_remove(AtomicDir *dir, const char *name, Error *error);

/* Fails if any write so far has. */
Status atomic_dir_check(const AtomicDir *dir, Error *error);

/* Puts the files in place, in the order that they were added. */
Status atomic_dir_commit(AtomicDir *dir, Error *error);

#endif
