/*
 * Saves a batch's progress in its output folder, so that it can resume after being stopped at any
 * moment. A run counts as finished once its line is in the log, batch.jsonl, and for as long as its
 * files are whole. A line is written only after the run's files are on the disk. Since a sync is
 * slow, such lines wait in a group that shares one. The index of finished runs is on disk, so
 * memory does not grow with their number.
 */
#ifndef BATCH_CHECKPOINT_H
#define BATCH_CHECKPOINT_H

#include "batch/batch_log.h"
#include "io/atomic_dir.h"

#define TABLE_NAME "results.csv"
#define REPORT_NAME "report.html"

typedef struct Checkpoint Checkpoint;

/*
 * Locks the folder, and starts a log there or resumes that of the same sweep and shard. Any other
 * results in the folder are TARSUS_ERROR_INPUT. `path` and `sweep` must outlive the checkpoint.
 * Close it even after a failure. One thread at a time may use it.
 */
Status checkpoint_open(const char *path, const Sweep *sweep, Checkpoint **checkpoint, Error *error);

/* The number of runs that are finished and need not be repeated, and whether `run` is one. */
int64_t checkpoint_count(const Checkpoint *checkpoint);
Status checkpoint_holds(const Checkpoint *checkpoint, int64_t run, bool *held, Error *error);

/* How many runs of the log were found to have a file missing or cut short, and so must be made. */
int64_t checkpoint_damaged_count(const Checkpoint *checkpoint);

/*
 * Adds the result of a run that is not yet finished in the log, and whose files are in place.
 * `seconds` is how long the whole batch would be delayed by making it again, which decides how soon
 * it is logged. After a failure, add no more.
 */
Status checkpoint_add(Checkpoint *checkpoint, const RunResult *row, double seconds, Error *error);

/* Logs the runs that are still waiting for a sync. Call it after the last, even of a stopped batch.
 */
Status checkpoint_flush(Checkpoint *checkpoint, Error *error);

typedef Status (*RowVisitor)(void *context, const RunResult *row, Error *error);

/* Once every run has a row: visits them in order, and sorts the log. Call it last. */
Status checkpoint_finish(Checkpoint *checkpoint, RowVisitor visit, void *context, Error *error);

/* The locked folder, for writing other files beside the log. */
AtomicDir *checkpoint_folder(const Checkpoint *checkpoint);

/* Accepts NULL. */
void checkpoint_close(Checkpoint *checkpoint);

#endif
