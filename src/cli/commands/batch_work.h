/* Makes, in parallel, the runs of a batch that are not yet in its checkpoint. */
#ifndef CLI_COMMANDS_BATCH_WORK_H
#define CLI_COMMANDS_BATCH_WORK_H

#include "batch/checkpoint.h"
#include "batch/inputs.h"
#include "cli/options.h"

typedef struct {
    const Arguments *arguments;
    const Sweep *sweep;
    const SweepInputs *inputs;
    Checkpoint *checkpoint;
    unsigned outputs; /* Output flags. With none, a run has no folder. */
} BatchWorkDef;

/*
 * A run that fails is recorded as a row with its error. This function fails only for what would
 * stop every run: a signal, or a failed write.
 */
Status batch_work(const BatchWorkDef *def, int64_t *terrains_built, Error *error);

#endif
