/*
 * A progress bar on standard error. It is drawn only on a terminal, and only once the work has
 * lasted long enough to need one.
 */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>

typedef struct {
    const char *label, *unit;
    double total;
    double next_draw; /* Seconds on the monotonic clock. */
    bool enabled, drawn;
} Progress;

Progress progress_begin(const char *label, double total, const char *unit, bool quiet);
void progress_show(Progress *progress, double done);

/* Wipes the bar. */
void progress_end(Progress *progress);

#endif
