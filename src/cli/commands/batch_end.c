#include "cli/commands/batch_end.h"

#include "batch/batch_report.h"
#include "batch/results_csv.h"
#include "cli/interrupt.h"
#include "cli/paths.h"

#include <inttypes.h>

enum { MAX_PRINTED_FAILURES = 5 };

typedef struct {
    Writer *table;
    BatchStats stats;
} ResultsWriter;

Status batch_needs_folder(const Arguments *arguments, Error *error)
{
    const char *folder = arguments->values[OPTION_OUTPUT];
    if (folder == NULL || is_standard_stream(folder)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s needs -o DIR, the folder to write to",
                    arguments->command);
    }
    return TARSUS_OK;
}

static Status take_row(void *context, const RunResult *row, Error *error)
{
    ResultsWriter *results = context;
    TRY(interrupt_check(error));
    results_write_row(results->table, results->stats.sweep, row);
    return batch_stats_add(&results->stats, row, error);
}

/* The table comes last, so that whoever sees it in the folder finds the rest there too. */
static Status write_results(Checkpoint *checkpoint, const Sweep *sweep, ResultsWriter *results,
                            Error *error)
{
    AtomicDir *folder = checkpoint_folder(checkpoint);
    Writer *page = NULL;
    TRY(batch_stats_begin(&results->stats, sweep, error));
    TRY(atomic_dir_add(folder, REPORT_NAME, &page, error));
    TRY(atomic_dir_add(folder, TABLE_NAME, &results->table, error));
    results_write_header(results->table, sweep);
    TRY(checkpoint_finish(checkpoint, take_row, results, error));
    TRY(batch_report_write(page, &results->stats, error));
    return atomic_dir_commit(folder, error);
}

static void print_counts(const BatchStats *stats, const char *folder)
{
    const Sweep *sweep = stats->sweep;
    printf("%" PRId64 " run%s", sweep_shard_run_count(sweep), plural(sweep_shard_run_count(sweep)));
    if (sweep->shard.count > 1) {
        printf(" of %" PRId64 ", as shard %" PRId64 "/%" PRId64, sweep->run_count,
               sweep->shard.number, sweep->shard.count);
    }
    const char *before = ":";
    for (Outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++) {
        if (stats->outcomes[outcome] > 0) {
            printf("%s %" PRId64 " %s", before, stats->outcomes[outcome], outcome_name(outcome));
            before = ",";
        }
    }
    const int64_t not_run = stats->kinds[ROW_REFUSED] + stats->kinds[ROW_FAILED];
    if (not_run > 0) {
        printf("%s %" PRId64 " could not run", before, not_run);
    }
    if (stats->kinds[ROW_UNMET] > 0) {
        printf("; %" PRId64 " failed an expect", stats->kinds[ROW_UNMET]);
    }
    printf("\n  wrote to %s: " TABLE_NAME " " REPORT_NAME " " LOG_NAME "%s\n", folder,
           sweep->files.count > 0 ? " " RUNS_FOLDER "/" : "");
}

static void print_failures(const BatchStats *stats)
{
    fflush(stdout);
    for (int i = 0; i < stats->failure_count && i < MAX_PRINTED_FAILURES; i++) {
        const Failure *failure = &stats->failures[i];
        Buffer command = {0};
        sweep_put_command(&command, stats->sweep, failure->run);
        terminal_print(stderr, STYLE_BAD, "run %" PRId64 ":", failure->run);
        fprintf(stderr, " %s\n  %s\n", failure->message, buffer_text(&command));
        buffer_free(&command);
    }
    const int64_t more = batch_stats_failures(stats) - MAX_PRINTED_FAILURES;
    if (more > 0) {
        fprintf(stderr, "and %" PRId64 " more, in the error column of " TABLE_NAME "\n", more);
    }
}

ExitStatus batch_end(Checkpoint *checkpoint, const Sweep *sweep, const Arguments *arguments)
{
    Error error;
    ResultsWriter results;
    const BatchStats *stats = &results.stats;
    const Status status = write_results(checkpoint, sweep, &results, &error);
    ExitStatus result = EXIT_DONE;
    if (status != TARSUS_OK) {
        result = batch_stopped(checkpoint, sweep, status, &error);
    } else {
        if (!arguments->quiet) {
            print_counts(stats, arguments->values[OPTION_OUTPUT]);
        }
        print_failures(stats);
        result = stats->kinds[ROW_FAILED] > 0 ? EXIT_SYSTEM
            : stats->kinds[ROW_REFUSED] > 0   ? EXIT_BAD_INPUT
            : stats->kinds[ROW_UNMET] > 0     ? EXIT_UNMET
                                              : EXIT_DONE;
    }
    batch_stats_free(&results.stats);
    return result;
}

ExitStatus batch_stopped(const Checkpoint *checkpoint, const Sweep *sweep, Status status,
                         const Error *error)
{
    const ExitStatus result = terminal_report(status, error);
    fprintf(stderr, "%" PRId64 " of %" PRId64 " runs are kept; the same command carries on\n",
            checkpoint_count(checkpoint), sweep_shard_run_count(sweep));
    return result;
}
