/* Implements <tarsus/sim.h>: creating a simulation, stepping it and reading the spider's pose. */
#include "api/sim_handle.h"

#include "api/locate.h"
#include "api/readout.h"
#include "scene/calls/editor.h"
#include "sim/control.h"

#include <stdlib.h>
#include <string.h>

static Status build_sim(tarsus_sim *sim, int threads, Error *error)
{
    const SimDef *def = scene_sim(sim->scene);
    if (sim->lattice != NULL) {
        return sim_create(def, sim->lattice, threads, &sim->inner, error);
    }
    const World *world = NULL;
    TRY(scene_world(sim->scene, threads, &sim->lattice, &world, error));
    return sim_create_sharing(def, sim->lattice, world, threads, &sim->inner, error);
}

Status sim_handle_create(const Scene *scene, const Lattice *shared_terrain, int threads,
                         tarsus_sim **sim, Error *error)
{
    *sim = malloc(sizeof **sim);
    if (*sim == NULL) {
        return FAIL_MEMORY(error);
    }
    **sim = (tarsus_sim){.scene = scene, .lattice = shared_terrain};
    const Status status = build_sim(*sim, threads, error);
    if (status != TARSUS_OK) {
        tarsus_sim_free(*sim);
        *sim = NULL;
    }
    return locate_input_error(scene, status, error);
}

Status sim_handle_run_to_end(tarsus_sim *sim, Error *error)
{
    while (!tarsus_sim_finished(sim)) {
        TRY(tarsus_sim_step(sim, error));
    }
    return TARSUS_OK;
}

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
    return sim_handle_create(scene, NULL, threads, sim, error);
}

void tarsus_sim_free(tarsus_sim *sim)
{
    if (sim != NULL) {
        sim_destroy(sim->inner);
        editor_free(sim->editor);
        readout_free(sim->readout);
        free(sim);
    }
}

tarsus_status tarsus_sim_step(tarsus_sim *sim, tarsus_error *error)
{
    if (sim == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "tarsus_sim_step needs a simulation");
    }
    const Status status = sim_step(sim->inner, error);
    editor_tidy(sim->editor);
    return locate_input_error(sim->scene, status, error);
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
    return (tarsus_leg){leg_name(leg->slot), leg->joints, leg->bone_count + 1, leg->target,
                        leg->planted};
}

int tarsus_sim_event_count(const tarsus_sim *sim)
{
    int count = 0;
    if (sim != NULL) {
        sim_walk_events(sim->inner, &count);
    }
    return count;
}

tarsus_event tarsus_sim_event(const tarsus_sim *sim, int index)
{
    tarsus_event told = {"", "", .number = -1, .leg = -1, .obstacle = -1};
    int count = 0;
    const WalkEvent *events = sim != NULL ? sim_walk_events(sim->inner, &count) : NULL;
    if (events == NULL || index < 0 || index >= count) {
        return told;
    }
    const WalkEvent *event = &events[index];
    const Pose *pose = sim_pose(sim->inner);
    told.name = walk_event_name(event->kind);
    told.detail = event->text != NULL ? event->text : "";
    told.number = event->text != NULL ? -1 : event->number;
    told.leg = event->leg;
    told.position = pose->position;
    if (event->leg >= 0 && event->leg < pose->leg_count) {
        const LegPose *leg = &pose->legs[event->leg];
        told.position = leg->joints[leg->bone_count];
        told.obstacle = leg->planted ? sim_obstacle_handle(sim->inner, leg->obstacle) : -1;
    }
    return told;
}

tarsus_status tarsus_sim_angles(tarsus_sim *sim, const tarsus_angle **angles, int *count,
                                tarsus_error *error)
{
    if (sim == NULL || angles == NULL || count == NULL) {
        return FAIL(
            error, TARSUS_ERROR_ARGUMENT,
            "tarsus_sim_angles needs a simulation, and places for the angles and the count");
    }
    return readout_angles(&sim->readout, sim->inner, angles, count, error);
}

tarsus_status tarsus_sim_bones(tarsus_sim *sim, const tarsus_bone **bones, int *count,
                               tarsus_error *error)
{
    if (sim == NULL || bones == NULL || count == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "tarsus_sim_bones needs a simulation, and places for the bones and the count");
    }
    return readout_bones(&sim->readout, sim->inner, bones, count, error);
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
