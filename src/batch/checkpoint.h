/*
 * The record of a batch in its folder. A run is finished once its line is in the log, so a batch
 * that stops at any moment can carry on. Its memory does not grow with the runs.
 */
#ifndef BATCH_CHECKPOINT_H
#define BATCH_CHECKPOINT_H

#include "batch/batch_log.h"
#include "io/atomic_dir.h"

#define TABLE_NAME "results.csv"
#define REPORT_NAME "report.html"

typedef struct Checkpoint Checkpoint;

/*
 * Locks the folder, and starts a log there or takes up the one of this sweep and shard. Any other
 * results in it are bad input. `path` and `sweep` must outlive the ledger. Close it whatever the
 * status. One thread at a time may use it.
 */
Status checkpoint_open(const char *path, const Sweep *sweep, Checkpoint **checkpoint, Error *error);

/* The number of runs that need not be made again, and whether this is one. */
int64_t checkpoint_count(const Checkpoint *checkpoint);
Status checkpoint_holds(const Checkpoint *checkpoint, int64_t run, bool *held, Error *error);

/* For a run that it does not hold. After a failure, add no more. */
Status checkpoint_add(Checkpoint *checkpoint, const Row *row, Error *error);

typedef Status (*RowVisitor)(void *context, const Row *row, Error *error);

/* Once every run has a row: visits them in order, and sorts the log. Call it last. */
Status checkpoint_finish(Checkpoint *checkpoint, RowVisitor visit, void *context, Error *error);

/* For the files beside the log. */
AtomicDir *checkpoint_folder(const Checkpoint *checkpoint);

/* Takes NULL. */
void checkpoint_close(Checkpoint *checkpoint);

#endif
