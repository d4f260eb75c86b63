/* The -o FILE of a command that reads one scene and writes one file. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include "cli/options.h"
#include "io/writer.h"
#include "scene/scene.h"

/* Finds the file's extension, in any case, in a list that ends with NULL. */
Status output_file_format(const Arguments *arguments, const char *const extensions[], int *index,
                          Error *error);

typedef Status (*FileMaker)(void *context, Writer *writer, Error *error);

/* The file appears whole or not at all, even after Ctrl-C, and never in place of an input. */
Status output_file_write(const Arguments *arguments, const Scene *scene, FileMaker make,
                         void *context, Error *error);

#endif
