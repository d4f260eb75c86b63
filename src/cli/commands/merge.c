/* `tarsus merge`: joins the shards of a batch into the results of the whole sweep. */
#include "batch/shards.h"
#include "cli/command.h"
#include "cli/commands/batch_end.h"
#include "cli/folder_warnings.h"
#include "cli/interrupt.h"

#include <limits.h>

static void complain(const Error *fault)
{
    terminal_report(TARSUS_ERROR_INPUT, fault);
}

static ExitStatus join(const Arguments *arguments, const Sweep *sweep, Checkpoint *checkpoint)
{
    Error error;
    warn_of_stale_lod_csv(arguments->values[OPTION_OUTPUT], NULL);
    Status status = TARSUS_OK;
    for (int i = 0; i < arguments->operand_count && status == TARSUS_OK; i++) {
        status = shards_join(arguments->operands[i], arguments->values[OPTION_OUTPUT], checkpoint,
                             interrupt_check, &error);
    }
    const Status flushed = checkpoint_flush(checkpoint, status == TARSUS_OK ? &error : NULL);
    status = status == TARSUS_OK ? flushed : status;
    return status == TARSUS_OK ? batch_end(checkpoint, sweep, arguments)
                               : batch_stopped(checkpoint, sweep, status, &error);
}

static ExitStatus merge(const Arguments *arguments)
{
    Error error;
    Sweep sweep = {0};
    Checkpoint *checkpoint = NULL;
    const ShardSet shards = {arguments->operands, arguments->operand_count, complain};
    Status status = batch_needs_folder(arguments, &error);
    if (status == TARSUS_OK) {
        status = shards_check(&shards, &sweep, &error);
    }
    interrupt_defer();
    if (status == TARSUS_OK) {
        status = checkpoint_open(arguments->values[OPTION_OUTPUT], &sweep, &checkpoint, &error);
    }
    const ExitStatus result =
        status == TARSUS_OK ? join(arguments, &sweep, checkpoint) : terminal_report(status, &error);
    checkpoint_close(checkpoint);
    sweep_free(&sweep);
    interrupt_deliver();
    return result;
}

static const OptionUse merge_options[] = {{OPTION_OUTPUT, "DIR", "The folder to write to"}, {0}};

const Command merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Join the shards of a batch",
    .details = "Each DIR is the folder of one 'tarsus batch --shard K/N', in any order. The files\n"
               "and the exit status are those of the whole batch on one machine. It names any\n"
               "shard that is missing, unfinished, damaged, repeated or from another sweep.",
    .options = merge_options,
    .example = "tarsus init hills | tarsus batch - --vary seed=1..4 --shard 1/2 -o out/shard-1\n"
               "tarsus init hills | tarsus batch - --vary seed=1..4 --shard 2/2 -o out/shard-2\n"
               "tarsus merge out/shard-1 out/shard-2 -o out/sweep",
    .run = merge,
};
