/*
 * A parameter sweep: every scene run with every combination of the --vary values. This maps a run's
 * number to its scene and settings. Runs count from 1, with the scene changing slowest and the last
 * key fastest.
 */
#ifndef BATCH_SWEEP_H
#define BATCH_SWEEP_H

#include "base/buffer.h"
#include "base/string_list.h"
#include "batch/factor.h"

enum { MAX_RUNS = 100000000, MAX_FACTORS = 32, MAX_SHARDS = 100000 };

/* Shard K of N has the runs K, K + N, K + 2N and so on. A whole sweep is 1 of 1. */
typedef struct {
    int64_t number, count;
} Shard;

/* Starts zeroed. The members down to `shard` are what a batch folder records. */
typedef struct {
    StringList scenes;
    StringList settings, varied; /* As --set and --vary gave them. */
    StringList files;            /* The names of the files that each run writes. */
    uint64_t inputs;             /* A hash of all the files that the runs read. */
    uint64_t program;            /* A hash that differs between builds that walk differently. */
    Shard shard;

    Factor factors[MAX_FACTORS]; /* One for each of `varied`. */
    int64_t run_count;
    Arena arena;
} Sweep;

/* Which scene a run has, and which value of each factor. */
typedef struct {
    int scene;
    int64_t values[MAX_FACTORS];
} Combination;

/*
 * Parses `varied` into `factors`, and computes `run_count`. Fails for a bad --vary, or too many
 * runs.
 */
Status sweep_expand(Sweep *sweep, Error *error);

void sweep_free(Sweep *sweep);

/* What differs, in a few words, or NULL for the same sweep. The shard does not count. */
const char *sweep_difference(const Sweep *a, const Sweep *b);

Combination sweep_combination(const Sweep *sweep, int64_t run);

/*
 * The number of the run to execute at position `turn`, from 0, in an order that keeps runs with the
 * same terrain together, so that it is built once.
 */
int64_t sweep_run_at_turn(const Sweep *sweep, int64_t turn);

/* How many turns in a row are sure to have the same terrain. */
int64_t sweep_runs_per_terrain(const Sweep *sweep);

/* The shard's number of runs, and whether `run` is one of them. */
int64_t sweep_shard_run_count(const Sweep *sweep);
bool sweep_owns(const Sweep *sweep, int64_t run);

/* Adds each "KEY=VALUE" of the run to `settings`: those of --set, and then the varied ones. */
Status sweep_settings(const Sweep *sweep, int64_t run, Arena *arena, StringList *settings,
                      Error *error);

/* Adds the shell command that repeats the run. */
void sweep_put_command(Buffer *out, const Sweep *sweep, int64_t run);

/* Where the run's files go, in the batch at `folder`. NULL without memory. */
const char *sweep_run_folder(const Sweep *sweep, int64_t run, const char *folder, Arena *arena);

#define RUNS_FOLDER "runs"

#endif
