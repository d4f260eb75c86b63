/* Checks and writes the -o FILE of a command that reads one scene and writes that file. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include "cli/options.h"
#include "io/atomic_dir.h"
#include "scene/scene.h"

/*
 * Finds the file's extension, ignoring letter case, in a list that ends with NULL. Fails if -o is
 * missing or has another extension.
 */
Status output_file_format(const Arguments *arguments, const char *const extensions[], int *index,
                          Error *error);

typedef Status (*FileMaker)(void *context, Writer *writer, Error *error);

/*
 * Calls `make` to write the contents. The file appears whole or not at all, even after Ctrl-C, and
 * never replaces one of the scene's inputs.
 */
Status output_file_write(const Arguments *arguments, const Scene *scene, FileMaker make,
                         void *context, Error *error);

typedef Status (*FilesMaker)(void *context, AtomicDir *folder, Error *error);

/* The same for the file and others beside it, which `make` adds. All appear, or none. */
Status output_files_write(const Arguments *arguments, const Scene *scene, FilesMaker make,
                          void *context, Error *error);

#endif
