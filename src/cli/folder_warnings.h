/*
 * A flight shares its default folder with a run, and no file's name with any command. So it is
 * neither refused nor removed, and these warn where it might pass for a part of other results.
 */
#ifndef CLI_FOLDER_WARNINGS_H
#define CLI_FOLDER_WARNINGS_H

#include "io/atomic_dir.h"
#include "scene/scene.h"

#define LOD_CSV_NAME "lod.csv"

/* Before a flight of `scene` is written there. */
void warn_of_other_results(const AtomicDir *folder, const Scene *scene);

/* Before other results are: those of a run of `scene`, or with NULL of a batch or a study. */
void warn_of_stale_lod_csv(const char *folder, const Scene *scene);

#endif
