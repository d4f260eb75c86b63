/*
 * The table of the program's commands, from which dispatch, help, the man page and completion are
 * all made. Each command has a file in commands/ and a row in command.c.
 */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"
#include "cli/terminal.h"

/* How one command takes an option. */
typedef struct {
    OptionId id;
    const char *value; /* What the help calls the value, such as "FILE", or NULL for a flag. */
    const char *help;  /* NULL ends a list. */
} OptionUse;

#define SET_OPTION_USE                                                                             \
    {                                                                                              \
        OPTION_SET, "KEY=VALUE", "Change one key of the scene; may be repeated"                    \
    }

typedef struct {
    const char *name;
    const char *operands; /* As the help shows them. */
    int min_operands, max_operands;
    const char *summary;
    const char *details;
    void (*print_more_help)(void); /* May be NULL. */
    const OptionUse *options;      /* Beyond the common ones. May be NULL. */
    const char *example;           /* Lines of shell that work in an empty folder. */
    ExitStatus (*run)(const Arguments *arguments);
} Command;

extern const Command run_command, validate_command, heightmap_command, mesh_command, clip_command,
    shader_command, render_command, graph_command, plants_command, rivers_command, fly_command,
    batch_command, merge_command, check_command, bench_command, halstead_command, init_command,
    schema_command;

extern const OptionUse common_options[];

/* The command at `index`, or NULL past the last. */
const Command *command_at(int index);

Status command_find(const char *name, const Command **command, Error *error);

/* Fails for an option that the command does not take, or the wrong number of operands. */
Status command_check(const Command *command, const Arguments *arguments, Error *error);

#endif
