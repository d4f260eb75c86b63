#include <tarsus/sim.h>

#include "scene/scene.h"
#include "terrain/build/terrain_build.h"

#include <stdlib.h>
#include <string.h>

struct tarsus_sim {
    const Scene *scene;
    Lattice lattice;
    Sim *inner;
};

tarsus_status tarsus_sim_create(const tarsus_scene *scene, int threads, tarsus_sim **sim,
                                tarsus_error *error)
{
    if (sim != NULL) {
        *sim = NULL;
    }
    if (scene == NULL || sim == NULL || threads < 0) {
        return FAIL(
            error, TARSUS_ERROR_ARGUMENT,
            "tarsus_sim_create needs a scene, a place for the simulation, and 0 or more threads");
    }
    tarsus_sim *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->scene = scene;
    const SimDef *def = scene_sim(scene);
    Status status = terrain_build(&def->terrain, threads, &made->lattice, error);
    if (status == TARSUS_OK) {
        status = sim_create(def, &made->lattice, threads, &made->inner, error);
    }
    if (status != TARSUS_OK) {
        scene_locate(scene, error);
        tarsus_sim_free(made);
        return status;
    }
    *sim = made;
    return TARSUS_OK;
}

void tarsus_sim_free(tarsus_sim *sim)
{
    if (sim != NULL) {
        sim_destroy(sim->inner);
        terrain_free(&sim->lattice);
        free(sim);
    }
}

tarsus_status tarsus_sim_step(tarsus_sim *sim, tarsus_error *error)
{
    if (sim == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "tarsus_sim_step needs a simulation");
    }
    const Status status = sim_step(sim->inner, error);
    if (status != TARSUS_OK) {
        scene_locate(sim->scene, error);
    }
    return status;
}

bool tarsus_sim_finished(const tarsus_sim *sim)
{
    return sim == NULL || sim_finished(sim->inner);
}

tarsus_body tarsus_sim_body(const tarsus_sim *sim)
{
    if (sim == NULL) {
        return (tarsus_body){0};
    }
    const Pose *pose = sim_pose(sim->inner);
    return (tarsus_body){.step = sim_step_count(sim->inner),
                         .time = sim_time(sim->inner),
                         .position = pose->position,
                         .rotation = pose->rotation,
                         .speed = pose->speed,
                         .height = pose->height,
                         .waypoint = pose->waypoint,
                         .state = (tarsus_state)pose->state,
                         .leg_count = pose->leg_count};
}

tarsus_leg tarsus_sim_leg(const tarsus_sim *sim, int index)
{
    const Pose *pose = sim != NULL ? sim_pose(sim->inner) : NULL;
    if (pose == NULL || index < 0 || index >= pose->leg_count) {
        return (tarsus_leg){.name = ""};
    }
    const LegPose *leg = &pose->legs[index];
    return (tarsus_leg){leg_name(index), leg->joints, pose->bone_count + 1, leg->target,
                        leg->planted};
}

tarsus_status tarsus_sim_metric(const tarsus_sim *sim, const char *name, double *value)
{
    if (sim == NULL || name == NULL || value == NULL) {
        return TARSUS_ERROR_ARGUMENT;
    }
    for (const Metric *metric = summary_metrics; metric < summary_metrics + SUMMARY_METRIC_COUNT;
         metric++) {
        const bool is_number = metric->type == METRIC_COUNT || metric->type == METRIC_NUMBER;
        if (is_number && strcmp(metric->name, name) == 0) {
            const Summary summary = sim_summary(sim->inner);
            *value = metric_number(metric, &summary);
            return TARSUS_OK;
        }
    }
    return TARSUS_ERROR_ARGUMENT;
}

uint64_t tarsus_sim_hash(const tarsus_sim *sim)
{
    return sim != NULL ? sim_summary(sim->inner).trajectory_hash : 0;
}
