/*
 * The metrics of a whole run, as summary.json holds them, and the table that gives their names,
 * types and help.
 */
#ifndef SIM_SUMMARY_H
#define SIM_SUMMARY_H

#include "base/decimal.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    OUTCOME_ARRIVED,
    OUTCOME_BLOCKED,
    OUTCOME_TIMEOUT,
    OUTCOME_IDLE,
    OUTCOME_DRIVING,
    OUTCOME_COUNT
} Outcome;

/* Each member but the last is the key of the same name in summary.json. */
typedef struct {
    Outcome status;
    int64_t steps;
    double time, distance;
    int64_t footsteps, teleports;
    double blocked_time;
    double max_foot_slip, max_reach_error, max_penetration;
    double min_body_height, max_body_height;
    double duty_factor;
    double min_stability_margin; /* NaN if three feet were never down at once. */
    uint64_t trajectory_hash;
    double mean_speed, stride_frequency, stride_length, unstable_share; /* NaN if it never moved. */
    double min_leg_gap, max_joint_speed, body_jerk;

    int unrecorded; /* How many of the last keys a stored summary is too old to have. */
} Summary;

typedef enum {
    METRIC_OUTCOME, /* An Outcome. */
    METRIC_COUNT,   /* An int64_t. */
    METRIC_NUMBER,  /* A double, where NaN means null. */
    METRIC_HASH     /* A uint64_t, shown as 16 hex digits. */
} MetricType;

typedef struct {
    const char *name;
    MetricType type;
    size_t offset; /* In a Summary. */
    const char *help;
    bool may_be_null;
} Metric;

enum {
    SUMMARY_METRIC_COUNT = 22,
    ORIGINAL_METRIC_COUNT = 15 /* Every stored summary has these. New metrics go at the end. */
};

/* In the order of summary.json. */
extern const Metric summary_metrics[SUMMARY_METRIC_COUNT];

/* How many metrics the summary has, from the first on. The rest are NaN. */
static inline int summary_metric_count(const Summary *summary)
{
    return SUMMARY_METRIC_COUNT - summary->unrecorded;
}

const char *outcome_name(Outcome outcome);

static inline bool metric_is_number(const Metric *metric)
{
    return metric->type == METRIC_COUNT || metric->type == METRIC_NUMBER;
}

/* The value of a METRIC_COUNT or a METRIC_NUMBER. */
double metric_number(const Metric *metric, const Summary *summary);

/* The value as summary.json has it, without quotes. Returns `text`. */
const char *metric_text(char text[DECIMAL_SHORT_MAX], const Metric *metric, const Summary *summary);

#endif
