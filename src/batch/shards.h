/*
 * Checks and joins the output folders of shards, for `tarsus merge`. A shard is the part of a sweep
 * that one job runs, with --shard K/N.
 */
#ifndef BATCH_SHARDS_H
#define BATCH_SHARDS_H

#include "batch/checkpoint.h"

typedef struct {
    const char *const *folders;
    int count;
    void (*complain)(const Error *fault); /* Called for each wrong or missing shard. */
} ShardSet;

/*
 * Fails unless the folders hold each shard of one sweep once, finished and with whole files.
 * `whole` is then that sweep as shard 1 of 1. Free it whatever the status.
 */
Status shards_check(const ShardSet *set, Sweep *whole, Error *error);

/*
 * Adds the runs of the shard in `from` to the checkpoint of the batch in `to`, copying each run's
 * files first. `check_interrupt` is called before each run, and stops the merge by failing.
 */
Status shards_join(const char *from, const char *to, Checkpoint *checkpoint,
                   Status (*check_interrupt)(Error *error), Error *error);

#endif
