#include "cli/help.h"

#include <string.h>

enum { HELP_COLUMN = 26 };

/* Prints `text` at HELP_COLUMN, on a line that already has `width` characters. */
static void print_in_column(FILE *stream, int width, const char *text)
{
    fprintf(stream, "%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", text);
}

static void print_options(FILE *stream, const OptionUse *use)
{
    for (; use != NULL && use->help != NULL; use++) {
        const Option *option = &options[use->id];
        int width = option->letter != 0 ? fprintf(stream, "  -%c, %s", option->letter, option->name)
                                        : fprintf(stream, "      %s", option->name);
        if (use->value != NULL) {
            width += fprintf(stream, " %s", use->value);
        }
        print_in_column(stream, width, use->help);
    }
}

void help_overview(FILE *stream)
{
    fputs(HELP_SUMMARY "\n\n", stream);
    terminal_print(stream, STYLE_BOLD, "Usage:");
    fputs(" tarsus COMMAND [OPTIONS]\n", stream);
    terminal_print(stream, STYLE_BOLD, "\nCommands:\n");
    for (int i = 0; command_at(i) != NULL; i++) {
        const Command *command = command_at(i);
        const int width = fprintf(stream, "  %s %s", command->name, command->operands);
        print_in_column(stream, width, command->summary);
    }
    terminal_print(stream, STYLE_BOLD, "\nOptions:\n");
    print_options(stream, common_options);
    terminal_print(stream, STYLE_BOLD, "\nExample:\n");
    fputs("  " HELP_EXAMPLE "\n\n'tarsus COMMAND --help' says more about each.\n", stream);
}

void help_command(const Command *command)
{
    terminal_print(stdout, STYLE_BOLD, "Usage:");
    printf(" tarsus %s %s%s[OPTIONS]\n\n%s.\n%s\n", command->name, command->operands,
           *command->operands != '\0' ? " " : "", command->summary, command->details);
    if (command->print_more_help != NULL) {
        command->print_more_help();
    }
    terminal_print(stdout, STYLE_BOLD, "\nOptions:\n");
    print_options(stdout, command->options);
    print_options(stdout, common_options);
    terminal_print(stdout, STYLE_BOLD, "\nExample:\n");
    for (const char *line = command->example; *line != '\0';) {
        const int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
}
