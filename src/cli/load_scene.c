#include "cli/load_scene.h"

#include "cli/terminal.h"

Status load_scene(const char *path, const Arguments *arguments, Scene **scene, Error *error)
{
    TRY(scene_load(path, arguments->settings, arguments->setting_count, scene, error));
    Error warning;
    if (scene_warning(*scene, &warning)) {
        terminal_warn("%s", warning.message);
    }
    return TARSUS_OK;
}

Status load_simulation(const char *path, const Arguments *arguments, Scene **scene,
                       tarsus_sim **sim, Error *error)
{
    *scene = NULL;
    *sim = NULL;
    TRY(load_scene(path, arguments, scene, error));
    return tarsus_sim_create(*scene, arguments->threads, sim, error);
}
