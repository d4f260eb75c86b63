#include "batch/running_stats.h"

#include "base/scalar.h"

#define NORMAL_975 1.959964 /* The normal distribution's 97.5th percentile. */
#define NO_INTERVAL ((Interval){(double)NAN, (double)NAN})

/* Welford's method. */
void running_stats_add(RunningStats *running, double value)
{
    if (isfinite(value)) {
        running->range = running->count++ == 0 ? INTERVAL_EMPTY : running->range;
        interval_add(&running->range, value);
        const double offset = value - running->mean;
        running->mean += offset / (double)running->count;
        running->squares += offset * (value - running->mean);
    }
}

/* The 97.5th percentile of Student's t. Beyond the table, Fisher's series is within 0.001. */
static double student_975(int64_t freedom)
{
    static const double few[] = {12.7062, 4.3027, 3.1824, 2.7764};
    static const double series[] = {NORMAL_975, 2.37227, 2.82250, 2.55585, 1.58953};
    if (freedom <= (int64_t)COUNT_OF(few)) {
        return few[freedom - 1];
    }
    double t = 0;
    for (size_t i = COUNT_OF(series); i-- > 0;) {
        t = t / (double)freedom + series[i];
    }
    return t;
}

Interval running_stats_interval(const RunningStats *running)
{
    if (running->count < 2) {
        return NO_INTERVAL;
    }
    const double count = (double)running->count;
    const double half =
        student_975(running->count - 1) * sqrt(running->squares / (count - 1) / count);
    return (Interval){running->mean - half, running->mean + half};
}

Interval running_stats_percent_interval(const RunningStats *running)
{
    if (running->count < 2) {
        return NO_INTERVAL;
    }
    const double share = running->mean / 100;
    const double weight = square(NORMAL_975) / (double)running->count;
    const double centre = share + weight / 2;
    const double half = sqrt(weight * (share * (1 - share) + weight / 4));
    return (Interval){100 * (centre - half) / (1 + weight), 100 * (centre + half) / (1 + weight)};
}
