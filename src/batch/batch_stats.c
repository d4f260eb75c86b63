#include "batch/batch_stats.h"

#include "base/scalar.h"

#include <string.h>

static bool number_at(const Factor *factor, int64_t index, double *number)
{
    char digits[DECIMAL_SHORT_MAX];
    return read_decimal(factor_value(factor, index, digits), number);
}

/*
 * Finds the range of a factor's values, from the ends of each item. Returns false unless all are
 * numbers.
 */
static bool find_range(const Factor *factor, Interval *range)
{
    *range = INTERVAL_EMPTY;
    for (int i = 0; i < factor->item_count; i++) {
        const bool is_last = i + 1 == factor->item_count;
        const int64_t end = is_last ? factor->count : factor->items[i + 1].start;
        double first = 0;
        double last = 0;
        if (!number_at(factor, factor->items[i].start, &first)
            || !number_at(factor, end - 1, &last)) {
            return false;
        }
        interval_add(range, first);
        interval_add(range, last);
    }
    return isfinite(range->high - range->low);
}

/* `key` is 0 for the scene, and from 1 for the varied keys. */
static Binning bin_key(const Sweep *sweep, int key)
{
    Binning binning = {.factor = key > 0 ? &sweep->factors[key - 1] : NULL};
    binning.value_count = key > 0 ? binning.factor->count : sweep->scenes.count;
    binning.numeric = key > 0 && find_range(binning.factor, &binning.range);
    return binning;
}

static Binning limit_bins(Binning binning, int most)
{
    binning.bin_count = binning.value_count < most ? (int)binning.value_count : most;
    return binning;
}

static bool is_seed(const Binning *key)
{
    const char *name = key->factor != NULL ? key->factor->key : "";
    const char *dot = strrchr(name, '.');
    return strcmp(dot != NULL ? dot + 1 : name, "seed") == 0;
}

/* Numbers go along the axis rather than names or seeds, and of two alike, the one with more values.
 */
static Breakdown pair_of(Binning a, Binning b)
{
    const int a_rank = is_seed(&a) ? 0 : 1 + a.numeric;
    const int b_rank = is_seed(&b) ? 0 : 1 + b.numeric;
    const bool is_a_along = a_rank != b_rank ? a_rank > b_rank : a.value_count >= b.value_count;
    Breakdown pair = {limit_bins(is_a_along ? a : b, MAX_NAME_BINS),
                      limit_bins(is_a_along ? b : a, MAX_SERIES), NULL};
    pair.series.numeric = false;
    return pair;
}

/* Seeds are there to be averaged over, so one is paired only if there is nothing else to pair. */
static void add_pairs(BatchStats *stats)
{
    Binning keys[MAX_PAIRED_KEYS];
    int count = 0;
    for (int seeds = 0; seeds < 2; seeds++) {
        const int most = seeds ? 2 : MAX_PAIRED_KEYS;
        for (int i = 0; i <= stats->sweep->varied.count && count < most; i++) {
            keys[count] = bin_key(stats->sweep, i);
            count += keys[count].value_count > 1 && is_seed(&keys[count]) == seeds;
        }
    }
    for (int a = 0; a < count; a++) {
        for (int b = a + 1; b < count; b++) {
            stats->breakdowns[stats->breakdown_count++] = pair_of(keys[a], keys[b]);
        }
    }
}

Status batch_stats_begin(BatchStats *stats, const Sweep *sweep, Error *error)
{
    *stats = (BatchStats){.sweep = sweep};
    add_pairs(stats);
    for (int i = sweep->scenes.count > 1 ? 0 : 1; i <= sweep->varied.count; i++) {
        const Binning key = bin_key(sweep, i);
        stats->breakdowns[stats->breakdown_count++] =
            (Breakdown){.along = limit_bins(key, key.numeric ? MAX_NUMBER_BINS : MAX_NAME_BINS),
                        .series = {.value_count = 1, .bin_count = 1}};
    }
    for (int i = 0; i < stats->breakdown_count; i++) {
        Breakdown *by = &stats->breakdowns[i];
        const size_t count = (size_t)by->along.bin_count * (size_t)by->series.bin_count;
        by->bins = arena_zeroed(&stats->arena, count * sizeof(RunBin));
        if (by->bins == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    return TARSUS_OK;
}

static void add_measures(RunBin *bin, const RunResult *row)
{
    const Summary *summary = &row->summary;
    running_stats_add(&bin->measures[MEASURE_FAILED], row->kind != ROW_DONE ? 100 : 0);
    const bool ran = row_has_summary(row);
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        if (ran && metric_is_number(metric)) {
            running_stats_add(&bin->measures[i], metric_number(metric, summary));
        } else if (metric->type == METRIC_OUTCOME) {
            running_stats_add(&bin->measures[i],
                              ran && summary->status == OUTCOME_ARRIVED ? 100 : 0);
        }
    }
}

/* The bin of a run. `value` becomes the key's, or its index if that is not a number. */
static int find_bin(const Binning *by, const Sweep *sweep, const Combination *run, double *value)
{
    const int64_t index =
        by->factor != NULL ? run->values[by->factor - sweep->factors] : run->scene;
    *value = (double)index;
    if (by->numeric) {
        number_at(by->factor, index, value);
        const double width = by->range.high - by->range.low;
        if (by->value_count > by->bin_count && width > 0) {
            return clamp_int((int)((*value - by->range.low) / width * by->bin_count), 0,
                             by->bin_count - 1);
        }
    }
    return (int)(index * by->bin_count / by->value_count);
}

static void add_to(const Breakdown *by, const Sweep *sweep, const Combination *run,
                   const RunResult *row)
{
    double value = 0;
    const int series = by->series.bin_count > 1 ? find_bin(&by->series, sweep, run, &value) : 0;
    RunBin *bin = breakdown_bin(by, find_bin(&by->along, sweep, run, &value), series);
    running_stats_add(&bin->values, value);
    add_measures(bin, row);
}

Status batch_stats_add(BatchStats *stats, const RunResult *row, Error *error)
{
    stats->kinds[row->kind]++;
    if (row_has_summary(row)) {
        stats->outcomes[row->summary.status]++;
    }
    add_measures(&stats->all, row);
    const Combination combination = sweep_combination(stats->sweep, row->run);
    for (int i = 0; i < stats->breakdown_count; i++) {
        add_to(&stats->breakdowns[i], stats->sweep, &combination, row);
    }
    if (row->kind == ROW_DONE || stats->failure_count == MAX_LISTED_FAILURES) {
        return TARSUS_OK;
    }
    const char *message = row->error.message;
    const Failure failure = {row->run, arena_text(&stats->arena, message, strlen(message))};
    stats->failures[stats->failure_count++] = failure;
    return failure.message != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

void batch_stats_free(BatchStats *stats)
{
    arena_free(&stats->arena);
}
