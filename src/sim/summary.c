#include "sim/summary.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define KEY(member, type) #member, type, .offset = offsetof(Summary, member)

const Metric summary_metrics[SUMMARY_METRIC_COUNT] = {
    {KEY(status, METRIC_OUTCOME),
     "How the run ended: arrived, blocked, timeout, idle with no path, or driving with drive or "
     "wander."},
    {KEY(steps, METRIC_COUNT), "Steps simulated after the standing pose."},
    {KEY(time, METRIC_NUMBER), "Simulated seconds."},
    {KEY(distance, METRIC_NUMBER), "Length of the body's track, seen from above."},
    {KEY(footsteps, METRIC_COUNT), "Swings that ended with the foot planted."},
    {KEY(teleports, METRIC_COUNT), "Times that a foot was put in place without a swing."},
    {KEY(blocked_time, METRIC_NUMBER), "Seconds spent blocked."},
    {KEY(max_foot_slip, METRIC_NUMBER), "Furthest that a planted tip moved from where it landed."},
    {KEY(max_reach_error, METRIC_NUMBER), "Widest gap between a leg's tip and its foot's place."},
    {KEY(max_penetration, METRIC_NUMBER), "Deepest that the body box or a leg was in the world."},
    {KEY(min_body_height, METRIC_NUMBER), "Lowest height of the body above the feet's mean."},
    {KEY(max_body_height, METRIC_NUMBER), "Greatest height of the body above the feet's mean."},
    {KEY(duty_factor, METRIC_NUMBER), "Share of the time that a foot is planted, over all feet."},
    {KEY(min_stability_margin, METRIC_NUMBER),
     "Least distance of the body inside the outline of three or more planted feet.", true},
    {KEY(trajectory_hash, METRIC_HASH), "Hash of the body and every joint at every step."},
    {KEY(mean_speed, METRIC_NUMBER), "Distance over the time spent moving.", true},
    {KEY(stride_frequency, METRIC_NUMBER), "Cycles of a leg in a second of moving, over all legs.",
     true},
    {KEY(stride_length, METRIC_NUMBER), "Distance that the body moves in one cycle of a leg.",
     true},
    {KEY(unstable_share, METRIC_NUMBER),
     "Share of the time spent moving in which the body is not over three or more planted feet.",
     true},
    {KEY(min_leg_gap, METRIC_NUMBER), "Least distance between the surfaces of two legs."},
    {KEY(max_joint_speed, METRIC_NUMBER), "Fastest that a joint turned, in radians a second."},
    {KEY(body_jerk, METRIC_NUMBER),
     "Root mean square of the rate of change of the body's acceleration."},
};

const char *outcome_name(Outcome outcome)
{
    static const char *const names[OUTCOME_COUNT] = {[OUTCOME_ARRIVED] = "arrived",
                                                     [OUTCOME_BLOCKED] = "blocked",
                                                     [OUTCOME_TIMEOUT] = "timeout",
                                                     [OUTCOME_IDLE] = "idle",
                                                     [OUTCOME_DRIVING] = "driving"};
    return names[outcome];
}

double metric_number(const Metric *metric, const Summary *summary)
{
    const char *member = (const char *)summary + metric->offset;
    if (metric->type == METRIC_COUNT) {
        int64_t count = 0;
        memcpy(&count, member, sizeof count);
        return (double)count;
    }
    double number = 0;
    memcpy(&number, member, sizeof number);
    return number;
}

const char *metric_text(char text[DECIMAL_SHORT_MAX], const Metric *metric, const Summary *summary)
{
    switch (metric->type) {
    case METRIC_OUTCOME:
        snprintf(text, DECIMAL_SHORT_MAX, "%s", outcome_name(summary->status));
        break;
    case METRIC_HASH:
        snprintf(text, DECIMAL_SHORT_MAX, "%016" PRIx64, summary->trajectory_hash);
        break;
    case METRIC_COUNT:
    case METRIC_NUMBER:
        decimal_round_trip(text, metric_number(metric, summary));
        break;
    }
    return text;
}
