/*
 * Prints the program's errors and warnings, in colour on a terminal, and maps errors to exit
 * statuses.
 */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "base/error.h"

#include <stdio.h>

/* In order of severity, so that the worst of several is the greatest. */
typedef enum { EXIT_DONE = 0, EXIT_UNMET = 1, EXIT_BAD_INPUT = 2, EXIT_SYSTEM = 3 } ExitStatus;

static inline ExitStatus worse_exit_status(ExitStatus a, ExitStatus b)
{
    return a > b ? a : b;
}

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_GOOD, STYLE_WARNING, STYLE_BAD } TextStyle;

/* Whether `stream` is a terminal that takes escape codes. */
bool terminal_is_live(FILE *stream);

/* Styled only on a live terminal, and never under NO_COLOR. */
__attribute__((format(printf, 3, 4))) void terminal_print(FILE *stream, TextStyle style,
                                                          const char *format, ...);

/* Warns that a result may not be what the user meant. Even --quiet prints it. */
__attribute__((format(printf, 1, 2))) void terminal_warn(const char *format, ...);

/* Shows the error, if `status` is one, and gives the exit status that goes with it. */
ExitStatus terminal_report(Status status, const Error *error);

/* The ending of a plural noun: "" for a count of 1, and otherwise "s". */
const char *plural(int64_t count);

#endif
