/*
 * A scheduler decides which feet lift when. One alternates two sets of legs, each lifting when it
 * needs to. The other follows a pattern of phases: see rig/gait_pattern.h.
 */
#ifndef WALKER_GAIT_SCHEDULER_H
#define WALKER_GAIT_SCHEDULER_H

#include "walker/gait/gait.h"

/* What the feet that wait for their turn ask of the body and of the swinging feet. */
typedef struct {
    /* For a swinging leg, the least room among the planted feet that wait for it to land. */
    double rooms[MAX_LEGS];
    double hurry_share; /* A swing hurries so as to end within this share of that room. */
    /* The travel that the body may make for each swing that the planted feet have yet to wait for.
     */
    double room_per_swing;
    double top_rate; /* The highest travel rate that keeps the pattern. */
} Waiting;

typedef struct {
    void (*lift_feet)(Gait *gait, const GaitContext *context, EventLog *event_log);
    void (*measure_waiting)(const Gait *gait, const Rig *rig, Waiting *waiting);
} Scheduler;

extern const Scheduler alternate_scheduler;
extern const Scheduler phase_scheduler;

#endif
