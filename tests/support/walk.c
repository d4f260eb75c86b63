#include "support/walk.h"

#include "support/files.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

/* Check's own assertions each write to a file, which is too slow for every step. */
static void require(Status status, const Error *error)
{
    if (status != TARSUS_OK) {
        ck_abort_msg("%s", error->message);
    }
}

static Status stand(const char *text, Walk *walk, Error *error)
{
    const char *json = double_quoted(text);
    require(scene_parse(json, strlen(json), NULL, 0, &walk->scene, error), error);
    walk->def = scene_sim(walk->scene);
    TRY(tarsus_sim_create(walk->scene, 1, &walk->handle, error));
    walk->lattice = *walk->handle->lattice;
    walk->sim = walk->handle->inner;
    return TARSUS_OK;
}

void walk_free(Walk *walk)
{
    tarsus_sim_free(walk->handle);
    scene_free(walk->scene);
    *walk = (Walk){0};
}

Walk walk_start(const char *text)
{
    Walk walk = {0};
    Error error;
    require(stand(text, &walk, &error), &error);
    walk.pose = sim_pose(walk.sim);
    return walk;
}

const char *walk_refusal(const char *text)
{
    Walk walk = {0};
    Error error;
    const Status status = stand(text, &walk, &error);
    walk_free(&walk);
    return status == TARSUS_OK ? NULL : formatted("%s", error.message);
}

bool walk_on(Walk *walk)
{
    if (sim_finished(walk->sim)) {
        return false;
    }
    Error error;
    require(tarsus_sim_step(walk->handle, &error), &error);
    return true;
}

void walk_until(Walk *walk, double time)
{
    while (sim_time(walk->sim) < time - 1e-9 && walk_on(walk)) {
    }
}

int walk_event_count(const Walk *walk, WalkEventKind kind)
{
    int count = 0;
    int matches = 0;
    const WalkEvent *events = sim_walk_events(walk->sim, &count);
    for (int i = 0; i < count; i++) {
        matches += events[i].kind == kind;
    }
    return matches;
}

Summary walk_finish(Walk *walk)
{
    walk_until(walk, HUGE_VAL);
    const Summary summary = sim_summary(walk->sim);
    walk_free(walk);
    return summary;
}
