/*
 * A folder of files that appear together or not at all. They are written under temporary names,
 * and until folder_commit() succeeds nothing that was in the folder has changed.
 */
#ifndef IO_ATOMIC_DIR_H
#define IO_ATOMIC_DIR_H

#include "base/error.h"
#include "io/writer.h"

#include <stdbool.h>

typedef struct Folder Folder;

/* Makes the folder and its parents as needed, and keeps other writers out until it is closed. */
Status folder_open(const char *path, Folder **folder, Error *error);

/* The same, but beside other writers: it takes no lock, and its temporary names are its own. */
Status folder_share(const char *path, Folder **folder, Error *error);

/* Without a commit, removes the temporary files and the folders that it made. Takes NULL. */
void folder_close(Folder *folder);

/* The file at `path`, under any of its names, is never replaced or removed. Call this first. */
Status folder_protect(Folder *folder, const char *path, Error *error);

const char *folder_path(const Folder *folder);
bool folder_holds(const Folder *folder, const char *name);

/* Starts a file. The folder owns the writer. */
Status folder_add(Folder *folder, const char *name, Writer **writer, Error *error);

/* Closes and frees the writer of the file added last, so that thousands can follow each other. */
Status folder_end_file(Folder *folder, Error *error);

/* Adds a whole file. A protected one that already holds this text is left as it is. */
Status folder_add_text(Folder *folder, const char *name, const char *text, Error *error);

/* Has the commit remove this file, unless it is protected. */
Status folder_drop(Folder *folder, const char *name, Error *error);

/* Fails if any write so far has. */
Status folder_check(const Folder *folder, Error *error);

/* Puts the files in place, in the order that they were added. */
Status folder_commit(Folder *folder, Error *error);

#endif
