#include "batch/batch_report.h"

#include "base/scalar.h"
#include "report/html/chart.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CHART_HEIGHT = 210, NAME_HEIGHT = 22, MAX_DOTS = 50, MAX_LABEL = 200, MAX_SCENES_NAMED = 8 };

/* As a fraction of the spacing between two rows of a chart. */
#define BAR_HALF_WIDTH 0.3

/* The measure's summary metric, or NULL if the measure is a percentage of the runs. */
static const Metric *metric_of(int measure)
{
    const bool is_metric = measure != MEASURE_FAILED && metric_is_number(&summary_metrics[measure]);
    return is_metric ? &summary_metrics[measure] : NULL;
}

static const char *measure_name(int measure)
{
    return metric_of(measure) != NULL ? metric_of(measure)->name
        : measure == MEASURE_FAILED   ? "failed, % of runs"
                                      : "arrived, % of runs";
}

static bool varies(const RunningStats *running)
{
    return running->count > 0 && running->range.low < running->range.high;
}

/* The range to draw for a measure. For a percentage of the runs, only the mean is meaningful. */
static Interval extent(const RunBin *bin, int measure)
{
    const RunningStats *running = &bin->measures[measure];
    const double mean = running_stats_mean(running);
    const bool has_range = running->count > 0 && metric_of(measure) != NULL;
    return has_range ? running->range : (Interval){mean, mean};
}

static Axis measure_axis(const BatchStats *stats, int measure)
{
    const Metric *metric = metric_of(measure);
    return (Axis){.range = stats->all.measures[measure].range,
                  .whole = metric != NULL && metric->type == METRIC_COUNT};
}

