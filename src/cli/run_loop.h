/*
 * The loop that `run`, `batch` and `check` share: it steps a simulation to its end, and records its
 * output files if any are wanted.
 */
#ifndef CLI_RUN_LOOP_H
#define CLI_RUN_LOOP_H

#include "base/buffer.h"
#include "cli/load_scene.h"

typedef struct {
    const char *folder;      /* NULL writes nothing. */
    unsigned outputs;        /* Output flags. */
    const char *other_input; /* A further file that must not be overwritten, or NULL. */
    int threads;
    void (*watch)(void *context, const Sim *sim); /* Called at every step, from 0. May be NULL. */
    void *context;
} RunLoopDef;

/*
 * Runs `sim` from step 0 to its end. If a signal arrives under interrupt_defer(), it fails and
 * leaves no file.
 */
Status run_to_end(tarsus_sim *sim, const RunLoopDef *def, Summary *summary, Error *error);

/* Appends "expect.KEY: wanted A, got B" for each unmet expectation, separated by `between`. */
void put_unmet_expectations(Buffer *out, const Scene *scene, const Summary *summary,
                            const char *between);

#endif
