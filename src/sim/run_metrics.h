/*
 * Accumulates a run's summary (slip, penetration, stability and so on) from its poses alone, so
 * that it checks the walker rather than trusting it.
 */
#ifndef SIM_RUN_METRICS_H
#define SIM_RUN_METRICS_H

#include "sim/joint_turn_meter.h"
#include "sim/summary.h"
#include "sim/support_polygon.h"
#include "world/world.h"

/* Totals over the steps in which the spider is on its way: not idle, blocked or arrived. */
typedef struct {
    int64_t steps, legs, footsteps;
    int64_t standing_steps, unstable_steps; /* Outside climbs and jumps. */
} MovingTotals;

/* Backward differences of the body's position, from step to step. */
typedef struct {
    Vec3 first, second;
    double third2; /* The sum of the squares of the third. */
} BodyDifferences;

typedef struct {
    Summary totals;
    Vec3 position;          /* The body's, at the last step. */
    Vec3 anchors[MAX_LEGS]; /* Where each planted tip came down. */
    uint64_t anchored;      /* A bit for each leg that has stayed planted since. */
    uint64_t polygon_feet;  /* The same for the feet that `polygon` was built from, or 0. */
    SupportPolygon polygon;
    int64_t planted_feet, feet, blocked_steps;
    double slip2, reach_error2; /* The largest so far, squared. */
    int64_t step;               /* The number of poses so far, and so that of the next. */
    MovingTotals moving;
    BodyDifferences differences;
    JointTurnMeter turns;
} RunMetrics;

void run_metrics_start(RunMetrics *metrics, const Pose *pose);

/* Once for each step, step 0 too. */
void run_metrics_add(RunMetrics *metrics, const World *world, const SpiderDef *spider,
                     const Pose *pose, const WalkEvent events[], int event_count);

/* Call when the terrain has been replaced, so that feet that follow it do not count as slipping. */
void run_metrics_forget_anchors(RunMetrics *metrics);

/* All but the status, the steps and the time. */
Summary run_metrics_summary(const RunMetrics *metrics, double rate);

#endif