static int by_x(const void *a, const void *b)
{
    const Point *p = a;
    const Point *q = b;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

static const char *key_of(const Breakdown *by)
{
    return by->factor != NULL ? by->factor->key : "scene";
}

static void plot_numbers(Writer *writer, const BatchStats *stats, const Breakdown *by, int measure)
{
    Point means[MAX_NUMBER_BINS];
    Point lows[MAX_NUMBER_BINS];
    Point highs[MAX_NUMBER_BINS];
    size_t count = 0;
    bool whole = true;
    for (const RunBin *bin = by->bins; bin < by->bins + by->bin_count; bin++) {
        if (bin->measures[measure].count > 0) {
            const double x = running_stats_mean(&bin->values);
            whole = whole && bin->values.range.low == floor(bin->values.range.low);
            means[count] = (Point){x, running_stats_mean(&bin->measures[measure])};
            lows[count] = (Point){x, extent(bin, measure).low};
            highs[count++] = (Point){x, extent(bin, measure).high};
        }
    }
    qsort(means, count, sizeof(Point), by_x);
    qsort(lows, count, sizeof(Point), by_x);
    qsort(highs, count, sizeof(Point), by_x);
    const ChartDef def = {.title = measure_name(measure),
                          .height = CHART_HEIGHT,
                          .x = {.title = key_of(by), .range = by->range, .whole = whole},
                          .y = measure_axis(stats, measure)};
    const Chart chart = chart_begin(writer, &def);
    chart_band(&chart, lows, highs, count, INK_BLUE);
    chart_line(&chart, means, count, INK_BLUE);
    if (count <= MAX_DOTS) {
        chart_scatter(&chart, means, count, INK_BLUE);
    }
    chart_end(&chart);
}

static void label_bin(char label[MAX_LABEL], const Sweep *sweep, const Breakdown *by, int bin)
{
    const int64_t first = (bin * by->value_count + by->bin_count - 1) / by->bin_count;
    const int64_t end = ((bin + 1) * by->value_count + by->bin_count - 1) / by->bin_count;
    char digits[DECIMAL_SHORT_MAX];
    const char *name =
        by->factor != NULL ? factor_value(by->factor, first, digits) : sweep->scenes.items[first];
    /* Drop a scene's folder, since a chart truncates long names at the end, where they differ. */
    const char *slash = by->factor == NULL ? strrchr(name, '/') : NULL;
    snprintf(label, MAX_LABEL, end - first > 1 ? "%s and %" PRId64 " more" : "%s",
             slash != NULL ? slash + 1 : name, end - first - 1);
}

static void plot_names(Writer *writer, const BatchStats *stats, const Breakdown *by, int measure)
{
    char labels[MAX_NAME_BINS][MAX_LABEL];
    const char *names[MAX_NAME_BINS];
    for (int i = 0; i < by->bin_count; i++) {
        label_bin(labels[i], stats->sweep, by, i);
        names[i] = labels[i];
    }
    ChartDef def = {.title = measure_name(measure),
                    .x = measure_axis(stats, measure),
                    .y = {.names = names, .name_count = by->bin_count}};
    def.height = chart_height_for(&def, NAME_HEIGHT * by->bin_count);
    const Chart chart = chart_begin(writer, &def);
    Point means[MAX_NAME_BINS];
    for (int i = 0; i < by->bin_count; i++) {
        means[i] = (Point){running_stats_mean(&by->bins[i].measures[measure]), i};
        if (isfinite(means[i].x)) {
            chart_box(&chart, extent(&by->bins[i], measure),
                      (Interval){i - BAR_HALF_WIDTH, i + BAR_HALF_WIDTH}, SWATCH_PALE, INK_BLUE,
                      NULL);
        }
    }
    chart_scatter(&chart, means, (size_t)by->bin_count, INK_BLUE);
    chart_end(&chart);
}

static void write_breakdown(Writer *writer, const BatchStats *stats, const Breakdown *by)
{
    char title[MAX_LABEL];
    snprintf(title, sizeof title, "By %s", key_of(by));
    section_begin(writer, title,
                  by->value_count > by->bin_count ? "Neighbouring values are taken together."
                                                  : NULL);
    group_begin(writer, GROUP_KEYS);
    page_key(writer, by->numeric ? SWATCH_LINE : SWATCH_DOT, INK_BLUE, "mean of the runs");
    page_key(writer, SWATCH_PALE, INK_BLUE, "least to greatest");
    group_end(writer);
    group_begin(writer, GROUP_COLUMNS);
    for (int measure = 0; measure < MEASURE_COUNT; measure++) {
        /* Time is always plotted, so that every key has at least one chart. */
        const bool is_time = strcmp(measure_name(measure), "time") == 0;
        if (is_time || varies(&stats->all.measures[measure])) {
            (by->numeric ? plot_numbers : plot_names)(writer, stats, by, measure);
        }
    }
    group_end(writer);
    section_end(writer);
}

static void write_count(Writer *writer, const char *label, int64_t count, Ink ink)
{
    if (count > 0) {
        page_tile(writer, label, short_number((double)count, 1).text, ink);
    }
}

static void write_strings(Writer *writer, const char *label, const StringList *strings,
                          int max_count)
{
    for (int i = 0; i < strings->count && i <= max_count; i++) {
        char rest[MAX_LABEL];
        snprintf(rest, sizeof rest, "and %d more", strings->count - max_count);
        table_row(writer);
        table_text(writer, label, INK_GREY);
        table_text(writer, i < max_count ? strings->items[i] : rest, INK_PLAIN);
    }
}

static void write_sweep(Writer *writer, const BatchStats *stats)
{
    static const Ink inks[OUTCOME_COUNT] = {[OUTCOME_ARRIVED] = INK_GREEN,
                                            [OUTCOME_BLOCKED] = INK_ORANGE,
                                            [OUTCOME_TIMEOUT] = INK_ORANGE,
                                            [OUTCOME_IDLE] = INK_PLAIN};
    const Sweep *sweep = stats->sweep;
    section_begin(writer, "The sweep", NULL);
    group_begin(writer, GROUP_TILES);
    write_count(writer, "runs", sweep_shard_run_count(sweep), INK_PLAIN);
    for (Outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        write_count(writer, outcome_name(outcome), stats->outcomes[outcome], inks[outcome]);
    }
    write_count(writer, "failed an expect", stats->kinds[ROW_UNMET], INK_RED);
    write_count(writer, "could not run", stats->kinds[ROW_REFUSED] + stats->kinds[ROW_FAILED],
                INK_RED);
    group_end(writer);
    table_begin(writer, (const char *[]){"Argument", "Value"}, 2);
    write_strings(writer, "scene", &sweep->scenes, MAX_SCENES_NAMED);
    write_strings(writer, "--set", &sweep->settings, sweep->settings.count);
    write_strings(writer, "--vary", &sweep->varied, sweep->varied.count);
    table_end(writer);
    section_end(writer);
}

static void write_metrics(Writer *writer, const BatchStats *stats)
{
    static const char *const headings[] = {"Metric", ">Least", ">Mean", ">Greatest", "Meaning"};
    section_begin(writer, "Metrics", "Those that differ between runs are plotted below.");
    table_begin(writer, headings, COUNT_OF(headings));
    for (int i = 0; i < MEASURE_COUNT; i++) {
        if (metric_of(i) != NULL) {
            table_row(writer);
            table_text(writer, summary_metrics[i].name, INK_PLAIN);
            table_number(writer, extent(&stats->all, i).low);
            table_number(writer, running_stats_mean(&stats->all.measures[i]));
            table_number(writer, extent(&stats->all, i).high);
            table_text(writer, summary_metrics[i].help, INK_GREY);
        }
    }
    table_end(writer);
    section_end(writer);
}

static Status write_failures(Writer *writer, const BatchStats *stats, Error *error)
{
    static const char *const headings[] = {">Run", "What went wrong, and the command to repeat it"};
    section_begin(writer, "Failures",
                  batch_stats_failures(stats) > stats->failure_count
                      ? "These are the first. results.csv has them all."
                      : NULL);
    table_begin(writer, headings, COUNT_OF(headings));
    bool failed = false;
    for (int i = 0; i < stats->failure_count; i++) {
        Buffer command = {0};
        sweep_put_command(&command, stats->sweep, stats->failures[i].run);
        table_row(writer);
        table_number(writer, (double)stats->failures[i].run);
        markup(writer, "<td><span class='%s'>%s</span><br><code>%s</code></td>", ink_class(INK_RED),
               stats->failures[i].message, buffer_text(&command));
        failed = failed || command.failed;
        buffer_free(&command);
    }
    table_end(writer);
    section_end(writer);
    return failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status batch_report_write(Writer *writer, const BatchStats *stats, Error *error)
{
    const Sweep *sweep = stats->sweep;
    char kind[MAX_LABEL];
    char scenes[MAX_LABEL];
    snprintf(kind, sizeof kind,
             sweep->shard.count > 1 ? "Tarsus batch, shard %d of %d" : "Tarsus batch",
             (int)sweep->shard.number, (int)sweep->shard.count);
    snprintf(scenes, sizeof scenes, "%d scenes", sweep->scenes.count);
    page_begin(writer, kind, sweep->scenes.count == 1 ? sweep->scenes.items[0] : scenes);
    write_sweep(writer, stats);
    if (stats->kinds[ROW_DONE] + stats->kinds[ROW_UNMET] > 0) {
        write_metrics(writer, stats);
        for (int i = sweep->scenes.count > 1 ? 0 : 1; i <= sweep->varied.count; i++) {
            write_breakdown(writer, stats, &stats->breakdowns[i]);
        }
    }
    if (stats->failure_count > 0) {
        TRY(write_failures(writer, stats, error));
    }
    page_end(writer);
    return TARSUS_OK;
}
