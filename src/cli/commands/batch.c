/*
 * `tarsus batch`: runs scenes with every combination of some values, and resumes a stopped sweep.
 */
#include "batch/scene_list.h"
#include "cli/command.h"
#include "cli/commands/batch_end.h"
#include "cli/commands/batch_work.h"
#include "cli/folder_warnings.h"
#include "cli/interrupt.h"
#include "cli/outputs.h"
#include "export/run/recorder.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static Status read_shard(const char *text, Shard *shard, Error *error)
{
    *shard = (Shard){1, 1};
    if (text == NULL) {
        return TARSUS_OK;
    }
    char *end = NULL;
    shard->number = strtoll(text, &end, 10);
    shard->count = *end == '/' ? strtoll(end + 1, &end, 10) : 0;
    if (*end != '\0' || shard->number < 1 || shard->number > shard->count
        || shard->count > MAX_SHARDS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--shard takes K/N, with K from 1 to N and N at most %d, not '%s'", MAX_SHARDS,
                    text);
    }
    return TARSUS_OK;
}

/* A sweep carries on with the files that it began with, and `all` had no angles in version 0.1. */
static unsigned outputs_as_begun(const Arguments *arguments, unsigned outputs)
{
    if (outputs != OUTPUTS_ALL || strstr(arguments->values[OPTION_OUTPUTS], "angles") != NULL) {
        return outputs;
    }
    LogReader log;
    bool has_angles = log_open(arguments->values[OPTION_OUTPUT], &log, NULL) != TARSUS_OK;
    for (int i = 0; i < log.sweep.files.count; i++) {
        has_angles |= strcmp(log.sweep.files.items[i], recorder_file_name(OUTPUT_ANGLES, 0)) == 0;
    }
    log_close(&log);
    return has_angles ? outputs : outputs & ~(unsigned)OUTPUT_ANGLES;
}

static Status read_sweep(const Arguments *arguments, Sweep *sweep, unsigned *outputs, Error *error)
{
    Arena *arena = &sweep->arena;
    TRY(batch_needs_folder(arguments, error));
    TRY(read_shard(arguments->values[OPTION_SHARD], &sweep->shard, error));
    if (arguments->values[OPTION_OUTPUTS] != NULL) {
        TRY(outputs_parse(arguments->values[OPTION_OUTPUTS], outputs, error));
        *outputs = outputs_as_begun(arguments, *outputs);
    }
    for (int i = 0; *outputs != 0 && recorder_file_name(*outputs, i) != NULL; i++) {
        TRY(string_list_add(&sweep->files, arena, recorder_file_name(*outputs, i), error));
    }
    for (int i = 0; i < arguments->setting_count; i++) {
        TRY(string_list_add(&sweep->settings, arena, arguments->settings[i], error));
    }
    for (int i = 0; i < arguments->varied_count; i++) {
        TRY(string_list_add(&sweep->varied, arena, arguments->varied[i], error));
    }
    TRY(scene_list(arguments->operands, arguments->operand_count, arena, &sweep->scenes, error));
    return sweep_expand(sweep, error);
}

static void warn_of_values(const Sweep *sweep)
{
    for (const Factor *factor = sweep->factors; factor < sweep->factors + sweep->varied.count;
         factor++) {
        if (factor->short_range != NULL) {
            terminal_warn("--vary %s: '%s' stops short of its end; give it a STEP that gets there, "
                          "as in 1..2:0.25",
                          factor->key, factor->short_range);
        }
        if (factor->may_have_decimal_comma) {
            terminal_warn("--vary %s: the values are spaced as if one had " DECIMAL_COMMA_ADVICE,
                          factor->key);
        }
    }
}

static void warn_of_damage(const Checkpoint *checkpoint)
{
    const int64_t count = checkpoint_damaged_count(checkpoint);
    if (count > 0) {
        terminal_warn("%" PRId64 " run%s had files missing or cut short, and will be made again",
                      count, plural(count));
    }
}

static ExitStatus run_remaining(const BatchWorkDef *work)
{
    Error error;
    const int64_t kept = checkpoint_count(work->checkpoint);
    warn_of_stale_lod_csv(work->arguments->values[OPTION_OUTPUT], NULL);
    warn_of_values(work->sweep);
    warn_of_damage(work->checkpoint);
    int64_t terrains = 0;
    const Status status = batch_work(work, &terrains, &error);
    if (status != TARSUS_OK) {
        return batch_stopped(work->checkpoint, work->sweep, status, &error);
    }
    if (!work->arguments->quiet) {
        const int64_t made = sweep_shard_run_count(work->sweep) - kept;
        printf("made %" PRId64 " run%s on %" PRId64 " terrain%s", made, plural(made), terrains,
               plural(terrains));
        printf(kept > 0 ? ", and kept %" PRId64 " from before\n" : "\n", kept);
    }
    return batch_end(work->checkpoint, work->sweep, work->arguments);
}

static ExitStatus batch(const Arguments *arguments)
{
    Error error;
    Sweep sweep = {0};
    SweepInputs *inputs = NULL;
    BatchWorkDef work = {.arguments = arguments, .sweep = &sweep};
    Status status = read_sweep(arguments, &sweep, &work.outputs, &error);
    if (status == TARSUS_OK) {
        status = sweep_inputs_scan(&sweep, &inputs, &error);
    }
    work.inputs = inputs;
    interrupt_defer();
    if (status == TARSUS_OK) {
        status =
            checkpoint_open(arguments->values[OPTION_OUTPUT], &sweep, &work.checkpoint, &error);
    }
    const ExitStatus result =
        status == TARSUS_OK ? run_remaining(&work) : terminal_report(status, &error);
    checkpoint_close(work.checkpoint);
    sweep_inputs_destroy(inputs);
    sweep_free(&sweep);
    interrupt_deliver();
    return result;
}

static const OptionUse batch_options[] = {
    {OPTION_OUTPUT, "DIR", "The folder to write to, or to carry on in"},
    {OPTION_VARY, "KEY=VALUES", "Try each of these values of a key; may be repeated"},
    {OPTION_SHARD, "K/N", "Make only share K of N, for 'tarsus merge' to join"},
    {OPTION_OUTPUTS, "LIST", "Files for each run, as for 'tarsus run' (default: none)"},
    SET_OPTION_USE,
    {0},
};

const Command batch_command = {
    .name = "batch",
    .operands = "SCENE...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Run scenes with every combination of some values",
    .details = "SCENE is a file or a folder of them. VALUES is a,b,c, FROM..TO or FROM..TO:STEP,\n"
               "with both ends included and a STEP of 1 by default. It writes results.csv, with\n"
               "a row a run, and report.html. If it is stopped, the same command carries on. It\n"
               "exits with 1 if a run failed its `expect`, and with 2 if one could not be made.",
    .options = batch_options,
    .example = "tarsus init flat | tarsus batch - --vary spider.step_gap=1..1.4:0.2 -o out/gaps",
    .run = batch,
};
