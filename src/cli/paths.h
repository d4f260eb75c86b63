/* The paths on a command line: "-" for a standard stream, and the folders that output goes to. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "io/atomic_dir.h"

#include <limits.h>

#define DEFAULT_PARENT "out/"

enum { DEFAULT_FOLDER_BYTES = sizeof DEFAULT_PARENT + NAME_MAX };

/* Whether this operand means standard input or output. */
bool is_standard_stream(const char *path);

/* What messages call the scene at `path`, and the file that it is read from. */
const char *input_label(const char *path);
const char *input_file(const char *path);

/* Where the files of the scene at `path` go without -o. Returns `folder`. */
const char *default_folder(const char *path, char folder[DEFAULT_FOLDER_BYTES]);

/* atomic_dir_share() for the folder that the file at `path` is to be in. */
Status share_parent(const char *path, AtomicDir **folder, Error *error);

/* Whether `path` is a regular file whose contents are exactly `text`. */
bool file_holds_text(const char *path, const char *text);

#endif
