#include "cli/speed_check.h"

#include "batch/factor.h"
#include "cli/interrupt.h"
#include "cli/paths.h"
#include "cli/table_output.h"
#include "cli/verdicts.h"
#include "io/path.h"
#include "io/regular_file.h"
#include "noise_study/gate/speed_baseline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CASE_NAME_SIZE = 32, FINDING_SIZE = 512 };

typedef struct {
    const Arguments *arguments;
    const char *path; /* Of the baseline. */
    bool update;
    double tolerance;
    Format format;
    SpeedRecord now, before; /* With --update, `before` is empty. */
    TestCase cases[MAX_SPEED_RATIOS];
    char names[MAX_SPEED_RATIOS][CASE_NAME_SIZE], findings[MAX_SPEED_RATIOS][FINDING_SIZE];
} SpeedCheck;

static const Column columns[] = {
    {"noise", "noise", COLUMN_TEXT, 0},         {"dims", "dims", COLUMN_COUNT, 0},
    {"layout", "layout", COLUMN_TEXT, 0},       {"ratio", "time / reference", COLUMN_NUMBER, 4},
    {"baseline", "baseline", COLUMN_NUMBER, 4}, {"slowdown", "now / baseline", COLUMN_NUMBER, 2},
    {"result", "result", COLUMN_TEXT, 0}};

static Status read_options(SpeedCheck *check, Error *error)
{
    const char *const *values = check->arguments->values;
    const char *tolerance = values[OPTION_TOLERANCE];
    if (tolerance != NULL
        && (!read_decimal(tolerance, &check->tolerance) || check->tolerance < 0)) {
        return FAIL(
            error, TARSUS_ERROR_ARGUMENT,
            "--tolerance takes a number from 0 up, such as 0.5 for 50%% more time, not '%s'",
            tolerance);
    }
    if (values[OPTION_OUTPUT] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "-o saves the study, which --baseline does not run; leave one of them out");
    }
    if (is_standard_stream(check->path) || *path_name(check->path) == '\0'
        || is_folder(check->path)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--baseline needs a file, such as speed.json, not '%s'", check->path);
    }
    TRY(table_output_format(check->arguments, &check->format, error));
    return junit_file_check(values[OPTION_JUNIT], error);
}

static Status save_baseline(const SpeedCheck *check, Error *error)
{
    char *text = NULL;
    TRY(speed_baseline_text(&check->now, &text, error));
    AtomicDir *folder = NULL;
    interrupt_defer();
    Status status = share_parent(check->path, &folder, error);
    if (status == TARSUS_OK) {
        status = atomic_dir_add_text(folder, path_name(check->path), text, error);
    }
    if (status == TARSUS_OK) {
        status = atomic_dir_commit(folder, error);
    }
    atomic_dir_close(folder);
    interrupt_deliver();
    free(text);
    return status;
}

/* Without --noise or --dims, the baseline says which to measure. */
static void follow_baseline(const SpeedCheck *check, StudyDef *def)
{
    StudyDef recorded = {0};
    for (int i = 0; i < check->before.count; i++) {
        recorded.kinds[check->before.cases[i].noise.kind] = true;
        recorded.dims[check->before.cases[i].noise.dims - 1] = true;
    }
    if (check->arguments->values[OPTION_NOISE] == NULL) {
        memcpy(def->kinds, recorded.kinds, sizeof def->kinds);
    }
    if (check->arguments->values[OPTION_DIMS] == NULL) {
        memcpy(def->dims, recorded.dims, sizeof def->dims);
    }
}

static Status compare(SpeedCheck *check, StudyDef *def, Error *error)
{
    TRY(speed_baseline_read(check->path, &check->before, error));
    follow_baseline(check, def);
    check->now = speed_record_plan(def);
    if (check->now.count == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: the baseline has no case that --noise and --dims allow", check->path);
    }
    for (const SpeedRatio *at = check->now.cases; at < check->now.cases + check->now.count; at++) {
        if (speed_record_find(&check->before, at) == NULL) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "%s: the baseline has no %dD %s noise; record it with --update",
                        check->path, at->noise.dims, noise_kind_name(at->noise.kind));
        }
    }
    if (strcmp(check->now.cpu, check->before.cpu) != 0) {
        terminal_warn("%s was recorded on another CPU (%s), where the ratios may differ",
                      check->path, check->before.cpu);
    }
    return speed_record_challenge(&check->now, def, &check->before, check->tolerance, error);
}

