#include "cli/folder_warnings.h"

#include "cli/paths.h"
#include "cli/terminal.h"
#include "export/folder_owner.h"
#include "io/regular_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An earlier release wrote fewer keys, so the stored scene is resolved afresh to compare it. */
static bool holds_run_of(const char *folder, const Scene *scene)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" RESOLVED_NAME, folder);
    struct stat info;
    Scene *stored = NULL;
    char *texts[2] = {NULL, NULL};
    const bool is_same = regular_file_find(path, &info, NULL) == TARSUS_OK
        && scene_load(path, NULL, 0, &stored, NULL) == TARSUS_OK
        && scene_resolved(stored, folder, &texts[0], NULL) == TARSUS_OK
        && scene_resolved(scene, folder, &texts[1], NULL) == TARSUS_OK
        && strcmp(texts[0], texts[1]) == 0;
    scene_free(stored);
    free(texts[0]);
    free(texts[1]);
    return is_same;
}

void warn_of_other_results(const AtomicDir *folder, const Scene *scene)
{
    for (FolderOwner owner = 0; owner < FOLDER_OWNER_COUNT; owner++) {
        const bool is_run = owner == FOLDER_OWNER_RUN;
        if (folder_owner_is_in(folder, owner)
            && !(is_run && holds_run_of(atomic_dir_path(folder), scene))) {
            terminal_warn("%s: holds the results of 'tarsus %s'%s; they stay, but " LOD_CSV_NAME
                          " is no part of them",
                          atomic_dir_path(folder), folder_owner_command(owner),
                          is_run ? " for another scene" : "");
        }
    }
}

void warn_of_stale_lod_csv(const char *folder, const Scene *scene)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" LOD_CSV_NAME, folder);
    if (access(path, F_OK) == 0 && (scene == NULL || !holds_run_of(folder, scene))) {
        terminal_warn("%s: holds the " LOD_CSV_NAME
                      " of an earlier 'tarsus fly'; it stays, but is no part of these results",
                      folder);
    }
}
