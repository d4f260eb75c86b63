#include "cli/stage.h"

#include "planet/build.h"

Status stage_load(const char *path, const Arguments *arguments, Stage *stage, Error *error)
{
    *stage = (Stage){0};
    TRY(scene_load(path, arguments->settings, arguments->setting_count, &stage->scene, error));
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
