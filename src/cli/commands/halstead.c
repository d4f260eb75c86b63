/* `tarsus halstead`: prints the Halstead complexity measures of source files. */
#include "cli/command.h"
#include "cli/table_output.h"
#include "halstead/halstead_report.h"
#include "halstead/lexer.h"
#include "halstead/source_files.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    HalsteadReport report;
    ExitStatus result;
} HalsteadCommand;

static Status measure_file(void *context, const char *path, Error *error)
{
    HalsteadCommand *command = context;
    char *text = NULL;
    TRY(source_read(path, &text, error));
    Tokens tokens;
    Status status = tokens_read(text, language_of_path(path), &tokens, error);
    free(text);
    if (status == TARSUS_OK) {
        status = halstead_report_add(&command->report, path, &tokens, error);
    }
    tokens_free(&tokens);
    return status;
}

static void complain(void *context, const Error *error)
{
    HalsteadCommand *command = context;
    command->result = terminal_report(TARSUS_ERROR_INPUT, error);
}

static Status measure_all(const Arguments *arguments, HalsteadCommand *command, Error *error)
{
    Format format = FORMAT_TABLE;
    Status status = table_output_format(arguments, &format, error);
    SourceSearch search = {.visit = measure_file, .complain = complain, .context = command};
    for (int i = 0; i < arguments->operand_count && status == TARSUS_OK; i++) {
        status = source_search(&search, arguments->operands[i], error);
    }
    string_counts_free(&search.seen);
    TRY(status);
    TRY(text_table_check(&command->report.files, error));
    if (text_table_rows(&command->report.files) > 0) {
        Writer *writer = table_output_begin();
        TRY(halstead_report_write(&command->report, writer, format, error));
        return table_output_end(writer, error);
    }
    if (command->result == EXIT_DONE) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: no C, C++, Java or C# files here; name a file to measure it anyway",
                    arguments->operands[0]);
    }
    return TARSUS_OK;
}

static ExitStatus halstead(const Arguments *arguments)
{
    Error error;
    HalsteadCommand command = {
        .report = halstead_report_begin(arguments->values[OPTION_FUNCTIONS] != NULL,
                                        arguments->values[OPTION_TOKENS] != NULL)};
    const Status status = measure_all(arguments, &command, &error);
    halstead_report_free(&command.report);
    return status == TARSUS_OK ? command.result : terminal_report(status, &error);
}

static const OptionUse halstead_options[] = {
    {OPTION_FUNCTIONS, NULL, "Measure each function too"},
    {OPTION_TOKENS, NULL, "List the operators and operands that were counted"},
    FORMAT_OPTION_USE,
    {0},
};

const Command halstead_command = {
    .name = "halstead",
    .operands = "PATH...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Measure source code by Halstead's counts",
    .details = "PATH is a file or folder of C, C++, Java or C#, or - for standard input.\n"
               "n1 and n2 are the distinct operators and operands, and N1 and N2 their totals.\n"
               "A file that cannot be read is reported and left out, and the exit status is 2.",
    .options = halstead_options,
    .example = "echo 'int twice(int n) { return 2 * n; }' | tarsus halstead - --tokens",
    .run = halstead,
};
