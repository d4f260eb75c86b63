/*
 * The last stage of `tarsus batch` and `tarsus merge`: writing results.csv and the report, and
 * printing how the runs went.
 */
#ifndef CLI_COMMANDS_BATCH_END_H
#define CLI_COMMANDS_BATCH_END_H

#include "batch/checkpoint.h"
#include "cli/options.h"
#include "cli/terminal.h"

/* Call once every run has a row. Writes the table and the report, and prints a summary. */
ExitStatus batch_end(Checkpoint *checkpoint, const Sweep *sweep, const Arguments *arguments);

/* Prints why the command stopped early, and how many runs are kept for resuming. */
ExitStatus batch_stopped(const Checkpoint *checkpoint, const Sweep *sweep, Status status,
                         const Error *error);

/* Fails unless -o names a folder. */
Status batch_needs_folder(const Arguments *arguments, Error *error);

#endif
