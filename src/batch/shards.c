#include "batch/shards.h"

#include "batch/run_files.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const ShardSet *set;
    Sweep *sweep;
    const char *reference; /* The folder that `sweep` is from. */
    const char **holders;  /* The folder of each shard, from 0, or NULL. */
    int faults;
} ShardCheck;

static uint64_t votes_after(uint64_t votes, const Sweep *leader, const Sweep *sweep)
{
    const bool agrees =
        sweep_difference(leader, sweep) == NULL && leader->shard.count == sweep->shard.count;
    return agrees ? votes + 1 : votes - 1;
}

/*
 * Finds the sweep that most folders hold, by the Boyer-Moore majority vote, so that the error names
 * the odd folder out even if it comes first.
 */
static Status find_majority_sweep(ShardCheck *check, Error *error)
{
    uint64_t votes = 0;
    for (int i = 0; i < check->set->count; i++) {
        LogReader reader;
        const Status status = log_open(check->set->folders[i], &reader, NULL);
        if (status == TARSUS_OK) {
            if (votes > 0) {
                votes = votes_after(votes, check->sweep, &reader.sweep);
            } else {
                sweep_free(check->sweep);
                *check->sweep = reader.sweep;
                reader.sweep = (Sweep){0};
                check->reference = check->set->folders[i];
                votes = 1;
            }
        }
        log_close(&reader);
        if (status == TARSUS_ERROR_MEMORY) {
            return FAIL_MEMORY(error);
        }
    }
    return TARSUS_OK;
}

/* Counts a run that has a file missing or cut short, and keeps the first such fault. */
static Status count_damage(const char *folder, const Sweep *sweep, const RunResult *row,
                           int64_t *count, Error *first, Error *error)
{
    Error fault;
    const Status status = run_files_check(sweep, folder, row, &fault);
    if (status != TARSUS_OK && status != TARSUS_ERROR_INPUT) {
        return FAIL(error, status, "%s", fault.message);
    }
    if (status != TARSUS_OK && (*count)++ == 0) {
        *first = fault;
    }
    return TARSUS_OK;
}

/* A finished shard has all its rows, in order, and all their files. */
static Status check_finished(const char *folder, LogReader *reader, Error *error)
{
    const Shard shard = reader->sweep.shard;
    int64_t count = 0;
    bool in_order = true;
    int64_t damaged = 0;
    Error damage;
    for (RunResult row;; count++) {
        TRY(log_next(reader, &row, error));
        if (row.run == 0) {
            break;
        }
        in_order = in_order && row.run == shard.number + count * shard.count;
        TRY(count_damage(folder, &reader->sweep, &row, &damaged, &damage, error));
    }
    if (!in_order || count != sweep_shard_run_count(&reader->sweep)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is unfinished, with %" PRId64
                    " of its %" PRId64 " runs; run its command again",
                    folder, shard.number, shard.count, count,
                    sweep_shard_run_count(&reader->sweep));
    }
    if (damaged > 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " has damaged files in %" PRId64
                    " of its runs (%s); copy its whole folder, or run its command again",
                    folder, shard.number, shard.count, damaged, damage.message);
    }
    return TARSUS_OK;
}

static Status check_shard(ShardCheck *check, const char *folder, LogReader *reader, Error *error)
{
    TRY(log_open(folder, reader, error));
    if (check->holders == NULL) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: a batch has only just begun there", folder);
    }
    const Shard shard = reader->sweep.shard;
    const char *difference = sweep_difference(check->sweep, &reader->sweep);
    if (difference == NULL && shard.count != check->sweep->shard.count) {
        difference = "it is split into another number of shards";
    }
    if (difference != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is from another sweep than %s (%s)", folder,
                    shard.number, shard.count, check->reference, difference);
    }
    const char **holder = &check->holders[shard.number - 1];
    if (*holder != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is repeated; %s holds it too", folder,
                    shard.number, shard.count, *holder);
    }
    *holder = folder;
    return check_finished(folder, reader, error);
}

static void complain(ShardCheck *check, const Error *fault)
{
    check->set->complain(fault);
    check->faults++;
}

static Status check_all_shards(ShardCheck *check, Error *error)
{
    Error fault;
    for (int i = 0; i < check->set->count; i++) {
        LogReader reader;
        const Status status = check_shard(check, check->set->folders[i], &reader, &fault);
        log_close(&reader);
        if (status == TARSUS_ERROR_INPUT) {
            complain(check, &fault);
        } else if (status != TARSUS_OK) {
            return FAIL(error, status, "%s", fault.message);
        }
    }
    const int64_t count = check->sweep->shard.count;
    for (int64_t i = 0; check->holders != NULL && i < count; i++) {
        if (check->holders[i] == NULL) {
            error_set(&fault, "shard %" PRId64 "/%" PRId64 " is missing", i + 1, count);
            complain(check, &fault);
        }
    }
    return check->faults == 0 ? TARSUS_OK
                              : FAIL(error, TARSUS_ERROR_ARGUMENT, "nothing was merged");
}

Status shards_check(const ShardSet *set, Sweep *whole, Error *error)
{
    *whole = (Sweep){0};
    ShardCheck check = {.set = set, .sweep = whole};
    TRY(find_majority_sweep(&check, error));
    if (check.reference != NULL) {
        check.holders = calloc((size_t)whole->shard.count, sizeof *check.holders);
        if (check.holders == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    const Status status = check_all_shards(&check, error);
    free(check.holders);
    whole->shard = (Shard){1, 1};
    return status;
}

static Status join_rows(LogReader *reader, const char *from, const char *to, Checkpoint *checkpoint,
                        Status (*check_interrupt)(Error *error), Error *error)
{
    for (;;) {
        RunResult row;
        TRY(check_interrupt(error));
        TRY(log_next(reader, &row, error));
        if (row.run == 0) {
            return TARSUS_OK;
        }
        bool held = false;
        TRY(checkpoint_holds(checkpoint, row.run, &held, error));
        if (!held && row_has_files(&reader->sweep, &row)) {
            TRY(run_files_copy(&reader->sweep, &row, from, to, error));
        }
        if (!held) {
            TRY(checkpoint_add(checkpoint, &row, 0, error));
        }
    }
}

Status shards_join(const char *from, const char *to, Checkpoint *checkpoint,
                   Status (*check_interrupt)(Error *error), Error *error)
{
    LogReader reader;
    Status status = log_open(from, &reader, error);
    if (status == TARSUS_OK) {
        status = join_rows(&reader, from, to, checkpoint, check_interrupt, error);
    }
    log_close(&reader);
    return status;
}
