/* Parses --at, the comma-separated times and ranges of times that `tarsus render` draws. */
#ifndef CLI_TIMES_H
#define CLI_TIMES_H

#include "export/run/film.h"

typedef struct {
    double at[MAX_FRAMES];
    int count;
} Times;

/* The word for the time at which the run ends. */
#define END_OF_RUN "end"

/*
 * Times are in seconds. A range with no step of its own takes `step`, and END_OF_RUN stands for
 * `end`.
 */
Status times_read(const char *text, double step, double end, Times *times, Error *error);

/* Adds `from`, and each `step` after it up to `to`. */
Status times_add(Times *times, double from, double to, double step, Error *error);

#endif
