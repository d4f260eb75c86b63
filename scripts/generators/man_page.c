/* Prints tarsus(1) from the tables of commands and options. Usage: man_page DATADIR */
#include "cli/help.h"

#include <stdlib.h>

static const char *const variables[][2] = {
    {"TARSUS_SIMD", "scalar, avx2, avx512 or neon forces that code path. No result depends on it."},
    {"NO_COLOR", "Any text in it turns colour off."},
    {0},
};

static const char *const statuses[][2] = {
    {"0", "Done. A blocked spider is a result too."},
    {"1", "An expect or a regression check failed."},
    {"2", "Bad usage or bad input."},
    {"3", "The system failed: the disk, memory or standard output. Earlier results are intact."},
    {0},
};

static const char *const folders[][2] = {
    {"/tarsus/scenes", "Example scenes. tarsus init prints them."},
    {"/tarsus/configs", "Presets for a scene's extends, and the JSON Schema."},
    {"/doc/tarsus", "The manual, with every key of a scene and the C library."},
    {0},
};

/* Shows each character as it is typed, so that commands can be copied. */
static void put_text(const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '.' && (at == text || at[-1] == '\n')) {
            fputs("\\&", stdout);
        }
        const char *escape = *at == '-' ? "\\-"
            : *at == '\\'               ? "\\e"
            : *at == '\''               ? "\\(aq"
            : *at == '`'                ? "\\(ga"
                                        : NULL;
        escape != NULL ? fputs(escape, stdout) : putchar(*at);
    }
}

static void put_line(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    put_text(text);
    puts(after);
}

static void put_list(const char *title, const char *prefix, const char *const items[][2])
{
    printf(".SH %s\n", title);
    for (; (*items)[0] != NULL; items++) {
        fputs(".TP\n\\fB", stdout);
        put_text(prefix);
        put_line("", (*items)[0], "\\fR");
        put_line("", (*items)[1], "");
    }
}

static void put_options(const OptionUse *use)
{
    for (; use != NULL && use->help != NULL; use++) {
        const Option *option = &options[use->id];
        fputs(".TP\n\\fB", stdout);
        if (option->letter != 0) {
            printf("\\-%c, ", option->letter);
        }
        put_text(option->name);
        put_line(use->value != NULL ? " \\fI" : "", use->value != NULL ? use->value : "", "\\fR");
        put_line("", use->help, "");
    }
}

static void put_example(const char *example)
{
    put_line(".RS\n.EX\n", example, "\n.EE\n.RE");
}

static void put_command(const Command *command)
{
    printf(".SS tarsus %s", command->name);
    put_line(*command->operands != '\0' ? " " : "", command->operands, "");
    put_line("", command->summary, ".");
    put_line("", command->details, "");
    if (command->print_more_help != NULL) {
        command->print_more_help();
    }
    put_options(command->options);
    puts(".PP\nExample:");
    put_example(command->example);
}

int main(int argc, char **argv)
{
    puts(".nr HY 0"); /* A name is never hyphenated. */
    printf(".TH TARSUS 1 \"\" \"tarsus %s\" \"User Commands\"\n.nh\n.ad l\n", tarsus_version());
    puts(".SH NAME\ntarsus \\- procedural spider locomotion, terrain and noise\n"
         ".SH SYNOPSIS\n\\fBtarsus\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]");
    put_line(".SH DESCRIPTION\n", HELP_SUMMARY, "");
    puts("SCENE is a JSON file, or \\- for standard input.\n"
         "Results go to standard output, and messages to standard error.\n.PP");
    put_example(HELP_EXAMPLE);
    puts(".SH OPTIONS\nEvery command takes these.");
    put_options(common_options);
    puts(".SH COMMANDS");
    for (int i = 0; command_at(i) != NULL; i++) {
        put_command(command_at(i));
    }
    put_list("EXIT STATUS", "", statuses);
    put_list("ENVIRONMENT", "", variables);
    put_list("FILES", argc > 1 ? argv[1] : "", folders);
    return fclose(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
