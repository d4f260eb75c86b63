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

void warn_of_results(const Folder *folder, const Scene *scene)
{
    for (Tenant tenant = 0; tenant < TENANT_COUNT; tenant++) {
        const bool is_run = tenant == TENANT_RUN;
        if (tenant_is_in(folder, tenant) && !(is_run && holds_run_of(folder_path(folder), scene))) {
            terminal_warn("%s: holds the results of 'tarsus %s'%s; they stay, but " FLIGHT_NAME
                          " is no part of them",
                          folder_path(folder), tenant_command(tenant),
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
