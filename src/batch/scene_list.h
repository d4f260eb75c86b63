/* The scenes that operands name: files, or folders of them. */
#ifndef BATCH_SCENE_LIST_H
#define BATCH_SCENE_LIST_H

#include "base/string_list.h"

#define BASELINE_SUFFIX ".baseline.json"

/*
 * A folder gives its own .json files in the order of their bytes, without hidden files, schemas and
 * baselines, and must have one. Any other operand is listed as it is.
 */
Status scene_list(const char *const operands[], int count, Arena *arena, StringList *scenes,
                  Error *error);

#endif
