#include "batch/breakdown_charts.h"

#include "base/scalar.h"
#include "report/html/chart.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHART_HEIGHT = 210,
    NAME_HEIGHT = 14, /* Of a row, and then more for each series in it. */
    SERIES_HEIGHT = 8,
    MAX_DOTS = 50,
    MAX_LABEL = 200
};

/* As shares of the spacing between two rows of a chart: all of a row's bars, and of that the gaps.
 */
#define BARS_WIDTH 0.75
#define BAR_GAP 0.2

static const char *measure_name(int measure)
{
    return measure_metric(measure) != NULL ? measure_metric(measure)->name
        : measure == MEASURE_FAILED        ? "failed, % of runs"
                                           : "arrived, % of runs";
}

static Interval interval_of(const RunBin *bin, int measure)
{
    const RunningStats *running = &bin->measures[measure];
    return measure_metric(measure) != NULL ? running_stats_interval(running)
                                           : running_stats_percent_interval(running);
}

/* Fits the means and their intervals, but leaves out values that no run came near. */
static Axis measure_axis(const BatchStats *stats, const Breakdown *by, int measure)
{
    const Interval all = stats->all.measures[measure].range;
    Axis axis = {.range = INTERVAL_EMPTY};
    for (int i = 0; i < by->along.bin_count * by->series.bin_count; i++) {
        const Interval interval = interval_of(&by->bins[i], measure);
        interval_add(&axis.range, running_stats_mean(&by->bins[i].measures[measure]));
        if (isfinite(interval.low)) {
            interval_add(&axis.range, greater(interval.low, all.low));
            interval_add(&axis.range, lesser(interval.high, all.high));
        }
    }
    return axis;
}

