/* The range, the mean and the confidence interval of a stream of numbers, in constant memory. */
#ifndef BATCH_RUNNING_STATS_H
#define BATCH_RUNNING_STATS_H

#include "report/html/axis.h"

#include <stdint.h>

/* Starts zeroed. */
typedef struct {
    Interval range;
    double mean, squares; /* `squares` is the sum of the squared differences from the mean. */
    int64_t count;
} RunningStats;

/* Ignores a value that is not finite. */
void running_stats_add(RunningStats *running, double value);

/* NaN if it is empty. */
static inline double running_stats_mean(const RunningStats *running)
{
    return running->count > 0 ? running->mean : (double)NAN;
}

/* The 95% confidence interval of the mean, by Student's t. Both ends are NaN for under two values.
 */
Interval running_stats_interval(const RunningStats *running);

/* The same for values that are all 0 or 100, by Wilson's score, which stays within those. */
Interval running_stats_percent_interval(const RunningStats *running);

#endif
