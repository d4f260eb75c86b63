/* How a batch and a merge both end. */
#ifndef CLI_COMMANDS_BATCH_END_H
#define CLI_COMMANDS_BATCH_END_H

#include "batch/checkpoint.h"
#include "cli/options.h"
#include "cli/terminal.h"

/* Once every run has a row: writes the table and the report, and says what came of the runs. */
ExitStatus batch_end(Checkpoint *checkpoint, const Sweep *sweep, const Arguments *arguments);

/* Says why it stopped short, and what is kept. */
ExitStatus batch_stopped(const Checkpoint *checkpoint, const Sweep *sweep, Status status,
                         const Error *error);

/* Checks -o. */
Status batch_needs_folder(const Arguments *arguments, Error *error);

#endif
