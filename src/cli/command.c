#include "cli/command.h"

#include "base/scalar.h"
#include "cli/choice.h"

#include <string.h>

static const Command *const commands[] = {
    &run_command,      &validate_command, &heightmap_command, &mesh_command,   &clip_command,
    &shader_command,   &render_command,   &graph_command,     &plants_command, &rivers_command,
    &fly_command,      &batch_command,    &merge_command,     &check_command,  &bench_command,
    &halstead_command, &init_command,     &schema_command};

const OptionUse common_options[] = {
    {OPTION_THREADS, "N", "Threads to use (default: the cores available)"},
    {OPTION_QUIET, NULL, "Print only errors and what was asked for"},
    {OPTION_HELP, NULL, "Show this help"},
    {OPTION_VERSION, NULL, "Show the version"},
    {0},
};

const Command *command_at(int index)
{
    return (size_t)index < COUNT_OF(commands) ? commands[index] : NULL;
}

static const char *command_name(int index)
{
    return command_at(index) != NULL ? command_at(index)->name : NULL;
}

Status command_find(const char *name, const Command **command, Error *error)
{
    int index = 0;
    TRY(choose_name("command", name, strlen(name), command_name, &index, error));
    *command = commands[index];
    return TARSUS_OK;
}

static bool has_option(const OptionUse *uses, OptionId id)
{
    for (; uses != NULL && uses->help != NULL; uses++) {
        if (uses->id == id) {
            return true;
        }
    }
    return false;
}

Status command_check(const Command *command, const Arguments *arguments, Error *error)
{
    const char *name = command->name;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (arguments->values[id] != NULL && !has_option(command->options, id)
            && !has_option(common_options, id)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s takes no %s; see 'tarsus %s --help'",
                        name, options[id].name, name);
        }
    }
    if (arguments->operand_count < command->min_operands) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s needs %s; see 'tarsus %s --help'", name,
                    command->operands, name);
    }
    if (arguments->operand_count > command->max_operands) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "'%s' is one argument too many for %s; see 'tarsus %s --help'",
                    arguments->operands[command->max_operands], name, name);
    }
    return TARSUS_OK;
}
