/* For benchmarks of the whole program. */
#ifndef SUPPORT_COMMAND_H
#define SUPPORT_COMMAND_H

#include "support/require.h"

#include <sys/resource.h>

/* Moves into a folder that goes at exit, with `scene` in scene.json. `self` is argv[0]. */
void command_set_up(const char *self, const char *scene);

/* Runs the program with the words up to a NULL, of which the first is its name. */
struct rusage command_run(const char *const words[]);

/* The same for another build of the program, at the absolute `path`. */
struct rusage command_run_other(const char *path, const char *const words[]);

double processor_seconds(const struct rusage *usage);

void remove_tree(const char *path);

#endif
