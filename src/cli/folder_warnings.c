#include "cli/folder_warnings.h"

#include "cli/paths.h"
#include "cli/terminal.h"
#include "export/folder_owner.h"

#include <stdlib.h>
#include <unistd.h>

static bool holds_run_of(const char *folder, const Scene *scene)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" RESOLVED_NAME, folder);
    char *text = NULL;
    const bool is_same =
        scene_resolved(scene, folder, &text, NULL) == TARSUS_OK && file_holds_text(path, text);
    free(text);
    return is_same;
}

void warn_of_results(const AtomicDir *folder, const Scene *scene)
{
    for (FolderOwner folder_owner = 0; folder_owner < FOLDER_OWNER_COUNT; folder_owner++) {
        const bool is_run = folder_owner == FOLDER_OWNER_RUN;
        if (folder_owner_is_in(folder, folder_owner)
            && !(is_run && holds_run_of(atomic_dir_path(folder), scene))) {
            terminal_warn("%s: holds the results of 'tarsus %s'%s; they stay, but " FLIGHT_NAME
                          " is no part of them",
                          atomic_dir_path(folder), folder_owner_command(folder_owner),
                          is_run ? " for another scene" : "");
        }
    }
}

void warn_of_flight(const char *folder, const Scene *scene)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" FLIGHT_NAME, folder);
    if (access(path, F_OK) == 0 && (scene == NULL || !holds_run_of(folder, scene))) {
        terminal_warn("%s: holds the " FLIGHT_NAME
                      " of an earlier 'tarsus fly'; it stays, but is no part of these results",
                      folder);
    }
}
