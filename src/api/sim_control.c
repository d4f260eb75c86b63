/* Implements the calls of <tarsus/sim.h> that control a simulation, and that save them. */
#include "api/sim_handle.h"

#include "scene/calls/call_checks.h"
#include "scene/calls/editor.h"
#include "scene/calls/replay.h"
#include "scene/schema/draft.h"
#include "sim/control.h"

#include <stdlib.h>

static Status make_call(tarsus_sim *sim, Call call, Error *error)
{
    if (sim == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the call needs a simulation");
    }
    TRY(call_prepare(&scene_sim(sim->scene)->terrain, &call, sim_call_arena(sim->inner), error));
    return sim_call(sim->inner, call, error);
}

tarsus_status tarsus_sim_drive(tarsus_sim *sim, double left, double forward, double turn,
                               tarsus_error *error)
{
    return make_call(sim, (Call){.kind = CALL_DRIVE, .drive = {left, forward, turn}}, error);
}

tarsus_status tarsus_sim_go_to(tarsus_sim *sim, const tarsus_vec3 targets[], int count,
                               tarsus_error *error)
{
    if (count < 0 || count > MAX_TARGETS || (targets == NULL && count > 0)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "tarsus_sim_go_to needs 0 to %d targets",
                    MAX_TARGETS);
    }
    Place *places = calloc((size_t)count + 1, sizeof *places);
    if (places == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        places[i] = (Place){targets[i], !isnan(targets[i].y)};
        places[i].point.y = places[i].has_height ? targets[i].y : 0;
    }
    const Status status =
        make_call(sim, (Call){.kind = CALL_GO_TO, .go_to = {places, {.count = count}}}, error);
    free(places);
    return status;
}

tarsus_status tarsus_sim_jump(tarsus_sim *sim, double distance, tarsus_error *error)
{
    return make_call(sim, (Call){.kind = CALL_JUMP, .jump = distance}, error);
}

static Status open_editor(tarsus_sim *sim, const char *text, Error *error)
{
    if (sim == NULL || text == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the call needs a simulation and a text");
    }
    return sim->editor != NULL ? TARSUS_OK
                               : editor_create(sim->scene, sim->inner, &sim->editor, error);
}

tarsus_status tarsus_sim_set(tarsus_sim *sim, const char *setting, tarsus_error *error)
{
    TRY(open_editor(sim, setting, error));
    return editor_set(sim->editor, setting, error);
}

tarsus_status tarsus_sim_add_obstacle(tarsus_sim *sim, const char *obstacle, int *handle,
                                      tarsus_error *error)
{
    int unwanted = 0;
    handle = handle != NULL ? handle : &unwanted;
    *handle = -1;
    TRY(open_editor(sim, obstacle, error));
    return editor_add_obstacle(sim->editor, obstacle, handle, error);
}

static Status call_on_obstacle(tarsus_sim *sim, Call call, Error *error)
{
    ObstacleDef def;
    if (sim != NULL && !sim_foresee_obstacle(sim->inner, call.obstacle.handle, &def)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "there is no obstacle with the handle %d",
                    call.obstacle.handle);
    }
    return make_call(sim, call, error);
}

tarsus_status tarsus_sim_move_obstacle(tarsus_sim *sim, int handle, tarsus_vec3 center,
                                       tarsus_vec3 rotation, tarsus_error *error)
{
    const Vec3 placement[] = {center, rotation};
    return call_on_obstacle(sim, (Call){.kind = CALL_MOVE, .obstacle = {handle, placement}}, error);
}

tarsus_status tarsus_sim_remove_obstacle(tarsus_sim *sim, int handle, tarsus_error *error)
{
    return call_on_obstacle(sim, (Call){.kind = CALL_REMOVE, .obstacle = {handle, NULL}}, error);
}

int tarsus_sim_find_obstacle(const tarsus_sim *sim, const char *name)
{
    return sim != NULL && name != NULL ? editor_find_obstacle(sim->inner, name) : -1;
}

tarsus_status tarsus_sim_save(const tarsus_sim *sim, const char *path, tarsus_error *error)
{
    if (sim == NULL || path == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "tarsus_sim_save needs a simulation and a path");
    }
    return replay_save(sim->scene, sim->inner, path, error);
}

void tarsus_sim_forget_calls(tarsus_sim *sim)
{
    if (sim != NULL) {
        sim_forget_calls(sim->inner);
    }
}
