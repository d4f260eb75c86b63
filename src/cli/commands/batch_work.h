/* The runs of a batch that its ledger lacks, made on many threads. */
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
    unsigned outputs; /* A set of Output. With none, a run has no folder. */
} BatchWorkDef;

/* A bad run is a row. It fails only for what would stop any run: a signal, or a failed write. */
Status batch_work(const BatchWorkDef *def, int64_t *terrains_built, Error *error);

#endif
