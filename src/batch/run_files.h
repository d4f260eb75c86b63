/* Copies the output files of one run from a shard's folder into that of the merged batch. */
#ifndef BATCH_RUN_FILES_H
#define BATCH_RUN_FILES_H

#include "batch/sweep.h"

/* `from` and `to` are the folders of the two batches. */
Status run_files_copy(const Sweep *sweep, int64_t run, const char *from, const char *to,
                      Error *error);

#endif