static Status record(SpeedCheck *check, const StudyDef *def, Error *error)
{
    TRY(speed_baseline_check_replaceable(check->path, error));
    check->now = speed_record_plan(def);
    TRY(speed_record_measure(&check->now, def, error));
    return save_baseline(check, error);
}

static void judge_case(SpeedCheck *check, int index)
{
    const SpeedRatio *now = &check->now.cases[index];
    const SpeedRatio *before = speed_record_find(&check->before, now);
    char *finding = check->findings[index];
    snprintf(check->names[index], CASE_NAME_SIZE, "%s %dD %s", noise_kind_name(now->noise.kind),
             now->noise.dims, layout_name(now->layout));
    check->cases[index] = (TestCase){check->names[index], CASE_PASSED, finding, 0};
    if (before == NULL || !speed_has_regressed(now, before, check->tolerance)) {
        return;
    }
    check->cases[index].result = CASE_FAILED;
    const int length =
        snprintf(finding, FINDING_SIZE,
                 "it takes %.3g times as long as in the baseline, and the limit is %.3g",
                 now->ratio / before->ratio, 1 + check->tolerance);
    if (strcmp(check->now.simd, check->before.simd) != 0) {
        snprintf(finding + length, FINDING_SIZE - (size_t)length,
                 "; the code path was %s, and is now %s", check->before.simd, check->now.simd);
    }
}

static void add_row(TextTable *table, const SpeedCheck *check, int index)
{
    const SpeedRatio *now = &check->now.cases[index];
    const SpeedRatio *before = speed_record_find(&check->before, now);
    const double recorded = before != NULL ? before->ratio : (double)NAN;
    const char *result = check->cases[index].result == CASE_FAILED ? "failed" : "passed";
    text_table_text(table, noise_kind_name(now->noise.kind));
    text_table_number(table, now->noise.dims);
    text_table_text(table, layout_name(now->layout));
    text_table_number(table, now->ratio);
    text_table_number(table, recorded);
    text_table_number(table, now->ratio / recorded);
    text_table_text(table, check->update ? "recorded" : result);
}

static Status print_cases(const SpeedCheck *check, Error *error)
{
    TextTable table = TEXT_TABLE_OF(columns);
    for (int i = 0; i < check->now.count; i++) {
        add_row(&table, check, i);
    }
    Status status = text_table_check(&table, error);
    if (status == TARSUS_OK) {
        const bool is_json = check->format == FORMAT_JSON;
        Writer *writer = table_output_begin();
        writer_text(writer, is_json ? "{\n  \"cases\": " : "");
        text_table_write(writer, &table, check->format);
        writer_text(writer, is_json ? "\n}\n" : "");
        status = table_output_end(writer, error);
    }
    text_table_free(&table);
    return status;
}

Status speed_check(const Arguments *arguments, StudyDef def, ExitStatus *verdict, Error *error)
{
    const char *const *values = arguments->values;
    SpeedCheck check = {.arguments = arguments,
                        .path = values[OPTION_BASELINE],
                        .update = values[OPTION_UPDATE] != NULL,
                        .tolerance = DEFAULT_SPEED_TOLERANCE};
    TRY(read_options(&check, error));
    TRY(check.update ? record(&check, &def, error) : compare(&check, &def, error));
    for (int i = 0; i < check.now.count; i++) {
        judge_case(&check, i);
    }
    const bool prints = !arguments->quiet || values[OPTION_FORMAT] != NULL;
    const Status printed = prints ? print_cases(&check, error) : TARSUS_OK;
    const TestSuite suite = {"bench", check.cases, check.now.count};
    *verdict = test_suite_print_failures(&suite);
    const StringList inputs = {.items = &check.path, .count = 1};
    TRY(junit_file_save(values[OPTION_JUNIT], &suite, &inputs, error));
    return printed;
}
