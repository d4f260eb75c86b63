/*
 * Expands the command line's operands, which may be files or folders, into a list of scene files.
 */
#ifndef BATCH_SCENE_LIST_H
#define BATCH_SCENE_LIST_H

#include "base/string_list.h"

#define BASELINE_SUFFIX ".baseline.json"

/*
 * A folder expands to the .json files directly in it, sorted bytewise by name, except hidden files,
 * schemas, baselines and sidecars. It is an error if there are none. Any other operand is listed as
 * it is.
 */
Status scene_list(const char *const operands[], int count, Arena *arena, StringList *scenes,
                  Error *error);

#endif
