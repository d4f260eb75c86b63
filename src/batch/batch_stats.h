/*
 * The statistics for a batch's report: the range, mean and spread of each metric, overall and
 * binned by each varied key and by pairs of them. They are accumulated a run at a time, in a fixed
 * amount of memory.
 */
#ifndef BATCH_BATCH_STATS_H
#define BATCH_BATCH_STATS_H

#include "batch/batch_log.h"
#include "batch/running_stats.h"

enum {
    MAX_NUMBER_BINS = 200,
    MAX_NAME_BINS = 40,
    MAX_SERIES = 6,
    MAX_PAIRED_KEYS = 4,
    MAX_PAIRS_OF_KEYS = MAX_PAIRED_KEYS * (MAX_PAIRED_KEYS - 1) / 2,
    MAX_LISTED_FAILURES = 1000,
    /*
     * A measure is a quantity that the report plots. The first ones have the indices of the
     * summary's metrics, with `status` standing for the percentage of runs that arrived.
     */
    MEASURE_FAILED = SUMMARY_METRIC_COUNT, /* The % of runs with an error. */
    MEASURE_COUNT
};

/* The runs with one value of a key, or with several neighbouring values. */
typedef struct {
    RunningStats values; /* Of the key, or their indices where they are not numbers. */
    RunningStats measures[MEASURE_COUNT];
} RunBin;

/* Sorts the values of a varied key, or the scenes, into bins. */
typedef struct {
    const Factor *factor; /* NULL for the scene. */
    int64_t value_count;
    bool numeric;
    Interval range; /* If numeric. */
    int bin_count;
} Binning;

/* The runs, grouped by the key along a chart's axis and by the key whose values are its series. */
typedef struct {
    Binning along;
    Binning series; /* Never numeric. With one bin, it stands for no key. */
    RunBin *bins;
} Breakdown;

static inline RunBin *breakdown_bin(const Breakdown *by, int along, int series)
{
    return &by->bins[series * by->along.bin_count + along];
}

typedef struct {
    int64_t run;
    const char *message;
} Failure;

typedef struct {
    const Sweep *sweep;
    int64_t kinds[ROW_KINDS], outcomes[OUTCOME_COUNT];
    RunBin all;
    Breakdown breakdowns[MAX_PAIRS_OF_KEYS + 1 + MAX_FACTORS]; /* The pairs, and then each key. */
    int breakdown_count;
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

/* The measure's summary metric, or NULL if the measure is a percentage of the runs. */
static inline const Metric *measure_metric(int measure)
{
    const bool is_metric = measure != MEASURE_FAILED && metric_is_number(&summary_metrics[measure]);
    return is_metric ? &summary_metrics[measure] : NULL;
}

#endif
