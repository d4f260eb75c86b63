/* Scratch files for tests. Anything that goes wrong here fails the test. */
#ifndef SUPPORT_FILES_H
#define SUPPORT_FILES_H

#include <stdbool.h>
#include <stddef.h>

/* Moves the test's process into a new, empty folder, which goes when the program ends. */
void scratch_enter(void);

/* For the main program: the folder that holds those. */
void scratch_create_root(void);
void scratch_remove_root(void);

/* The project's root, as an absolute path. */
const char *project_root(void);

/* False for the example, by its name or path, whose URDF a build without Expat cannot read. */
bool example_is_readable(const char *name);

void file_write(const char *path, const char *text);

/* The contents and a terminator, which last until the test ends. `size` may be NULL. */
const char *file_read(const char *path, size_t *size);

bool file_exists(const char *path);

/* The names in a folder, hidden ones too, sorted and with spaces between. */
const char *folder_listing(const char *path);

/* `block`, to be freed when the test ends. */
void *until_exit(void *block);

/* A copy with " for each ', which lasts until the test ends. JSON is easier to type that way. */
const char *double_quoted(const char *text);

/* As sprintf, into text that lasts until the test ends. */
__attribute__((format(printf, 1, 2))) const char *formatted(const char *format, ...);

#endif
