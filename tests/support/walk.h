/*
 * Runs a scene, given as JSON text, step by step in a test. Anything that goes wrong fails the
 * test.
 */
#ifndef SUPPORT_WALK_H
#define SUPPORT_WALK_H

#include "api/sim_handle.h"

typedef struct {
    Scene *scene;
    tarsus_sim *handle;
    /* These belong to the scene and the handle. */
    const SimDef *def;
    Lattice lattice;
    Sim *sim;
    const Pose *pose;
} Walk;

/* Single quotes in `text` stand for double ones. */
Walk walk_start(const char *text);

/* The message with which the scene's spider refuses to stand, or NULL if it does stand. */
const char *walk_refusal(const char *text);

/* Takes a step, unless the run is over. */
bool walk_on(Walk *walk);

/* Runs to `time`, or to the end if that comes first. */
void walk_until(Walk *walk, double time);

/* How many events of this kind the latest step produced. */
int walk_event_count(const Walk *walk, WalkEventKind kind);

void walk_free(Walk *walk);

/* Runs what is left, frees everything and gives the summary. */
Summary walk_finish(Walk *walk);

#endif
