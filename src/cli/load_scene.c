#include "cli/load_scene.h"

#include "cli/terminal.h"
#include "terrain/build/terrain_build.h"

Status stage_read(const char *path, const Arguments *arguments, Scene **scene, Error *error)
{
    TRY(scene_load(path, arguments->settings, arguments->setting_count, scene, error));
    Error warning;
    if (scene_warning(*scene, &warning)) {
        terminal_warn("%s", warning.message);
    }
    return TARSUS_OK;
}

Status stage_load(const char *path, const Arguments *arguments, Stage *stage, Error *error)
{
    *stage = (Stage){0};
    TRY(stage_read(path, arguments, &stage->scene, error));
    const SimDef *def = scene_sim(stage->scene);
    Status status = terrain_build(&def->terrain, arguments->threads, &stage->lattice, error);
    if (status == TARSUS_OK) {
        status = sim_create(def, &stage->lattice, arguments->threads, &stage->sim, error);
    }
    return stage_locate(stage, status, error);
}

Status stage_locate(const Stage *stage, Status status, Error *error)
{
    if (status == TARSUS_ERROR_INPUT) {
        scene_locate(stage->scene, error);
    }
    return status;
}

void stage_free(Stage *stage)
{
    sim_destroy(stage->sim);
    terrain_free(&stage->lattice);
    scene_free(stage->scene);
}