static int by_x(const void *a, const void *b)
{
    const Point *p = a;
    const Point *q = b;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

static const char *key_of(const Binning *binning)
{
    return binning->factor != NULL ? binning->factor->key : "scene";
}

static void plot_line(const Chart *chart, const Breakdown *by, int series, int measure)
{
    Point means[MAX_NUMBER_BINS];
    Point lows[MAX_NUMBER_BINS];
    Point highs[MAX_NUMBER_BINS];
    size_t count = 0;
    for (int i = 0; i < by->along.bin_count; i++) {
        const RunBin *bin = breakdown_bin(by, i, series);
        if (bin->measures[measure].count > 0) {
            const double x = running_stats_mean(&bin->values);
            means[count] = (Point){x, running_stats_mean(&bin->measures[measure])};
            lows[count] = (Point){x, interval_of(bin, measure).low};
            highs[count++] = (Point){x, interval_of(bin, measure).high};
        }
    }
    qsort(means, count, sizeof(Point), by_x);
    qsort(lows, count, sizeof(Point), by_x);
    qsort(highs, count, sizeof(Point), by_x);
    chart_band(chart, lows, highs, count, series_ink(series));
    chart_line(chart, means, count, series_ink(series));
    if (count <= MAX_DOTS) {
        chart_scatter(chart, means, count, series_ink(series));
    }
}

static void plot_numbers(Writer *writer, const BatchStats *stats, const Breakdown *by, int measure)
{
    bool whole = true;
    for (int i = 0; i < by->along.bin_count * by->series.bin_count; i++) {
        whole = whole && by->bins[i].values.range.low == floor(by->bins[i].values.range.low);
    }
    const ChartDef def = {
        .title = measure_name(measure),
        .height = CHART_HEIGHT,
        .x = {.title = key_of(&by->along), .range = by->along.range, .whole = whole},
        .y = measure_axis(stats, by, measure)};
    const Chart chart = chart_begin(writer, &def);
    for (int series = 0; series < by->series.bin_count; series++) {
        plot_line(&chart, by, series, measure);
    }
    chart_end(&chart);
}

static void label_bin(char label[MAX_LABEL], const Sweep *sweep, const Binning *by, int bin)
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

static void plot_bars(const Chart *chart, const Breakdown *by, int series, int measure)
{
    const double spacing = BARS_WIDTH / by->series.bin_count;
    const double half = spacing * (1 - BAR_GAP) / 2;
    Point means[MAX_NAME_BINS];
    for (int i = 0; i < by->along.bin_count; i++) {
        const RunBin *bin = breakdown_bin(by, i, series);
        const double y = i - BARS_WIDTH / 2 + (series + 0.5) * spacing;
        means[i] = (Point){running_stats_mean(&bin->measures[measure]), y};
        chart_box(chart, interval_of(bin, measure), (Interval){y - half, y + half}, SWATCH_PALE,
                  series_ink(series), NULL);
    }
    chart_scatter(chart, means, (size_t)by->along.bin_count, series_ink(series));
}

static void plot_names(Writer *writer, const BatchStats *stats, const Breakdown *by, int measure)
{
    char labels[MAX_NAME_BINS][MAX_LABEL];
    const char *names[MAX_NAME_BINS];
    for (int i = 0; i < by->along.bin_count; i++) {
        label_bin(labels[i], stats->sweep, &by->along, i);
        names[i] = labels[i];
    }
    ChartDef def = {.title = measure_name(measure),
                    .x = measure_axis(stats, by, measure),
                    .y = {.names = names, .name_count = by->along.bin_count}};
    def.height = chart_height_for(
        &def, (NAME_HEIGHT + SERIES_HEIGHT * by->series.bin_count) * by->along.bin_count);
    const Chart chart = chart_begin(writer, &def);
    for (int series = 0; series < by->series.bin_count; series++) {
        plot_bars(&chart, by, series, measure);
    }
    chart_end(&chart);
}

static void write_legend(Writer *writer, const Sweep *sweep, const Breakdown *by)
{
    const SwatchKind swatch = by->along.numeric ? SWATCH_LINE : SWATCH_DOT;
    const bool is_pair = by->series.bin_count > 1;
    group_begin(writer, GROUP_KEYS);
    for (int series = 0; is_pair && series < by->series.bin_count; series++) {
        char value[MAX_LABEL];
        char label[2 * MAX_LABEL];
        label_bin(value, sweep, &by->series, series);
        snprintf(label, sizeof label, "%.100s = %s", key_of(&by->series), value);
        page_key(writer, swatch, series_ink(series), label);
    }
    if (!is_pair) {
        page_key(writer, swatch, series_ink(0), "mean of the runs");
    }
    page_key(writer, SWATCH_PALE, is_pair ? INK_GREY : series_ink(0), "95% interval of the mean");
    group_end(writer);
}

/* Some lengths, such as the gap between two hips, differ by rounding alone. */
static bool varies(const RunningStats *running)
{
    const double rounding = 1e-9;
    return running->count > 0
        && running->range.high - running->range.low > rounding * fabs(running->mean);
}

void breakdown_charts_write(Writer *writer, const BatchStats *stats, const Breakdown *by)
{
    char title[MAX_LABEL];
    snprintf(title, sizeof title, by->series.bin_count > 1 ? "By %s and %s" : "By %s",
             key_of(&by->along), key_of(&by->series));
    const bool is_binned = by->along.value_count > by->along.bin_count
        || by->series.value_count > by->series.bin_count;
    section_begin(writer, title, is_binned ? "Neighbouring values are taken together." : NULL);
    write_legend(writer, stats->sweep, by);
    group_begin(writer, GROUP_COLUMNS);
    for (int measure = 0; measure < MEASURE_COUNT; measure++) {
        /* Time is always plotted, so that every key has at least one chart. */
        const bool is_time = strcmp(measure_name(measure), "time") == 0;
        if (is_time || varies(&stats->all.measures[measure])) {
            (by->along.numeric ? plot_numbers : plot_names)(writer, stats, by, measure);
        }
    }
    group_end(writer);
    section_end(writer);
}
