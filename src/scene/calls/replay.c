#include "scene/calls/replay.h"

#include "base/text.h"
#include "io/atomic_dir.h"
#include "io/path.h"
#include "scene/scene_internal.h"
#include "sim/control.h"

#include <stdlib.h>
#include <string.h>

static Status check_loadable(const char *path, const char *text, Error *error)
{
    size_t values = 1; /* At most: each but the first follows one of these characters. */
    for (const char *at = strpbrk(text, ",[{"); at != NULL; at = strpbrk(at + 1, ",[{")) {
        values++;
    }
    return values <= MAX_JSON_VALUES && strlen(text) <= (size_t)MAX_TEXT_MEGABYTES * 1000 * 1000
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT,
               "%s: the calls would make a scene past the limit of %d MB or %d values; save sooner",
               path, MAX_TEXT_MEGABYTES, MAX_JSON_VALUES);
}

static Status replay_text(const Scene *scene, const Sim *sim, const char *folder, char **text,
                          Error *error)
{
    SceneDraft draft = scene->draft;
    TRY(sim_list_calls(sim, &draft.calls.items, &draft.calls.count, error));
    draft.duration = sim_time(sim);
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const bool is_hash = summary_metrics[i].type == METRIC_HASH;
        draft.expect[i] = (Expectation){.kind = is_hash ? EXPECT_VALUE : EXPECT_NOTHING,
                                        .hash = sim_summary(sim).trajectory_hash};
    }
    const Status status = draft_resolved(&draft, folder, text, error);
    free(draft.calls.items);
    return status;
}

static Status write_into(AtomicDir *folder, const Scene *scene, const Sim *sim, const char *path,
                         char **text, Error *error)
{
    for (int i = 0; scene_input(scene, i) != NULL; i++) {
        TRY(atomic_dir_protect(folder, scene_input(scene, i), error));
    }
    TRY(replay_text(scene, sim, atomic_dir_path(folder), text, error));
    TRY(check_loadable(path, *text, error));
    TRY(atomic_dir_add_text(folder, path_name(path), *text, error));
    return atomic_dir_commit(folder, error);
}

Status replay_save(const Scene *scene, const Sim *sim, const char *path, Error *error)
{
    const size_t length = (size_t)(path_name(path) - path);
    if (path[length] == '\0') {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "\"%s\" is not the name of a file", path);
    }
    char *parent = length > 0 ? strndup(path, length) : strdup(".");
    char *text = NULL;
    AtomicDir *folder = NULL;
    Status status = parent != NULL ? atomic_dir_share(parent, &folder, error) : FAIL_MEMORY(error);
    if (status == TARSUS_OK) {
        status = write_into(folder, scene, sim, path, &text, error);
    }
    atomic_dir_close(folder);
    free(text);
    free(parent);
    return status;
}
