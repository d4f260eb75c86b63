/*
 * The output files of one run of a batch, in runs/N: measuring them, checking that they are still
 * whole, syncing them, and copying them out of a shard. `batch` is the folder of the batch.
 */
#ifndef BATCH_RUN_FILES_H
#define BATCH_RUN_FILES_H

#include "batch/batch_log.h"

static inline bool row_has_files(const Sweep *sweep, const RunResult *row)
{
    return sweep->files.count > 0 && row_has_summary(row);
}

/* Records the files' sizes in `row`, if it has any files. */
Status run_files_measure(const Sweep *sweep, const char *batch, RunResult *row, Error *error);

/* Fails with TARSUS_ERROR_INPUT, and names the file, if one is missing or cut short. */
Status run_files_check(const Sweep *sweep, const char *batch, const RunResult *row, Error *error);

/* Syncs each file and then the run's folder, with sync_path(). */
Status run_files_sync(const Sweep *sweep, const char *batch, int64_t run, Error *error);

/* `from` and `to` are the folders of the two batches. */
Status run_files_copy(const Sweep *sweep, const RunResult *row, const char *from, const char *to,
                      Error *error);

#endif
