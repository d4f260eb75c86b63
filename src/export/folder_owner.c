#include "export/folder_owner.h"

/*
 * Files that each command always writes. Both must be present, since a single .json file of that
 * name could be the user's own scene.
 */
static const struct {
    const char *command, *files[2];
} owners[FOLDER_OWNER_COUNT] = {
    [FOLDER_OWNER_RUN] = {"run", {RESOLVED_NAME, "summary.json"}},
    [FOLDER_OWNER_BATCH] = {"batch", {"batch.jsonl", "batch.jsonl"}},
    [FOLDER_OWNER_BENCH] = {"bench", {"bench.json", "statistics.csv"}},
};

const char *folder_owner_command(FolderOwner owner)
{
    return owners[owner].command;
}

bool folder_owner_is_in(const AtomicDir *folder, FolderOwner owner)
{
    const char *const *files = owners[owner].files;
    return atomic_dir_holds(folder, files[0]) && atomic_dir_holds(folder, files[1]);
}

Status folder_owner_admit(const AtomicDir *folder, FolderOwner owner, Error *error)
{
    for (FolderOwner other = 0; other < FOLDER_OWNER_COUNT; other++) {
        if (other != owner && folder_owner_is_in(folder, other)) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "%s: holds the results of 'tarsus %s'; choose another folder",
                        atomic_dir_path(folder), folder_owner_command(other));
        }
    }
    return TARSUS_OK;
}
