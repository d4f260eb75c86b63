/* The commands that fill a whole folder. Their files share names, so a folder has one of them. */
#ifndef EXPORT_FOLDER_OWNER_H
#define EXPORT_FOLDER_OWNER_H

#include "io/atomic_dir.h"

typedef enum { TENANT_RUN, TENANT_BATCH, TENANT_BENCH, TENANT_COUNT } Tenant;

#define RESOLVED_NAME "scene.resolved.json"

const char *tenant_command(Tenant tenant);

/* Whether the folder holds its results. */
bool tenant_is_in(const Folder *folder, Tenant tenant);

/* Bad input if the folder holds the results of another. */
Status tenant_admit(const Folder *folder, Tenant tenant, Error *error);

#endif
