/* File paths: splitting them, joining them, and asking whether one names a folder. */
#ifndef IO_PATH_H
#define IO_PATH_H

#include "base/arena.h"

#include <stdbool.h>

/* The last component of `path`, which is what follows its last slash. */
const char *path_name(const char *path);

/* The length of a file's name without its extension. */
int name_stem(const char *name);

/* Returns "FOLDER/NAME" with one slash between the two, or NULL if memory runs out. */
const char *path_join(Arena *arena, const char *folder, const char *name);

/* Whether `path` is a folder, or a symbolic link to one. */
bool is_folder(const char *path);

#endif
