#include "cli/load_scene.h"

#include "base/hash.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "terrain/baked/bake_store.h"

#include <pthread.h>

enum { MAX_PRINTED_WARNINGS = 200 };

static void warn_once(const char *warning)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static uint64_t printed[MAX_PRINTED_WARNINGS];
    static int count;
    const uint64_t hash = hash_text(0, warning);
    pthread_mutex_lock(&lock);
    int index = 0;
    while (index < count && printed[index] != hash) {
        index++;
    }
    if (index == count && count < MAX_PRINTED_WARNINGS) {
        printed[count++] = hash;
        terminal_warn("%s", warning);
        if (count == MAX_PRINTED_WARNINGS) {
            terminal_warn("any further warnings about scenes are left out");
        }
    }
    pthread_mutex_unlock(&lock);
}

void print_scene_warnings(const Scene *scene)
{
    for (int i = 0; scene_warning(scene, i) != NULL; i++) {
        warn_once(scene_warning(scene, i));
    }
}

static void show_bake(void *context, double share)
{
    (void)context;
    const double percent = 100;
    static _Thread_local Progress progress;
    if (progress.label == NULL) {
        progress = progress_begin("baking", percent, "%", false);
    }
    if (share < 1) {
        progress_show(&progress, share * percent);
    } else {
        progress_end(&progress);
        progress = (Progress){0};
    }
}

Status load_scene(const char *path, const Arguments *arguments, Scene **scene, Error *error)
{
    TRY(scene_load(path, arguments->settings, arguments->setting_count, scene, error));
    print_scene_warnings(*scene);
    if (!arguments->quiet) {
        bake_store_watch(scene_sim(*scene)->terrain.bakes, (BakeWatcher){.report = show_bake});
    }
    return TARSUS_OK;
}

Status load_terrain_scene(const char *path, const Arguments *arguments, Scene **scene, Error *error)
{
    TRY(load_scene(path, arguments, scene, error));
    if (has_ground(&scene_sim(*scene)->terrain)) {
        return TARSUS_OK;
    }
    error_set(error,
              "terrain.shape: is \"none\", and this command needs a terrain; for a picture "
              "of the obstacles use tarsus render, and for a model tarsus mesh");
    scene_locate(*scene, error);
    return TARSUS_ERROR_INPUT;
}

Status load_simulation(const char *path, const Arguments *arguments, Scene **scene,
                       tarsus_sim **sim, Error *error)
{
    *scene = NULL;
    *sim = NULL;
    TRY(load_scene(path, arguments, scene, error));
    return tarsus_sim_create(*scene, arguments->threads, sim, error);
}
