#include "cli/terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool terminal_is_live(FILE *stream)
{
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && (kind == NULL || strcmp(kind, "dumb") != 0);
}

static bool takes_colour(FILE *stream)
{
    const char *refused = getenv("NO_COLOR");
    return (refused == NULL || *refused == '\0') && terminal_is_live(stream);
}

void terminal_print(FILE *stream, TextStyle style, const char *format, ...)
{
    static const char *const codes[] = {[STYLE_PLAIN] = "\033[0m",
                                        [STYLE_BOLD] = "\033[1m",
                                        [STYLE_GOOD] = "\033[1;32m",
                                        [STYLE_WARNING] = "\033[1;33m",
                                        [STYLE_BAD] = "\033[1;31m"};
    const bool styled = takes_colour(stream);
    fputs(styled ? codes[style] : "", stream);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fputs(styled ? codes[STYLE_PLAIN] : "", stream);
}

void terminal_warn(const char *format, ...)
{
    fflush(stdout);
    terminal_print(stderr, STYLE_WARNING, "warning: ");
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

ExitStatus terminal_report(Status status, const Error *error)
{
    if (status == TARSUS_OK) {
        return EXIT_DONE;
    }
    fflush(stdout);
    /* Bad input begins with its FILE:LINE:COLUMN, where editors look for it. */
    if (status != TARSUS_ERROR_INPUT) {
        terminal_print(stderr, STYLE_BAD, "tarsus: ");
    }
    fprintf(stderr, "%s\n", error->message);
    return status == TARSUS_ERROR_INPUT || status == TARSUS_ERROR_ARGUMENT ? EXIT_BAD_INPUT
                                                                           : EXIT_SYSTEM;
}

const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}
