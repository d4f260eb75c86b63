/*
 * Loads the scene for each run of a sweep. It hashes the files that the scenes read, so that a
 * batch is not resumed with different ones, and detects a file that changes while the batch runs.
 */
#ifndef BATCH_INPUTS_H
#define BATCH_INPUTS_H

#include "batch/sweep.h"
#include "scene/scene.h"

typedef struct SweepInputs SweepInputs;

/*
 * Reads the scenes, and sets the hashes sweep->inputs and sweep->program. Fails if a scene cannot
 * be read, or if no run loads, as when a key is misspelt. Destroy `inputs` even after a failure.
 */
Status sweep_inputs_scan(Sweep *sweep, SweepInputs **inputs, Error *error);

/*
 * Loads the scene of one run. A file that has changed since it was hashed is TARSUS_ERROR_SYSTEM.
 */
Status sweep_inputs_load(const SweepInputs *inputs, int64_t run, Scene **scene, Error *error);

/*
 * Removes "--set: " from the front of a message, because the value may have come from --vary.
 */
void strip_set_prefix(Error *error);

/* Accepts NULL. */
void sweep_inputs_destroy(SweepInputs *inputs);

#endif
