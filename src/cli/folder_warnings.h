/*
 * Warnings for a folder that mixes the lod.csv of `tarsus fly` with other results. `fly` and `run`
 * share a default folder, and no other command writes a lod.csv, so that file is neither refused
 * nor removed. It could still be mistaken for a part of the other results.
 */
#ifndef CLI_FOLDER_WARNINGS_H
#define CLI_FOLDER_WARNINGS_H

#include "io/atomic_dir.h"
#include "scene/scene.h"

#define LOD_CSV_NAME "lod.csv"

/*
 * Call before writing the lod.csv of `scene`. Warns if the folder holds results other than a run of
 * the same scene.
 */
void warn_of_other_results(const AtomicDir *folder, const Scene *scene);

/*
 * Call before writing a run of `scene`, or with NULL a batch or a noise study. Warns if the folder
 * holds a lod.csv, unless it also holds a run of the same scene.
 */
void warn_of_stale_lod_csv(const char *folder, const Scene *scene);

#endif
