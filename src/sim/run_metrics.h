/* Measures a run from its poses, as an onlooker would: it trusts nothing that the walker meant. */
#ifndef SIM_RUN_METRICS_H
#define SIM_RUN_METRICS_H

#include "sim/summary.h"
#include "sim/support_polygon.h"
#include "world/world.h"

typedef struct {
    Summary totals;
    Vec3 position;          /* The body's, at the last step. */
    Vec3 anchors[MAX_LEGS]; /* Where each planted tip came down. */
    uint64_t anchored;      /* A bit for each leg that has stayed planted since. */
    uint64_t outlined;      /* The same for the feet that `outline` was drawn round, or 0. */
    Outline outline;
    int64_t planted_feet, feet, blocked_steps;
    double slip2, reach_error2;
} Meter;

void meter_start(Meter *meter, const Pose *pose);

/* Once for each step, step 0 too. */
void meter_add(Meter *meter, const World *world, Vec3 body_box, const Pose *pose,
               const Notice notices[], int notice_count);

/* The ground has moved, and feet that go with it have not slipped. */
void meter_forget_anchors(Meter *meter);

/* All but the status, the steps and the time. */
Summary meter_read(const Meter *meter, double rate);

#endif
