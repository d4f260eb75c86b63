/* `tarsus halstead`: prints the Halstead complexity measures of source files, and holds them to
 * limits. */
#include "batch/factor.h"
#include "check/complexity_gate.h"
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/paths.h"
#include "cli/table_output.h"
#include "cli/verdicts.h"
#include "halstead/halstead_report.h"
#include "halstead/lexer.h"
#include "halstead/source_files.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    HalsteadReport report;
    ComplexityGate gate;
    StringList inputs; /* The files read, which --junit must not overwrite. */
    ExitStatus result;
} HalsteadCommand;

/* `text` is MEASURE=VALUE. */
static Status read_limit(const char *text, ComplexityGate *gate, Error *error)
{
    const size_t length = strcspn(text, "=");
    double limit = 0;
    if (text[length] != '=' || !read_decimal(text + length + 1, &limit) || limit < 0) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--max takes a measure and a number from 0 up, as in volume=1000, not '%s'",
                    text);
    }
    int index = 0;
    TRY(choose_name("measure", text, length, halstead_measure_name, &index, error));
    gate->is_limited[index] = true;
    gate->limits[index] = limit;
    return TARSUS_OK;
}

static Status set_up_gate(const Arguments *arguments, HalsteadCommand *command, Error *error)
{
    for (int i = 0; i < arguments->limit_count; i++) {
        TRY(read_limit(arguments->limits[i], &command->gate, error));
    }
    if (arguments->limit_count > 0) {
        command->report.judge = (HalsteadJudge){complexity_gate_judge, &command->gate};
    } else if (arguments->values[OPTION_JUNIT] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--junit needs a limit, such as --max volume=1000");
    }
    return junit_file_check(arguments->values[OPTION_JUNIT], error);
}

static Status give_verdicts(const Arguments *arguments, HalsteadCommand *command, Error *error)
{
    TestSuite suite;
    TRY(complexity_gate_suite(&command->gate, &suite, error));
    command->result = worse_exit_status(command->result, test_suite_print_failures(&suite));
    return junit_file_save(arguments->values[OPTION_JUNIT], &suite, &command->inputs, error);
}

static Status measure_file(void *context, const char *path, Error *error)
{
    HalsteadCommand *command = context;
    if (command->report.judge.see != NULL) {
        TRY(string_list_add(&command->inputs, &command->gate.texts, input_file(path), error));
    }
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
    complexity_gate_add_error(&command->gate, error->message);
}

static Status measure_all(const Arguments *arguments, HalsteadCommand *command, Error *error)
{
    Format format = FORMAT_TABLE;
    TRY(table_output_format(arguments, &format, error));
    TRY(set_up_gate(arguments, command, error));
    Status status = TARSUS_OK;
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
        status = table_output_end(writer, error);
    } else if (command->result == EXIT_DONE) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: no C, C++, Java or C# files here; name a file to measure it anyway",
                    arguments->operands[0]);
    }
    TRY(give_verdicts(arguments, command, error));
    return status;
}

static ExitStatus halstead(const Arguments *arguments)
{
    Error error;
    HalsteadCommand command = {
        .report = halstead_report_begin(arguments->values[OPTION_FUNCTIONS] != NULL,
                                        arguments->values[OPTION_TOKENS] != NULL)};
    const Status status = measure_all(arguments, &command, &error);
    halstead_report_free(&command.report);
    complexity_gate_free(&command.gate);
    return status == TARSUS_OK ? command.result : terminal_report(status, &error);
}

static const OptionUse halstead_options[] = {
    {OPTION_FUNCTIONS, NULL, "Measure each function too"},
    {OPTION_TOKENS, NULL, "List the operators and operands that were counted"},
    {OPTION_MAX, "MEASURE=VALUE", "Exit with 1 if a measure is higher; may be repeated"},
    {OPTION_JUNIT, "FILE", "Also write the verdicts of --max as JUnit XML"},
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
               "--max limits each file, or with --functions each function.\n"
               "A file that cannot be read is reported and left out, and the exit status is 2.",
    .options = halstead_options,
    .example = "echo 'int twice(int n) { return 2 * n; }' | tarsus halstead - --tokens",
    .run = halstead,
};
