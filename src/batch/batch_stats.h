/*
 * The statistics for a batch's report: the minimum, mean and maximum of each metric, overall and
 * binned by each varied key. They are accumulated a run at a time, in a fixed amount of memory.
 */
#ifndef BATCH_BATCH_STATS_H
#define BATCH_BATCH_STATS_H

#include "batch/batch_log.h"
#include "report/html/axis.h"

enum {
    MAX_NUMBER_BINS = 200,
    MAX_NAME_BINS = 40,
    MAX_LISTED_FAILURES = 1000,
    /*
     * A measure is a quantity that the report plots. The first ones have the indices of the
     * summary's metrics, with `status` standing for the percentage of runs that arrived.
     */
    MEASURE_FAILED = SUMMARY_METRIC_COUNT, /* The % of runs with an error. */
    MEASURE_COUNT
};

typedef struct {
    Interval range;
    double sum;
    int64_t count;
} RunningStats;

/* The runs with one value of a key, or with several neighbouring values. */
typedef struct {
    RunningStats values; /* Of the key, or their indices where they are not numbers. */
    RunningStats measures[MEASURE_COUNT];
} RunBin;

/* The runs, grouped by their scene or by one varied key. */
typedef struct {
    const Factor *factor; /* NULL for the scene. */
    int64_t value_count;
    bool numeric;
    Interval range; /* If numeric. */
    RunBin *bins;
    int bin_count;
} Breakdown;

typedef struct {
    int64_t run;
    const char *message;
} Failure;

typedef struct {
    const Sweep *sweep;
    int64_t kinds[ROW_KINDS], outcomes[OUTCOME_COUNT];
    RunBin all;
    Breakdown breakdowns[1 + MAX_FACTORS]; /* The scene's, and then each key's. */
    Failure failures[MAX_LISTED_FAILURES]; /* The first ones. */
    int failure_count;
    Arena arena;
} BatchStats;

/* Free `stats` whatever the status. */
Status batch_stats_begin(BatchStats *stats, const Sweep *sweep, Error *error);
Status batch_stats_add(BatchStats *stats, const RunResult *row, Error *error);
void batch_stats_free(BatchStats *stats);

static inline int64_t batch_stats_failures(const BatchStats *stats)
{
    return stats->kinds[ROW_UNMET] + stats->kinds[ROW_REFUSED] + stats->kinds[ROW_FAILED];
}

/* NaN if it is empty. */
static inline double running_stats_mean(const RunningStats *running)
{
    return running->count > 0 ? running->sum / (double)running->count : (double)NAN;
}

#endif
