/* One run from step 0 to its end, with its files if any are wanted. */
#ifndef CLI_RUN_LOOP_H
#define CLI_RUN_LOOP_H

#include "base/buffer.h"
#include "cli/load_scene.h"

typedef struct {
    const char *folder;      /* NULL writes nothing. */
    unsigned outputs;        /* A set of Output. */
    const char *other_input; /* Kept safe, like the scene's own files. May be NULL. */
    int threads;
    void (*watch)(void *context, const Sim *sim); /* Sees every step, from 0. May be NULL. */
    void *context;
} RunLoopDef;

/* Fails, and leaves no file, on a signal that interrupt_defer() has held back. */
Status run_to_end(tarsus_sim *sim, const RunLoopDef *def, Summary *summary, Error *error);

/* Adds "expect.KEY: wanted A, got B" for each one that is unmet, with `between` between them. */
void put_unmet_expectations(Buffer *out, const Scene *scene, const Summary *summary,
                            const char *between);

#endif
