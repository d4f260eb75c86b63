#include "batch/batch_report.h"

#include "base/scalar.h"
#include "batch/breakdown_charts.h"
#include "report/html/page.h"

enum { MAX_LABEL = 200, MAX_SCENES_NAMED = 8 };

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
                                            [OUTCOME_IDLE] = INK_PLAIN,
                                            [OUTCOME_DRIVING] = INK_PLAIN};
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
        if (measure_metric(i) != NULL) {
            const RunningStats *all = &stats->all.measures[i];
            table_row(writer);
            table_text(writer, summary_metrics[i].name, INK_PLAIN);
            table_number(writer, all->count > 0 ? all->range.low : (double)NAN);
            table_number(writer, running_stats_mean(all));
            table_number(writer, all->count > 0 ? all->range.high : (double)NAN);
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
        for (int i = 0; i < stats->breakdown_count; i++) {
            breakdown_charts_write(writer, stats, &stats->breakdowns[i]);
        }
    }
    if (stats->failure_count > 0) {
        TRY(write_failures(writer, stats, error));
    }
    page_end(writer);
    return TARSUS_OK;
}
