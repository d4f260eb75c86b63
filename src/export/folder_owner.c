#include "export/folder_owner.h"

/* Each always writes these. One name alone could be a scene of the user's. */
static const struct {
    const char *command, *files[2];
} tenants[TENANT_COUNT] = {
    [TENANT_RUN] = {"run", {RESOLVED_NAME, "summary.json"}},
    [TENANT_BATCH] = {"batch", {"batch.jsonl", "batch.jsonl"}},
    [TENANT_BENCH] = {"bench", {"bench.json", "statistics.csv"}},
};

const char *tenant_command(Tenant tenant)
{
    return tenants[tenant].command;
}

bool tenant_is_in(const Folder *folder, Tenant tenant)
{
    const char *const *files = tenants[tenant].files;
    return folder_holds(folder, files[0]) && folder_holds(folder, files[1]);
}

Status tenant_admit(const Folder *folder, Tenant tenant, Error *error)
{
    for (Tenant other = 0; other < TENANT_COUNT; other++) {
        if (other != tenant && tenant_is_in(folder, other)) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "%s: holds the results of 'tarsus %s'; choose another folder",
                        folder_path(folder), tenant_command(other));
        }
    }
    return TARSUS_OK;
}
