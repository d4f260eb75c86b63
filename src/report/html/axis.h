/* Chooses the range of a chart's axis, and round numbers for its ticks. */
#ifndef REPORT_HTML_AXIS_H
#define REPORT_HTML_AXIS_H

#include "report/html/markup.h"

#include <math.h>

typedef struct {
    double low, high;
} Interval;

#define INTERVAL_EMPTY ((Interval){HUGE_VAL, -HUGE_VAL})

/* Widens the range to hold `value`, if that is finite. */
static inline void interval_add(Interval *range, double value)
{
    if (isfinite(value)) {
        range->low = value < range->low ? value : range->low;
        range->high = value > range->high ? value : range->high;
    }
}

typedef struct {
    const char *title; /* May be NULL. */
    Interval range;    /* Of the data. It may be empty, or one value. */
    bool exact;        /* It ends where the range does, rather than at a tick beyond. */
    bool downward;     /* For a Y axis. */
    bool whole;        /* Ticks fall on whole numbers only. */
    double step;       /* Between ticks, or 0 for a round number that suits. */
    /* Categories, or NULL. Name i stands at i, `range` is ignored, and a Y axis runs downward. */
    const char *const *names;
    int name_count;
} Axis;

typedef struct {
    Interval range; /* What the axis shows. It is finite, and `low` is below `high`. */
    double step;
    double first; /* The first tick's value, divided by `step`. */
    int count;
} Ticks;

/*
 * Divides the range into at most `max_steps` steps, of 1, 2 or 5 times a power of ten. `max_steps`
 * must be at least 2.
 */
Ticks axis_ticks(const Axis *axis, int max_steps);

static inline double tick_value(const Ticks *ticks, int index)
{
    return (ticks->first + index) * ticks->step;
}

/* A tick's value, with enough digits to tell it from its neighbours. */
ShortNumber tick_label(const Ticks *ticks, int index);

#endif
