/* Runs a scene that `tarsus init --from` is thinking of writing, to see whether it arrives. */
#ifndef CLI_INIT_FROM_TRIAL_H
#define CLI_INIT_FROM_TRIAL_H

#include "base/buffer.h"
#include "scene/scene.h"

typedef struct {
    bool arrived; /* With no foot teleported. */
    Summary summary;
    Vec3 end; /* Where the body stopped. */
} Trial;

/* Appends a scene's members, as init_from.h describes. `name` is its file, as a JSON string. */
typedef void MemberWriter(const void *plan, const char *name, Buffer *out);

/* Loads the scene that `write` gives for the file at `path`. The caller frees it. */
Status trial_load(MemberWriter *write, const void *plan, const char *path, Scene **scene,
                  Error *error);

/* Loads and runs it. A scene that is refused has only failed to arrive. */
Status trial_run(MemberWriter *write, const void *plan, const char *path, Trial *trial,
                 Error *error);

#endif
