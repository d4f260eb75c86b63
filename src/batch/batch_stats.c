#include "batch/batch_stats.h"

#include "base/scalar.h"

#include <string.h>

static void running_stats_add(RunningStats *running, double value)
{
    if (isfinite(value)) {
        running->range = running->count++ == 0 ? INTERVAL_EMPTY : running->range;
        interval_add(&running->range, value);
        running->sum += value;
    }
}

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

Status batch_stats_begin(BatchStats *stats, const Sweep *sweep, Error *error)
{
    *stats = (BatchStats){.sweep = sweep};
    for (int i = 0; i <= sweep->varied.count; i++) {
        Breakdown *by = &stats->breakdowns[i];
        by->factor = i > 0 ? &sweep->factors[i - 1] : NULL;
        by->value_count = i > 0 ? sweep->factors[i - 1].count : sweep->scenes.count;
        by->numeric = i > 0 && find_range(&sweep->factors[i - 1], &by->range);
        const int max_bins = by->numeric ? MAX_NUMBER_BINS : MAX_NAME_BINS;
        by->bin_count = by->value_count < max_bins ? (int)by->value_count : max_bins;
        by->bins = arena_zeroed(&stats->arena, (size_t)by->bin_count * sizeof(RunBin));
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

static void add_to(Breakdown *by, int64_t index, const RunResult *row)
{
    double value = (double)index;
    int bin = (int)(index * by->bin_count / by->value_count);
    if (by->numeric) {
        number_at(by->factor, index, &value);
        const double width = by->range.high - by->range.low;
        if (by->value_count > by->bin_count && width > 0) {
            bin = clamp_int((int)((value - by->range.low) / width * by->bin_count), 0,
                            by->bin_count - 1);
        }
    }
    running_stats_add(&by->bins[bin].values, value);
    add_measures(&by->bins[bin], row);
}

Status batch_stats_add(BatchStats *stats, const RunResult *row, Error *error)
{
    stats->kinds[row->kind]++;
    if (row_has_summary(row)) {
        stats->outcomes[row->summary.status]++;
    }
    add_measures(&stats->all, row);
    const Combination combination = sweep_combination(stats->sweep, row->run);
    add_to(&stats->breakdowns[0], combination.scene, row);
    for (int i = 0; i < stats->sweep->varied.count; i++) {
        add_to(&stats->breakdowns[i + 1], combination.values[i], row);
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
