#include "batch/shards.h"

#include "batch/run_files.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const ShardSet *set;
    Sweep *sweep;
    const char *model;    /* The folder that `sweep` is from. */
    const char **holders; /* The folder of each shard, from 0, or NULL. */
    int faults;
} Census;

static uint64_t votes_after(uint64_t votes, const Sweep *leader, const Sweep *sweep)
{
    const bool agrees =
        sweep_difference(leader, sweep) == NULL && leader->shard.count == sweep->shard.count;
    return agrees ? votes + 1 : votes - 1;
}

/* Boyer and Moore's majority vote, so that the stranger is named even if it comes first. */
static Status elect_sweep(Census *census, Error *error)
{
    uint64_t votes = 0;
    for (int i = 0; i < census->set->count; i++) {
        LogReader reader;
        const Status status = log_open(census->set->folders[i], &reader, NULL);
        if (status == TARSUS_OK) {
            if (votes > 0) {
                votes = votes_after(votes, census->sweep, &reader.sweep);
            } else {
                sweep_free(census->sweep);
                *census->sweep = reader.sweep;
                reader.sweep = (Sweep){0};
                census->model = census->set->folders[i];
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

/* A finished log has all its rows, in order. */
static Status check_finished(const char *folder, LogReader *reader, Error *error)
{
    const Shard shard = reader->sweep.shard;
    int64_t count = 0;
    bool in_order = true;
    for (Row row;; count++) {
        TRY(log_next(reader, &row, error));
        if (row.run == 0) {
            break;
        }
        in_order = in_order && row.run == shard.number + count * shard.count;
    }
    if (!in_order || count != sweep_share(&reader->sweep)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is unfinished, with %" PRId64
                    " of its %" PRId64 " runs; run its command again",
                    folder, shard.number, shard.count, count, sweep_share(&reader->sweep));
    }
    return TARSUS_OK;
}

static Status check_shard(Census *census, const char *folder, LogReader *reader, Error *error)
{
    TRY(log_open(folder, reader, error));
    if (census->holders == NULL) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: a batch has only just begun there", folder);
    }
    const Shard shard = reader->sweep.shard;
    const char *difference = sweep_difference(census->sweep, &reader->sweep);
    if (difference == NULL && shard.count != census->sweep->shard.count) {
        difference = "it is split into another number of shards";
    }
    if (difference != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is from another sweep than %s (%s)", folder,
                    shard.number, shard.count, census->model, difference);
    }
    const char **holder = &census->holders[shard.number - 1];
    if (*holder != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: shard %" PRId64 "/%" PRId64 " is repeated; %s holds it too", folder,
                    shard.number, shard.count, *holder);
    }
    *holder = folder;
    return check_finished(folder, reader, error);
}

static void complain(Census *census, const Error *fault)
{
    census->set->complain(fault);
    census->faults++;
}

static Status take_census(Census *census, Error *error)
{
    Error fault;
    for (int i = 0; i < census->set->count; i++) {
        LogReader reader;
        const Status status = check_shard(census, census->set->folders[i], &reader, &fault);
        log_close(&reader);
        if (status == TARSUS_ERROR_INPUT) {
            complain(census, &fault);
        } else if (status != TARSUS_OK) {
            return FAIL(error, status, "%s", fault.message);
        }
    }
    const int64_t count = census->sweep->shard.count;
    for (int64_t i = 0; census->holders != NULL && i < count; i++) {
        if (census->holders[i] == NULL) {
            error_set(&fault, "shard %" PRId64 "/%" PRId64 " is missing", i + 1, count);
            complain(census, &fault);
        }
    }
    return census->faults == 0 ? TARSUS_OK
                               : FAIL(error, TARSUS_ERROR_ARGUMENT, "nothing was merged");
}

Status shards_check(const ShardSet *set, Sweep *whole, Error *error)
{
    *whole = (Sweep){0};
    Census census = {.set = set, .sweep = whole};
    TRY(elect_sweep(&census, error));
    if (census.model != NULL) {
        census.holders = calloc((size_t)whole->shard.count, sizeof *census.holders);
        if (census.holders == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    const Status status = take_census(&census, error);
    free(census.holders);
    whole->shard = (Shard){1, 1};
    return status;
}

static Status join_rows(LogReader *reader, const char *from, const char *to, Checkpoint *checkpoint,
                        Status (*go_on)(Error *error), Error *error)
{
    for (;;) {
        Row row;
        TRY(go_on(error));
        TRY(log_next(reader, &row, error));
        if (row.run == 0) {
            return TARSUS_OK;
        }
        bool held = false;
        TRY(checkpoint_holds(checkpoint, row.run, &held, error));
        if (!held && reader->sweep.files.count > 0 && row_has_summary(&row)) {
            TRY(run_files_copy(&reader->sweep, row.run, from, to, error));
        }
        if (!held) {
            TRY(checkpoint_add(checkpoint, &row, error));
        }
    }
}

Status shards_join(const char *from, const char *to, Checkpoint *checkpoint,
                   Status (*go_on)(Error *error), Error *error)
{
    LogReader reader;
    Status status = log_open(from, &reader, error);
    if (status == TARSUS_OK) {
        status = join_rows(&reader, from, to, checkpoint, go_on, error);
    }
    log_close(&reader);
    return status;
}
