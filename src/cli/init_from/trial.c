#include "cli/init_from/trial.h"

#include "api/sim_handle.h"
#include "scene/schema/draft.h"

Status trial_load(MemberWriter *write, const void *plan, const char *path, Scene **scene,
                  Error *error)
{
    Buffer name = {0};
    Buffer text = {0};
    buffer_string(&name, path);
    buffer_add(&text, "{\"version\": %d,\n", SCENE_VERSION);
    write(plan, buffer_text(&name), &text);
    buffer_add(&text, "}");
    const Status status = name.failed || text.failed
        ? FAIL_MEMORY(error)
        : scene_parse(buffer_text(&text), text.length, NULL, 0, scene, error);
    buffer_free(&name);
    buffer_free(&text);
    return status;
}

Status trial_run(MemberWriter *write, const void *plan, const char *path, Trial *trial,
                 Error *error)
{
    Scene *scene = NULL;
    tarsus_sim *sim = NULL;
    *trial = (Trial){0};
    Status status = trial_load(write, plan, path, &scene, error);
    if (status == TARSUS_OK) {
        status = sim_handle_create(scene, NULL, 1, &sim, error);
    }
    if (status == TARSUS_OK) {
        status = sim_handle_run_to_end(sim, error);
    }
    if (status == TARSUS_OK) {
        trial->summary = sim_summary(sim->inner);
        trial->arrived = trial->summary.status == OUTCOME_ARRIVED && trial->summary.teleports == 0;
        trial->end = tarsus_sim_body(sim).position;
    }
    tarsus_sim_free(sim);
    scene_free(scene);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}
