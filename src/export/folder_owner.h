/* The commands that fill a whole folder. Their files share names, so a folder has one of them. */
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

/* Whether the folder holds its results. */
bool folder_owner_is_in(const AtomicDir *folder, FolderOwner owner);

/* Bad input if the folder holds the results of another. */
Status folder_owner_admit(const AtomicDir *folder, FolderOwner owner, Error *error);

#endif
