#include "cli/times.h"

#include <stdlib.h>
#include <string.h>

#define RANGE_MARK ".."

/*
 * In steps. A range that falls short of its end by less than this has only a rounding error, so the
 * end is included.
 */
#define STEP_TOLERANCE 1e-6

Status times_add(Times *times, double from, double to, double step, Error *error)
{
    const double steps = floor(greater(to - from, 0) / step + STEP_TOLERANCE);
    if (steps >= MAX_FRAMES - times->count) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--at names more than %d times; take a shorter range or a longer step",
                    MAX_FRAMES);
    }
    for (int i = 0; i <= (int)steps; i++) {
        times->at[times->count++] = from + i * step;
    }
    return TARSUS_OK;
}

static bool take_word(const char **text, const char *word)
{
    *text += strspn(*text, " ");
    const bool found = strncmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

static bool take_number(const char **text, double *number)
{
    char *after = NULL;
    *number = strtod(*text, &after);
    const bool found = after != *text && isfinite(*number) && *number >= 0;
    /* "1..2" is not "1." and ".2". */
    *text = found && after[-1] == '.' && after[0] == '.' ? after - 1 : after;
    return found;
}

typedef struct {
    double from, to, step;
} TimeRange;

/* Parses one time or range. The caller has set `range->step` to the default. */
static bool take_range(const char **text, double end, TimeRange *range)
{
    range->from = end;
    if (!take_word(text, END_OF_RUN) && !take_number(text, &range->from)) {
        return false;
    }
    range->to = range->from;
    if (!take_word(text, RANGE_MARK)) {
        return true;
    }
    range->to = end;
    return (take_word(text, END_OF_RUN)
            || (take_number(text, &range->to) && range->to >= range->from))
        && (!take_word(text, ":") || (take_number(text, &range->step) && range->step > 0));
}

Status times_read(const char *text, double step, double end, Times *times, Error *error)
{
    times->count = 0;
    const char *at = text;
    for (TimeRange range = {.step = step}; take_range(&at, end, &range); range.step = step) {
        TRY(times_add(times, range.from, range.to, range.step, error));
        if (!take_word(&at, ",")) {
            if (*at == '\0') {
                return TARSUS_OK;
            }
            break;
        }
    }
    return FAIL(error, TARSUS_ERROR_ARGUMENT,
                "--at takes seconds from 0 up, such as 2.5 or 1,2,end or 4..6:0.25, not '%s'",
                text);
}
