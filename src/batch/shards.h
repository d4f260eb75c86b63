/* The folders of a sweep's shards, checked and then joined. */
#ifndef BATCH_SHARDS_H
#define BATCH_SHARDS_H

#include "batch/checkpoint.h"

typedef struct {
    const char *const *folders;
    int count;
    void (*complain)(const Error *fault); /* Hears of each shard that is wrong or missing. */
} ShardSet;

/*
 * Fails unless the folders hold each shard of one sweep once, finished. `whole` is then that sweep
 * as shard 1 of 1. Free it whatever the status.
 */
Status shards_check(const ShardSet *set, Sweep *whole, Error *error);

/* Adds the shard's runs to the ledger of the batch in `to`, each after its files. */
Status shards_join(const char *from, const char *to, Checkpoint *checkpoint,
                   Status (*check_interrupt)(Error *error), Error *error);

#endif
