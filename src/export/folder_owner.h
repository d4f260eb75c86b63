/*
 * Tells which command's results a folder holds. `run`, `batch` and `bench` each fill a whole
 * folder, and their files share names such as report.html, so only one of them may use a folder.
 */
#ifndef EXPORT_FOLDER_OWNER_H
#define EXPORT_FOLDER_OWNER_H

#include "io/atomic_dir.h"

typedef enum {
    FOLDER_OWNER_RUN,
    FOLDER_OWNER_BATCH,
    FOLDER_OWNER_BENCH,
    FOLDER_OWNER_COUNT
} FolderOwner;

#define RESOLVED_NAME "scene.resolved.json"

const char *folder_owner_command(FolderOwner owner);

/* Whether the folder holds the results of `owner`. */
bool folder_owner_is_in(const AtomicDir *folder, FolderOwner owner);

/* Fails with TARSUS_ERROR_INPUT if the folder holds another command's results. */
Status folder_owner_admit(const AtomicDir *folder, FolderOwner owner, Error *error);

#endif
