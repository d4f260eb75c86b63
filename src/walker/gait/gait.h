/* Which foot lifts when, and how fast it swings. */
#ifndef WALKER_GAIT_GAIT_H
#define WALKER_GAIT_GAIT_H

#include "walker/body/body.h"
#include "walker/event_log.h"
#include "walker/gait/swing.h"

typedef struct {
    bool planted;
    Foothold foothold; /* Where it stands, or will land. */
    Swing swing;
    double progress, progress_before; /* Through the swing, at this tick's end and start. */
    double knee_yield,
        knee_yield_before; /* Radians that the knee has been pushed from its plan, likewise. */
    Vec3 carried;          /* By the ground, in this tick. */
    double rate;           /* Progress in a second. */

    Vec3 aim;          /* Its target, on the plane of the feet. */
    double lag;        /* How far a planted foot is behind that. */
    double urgency;    /* A planted foot is due to step at 1. */
    double room;       /* The travel that the body can make before this foot must have lifted. */
    double reach_room; /* The same, were only the length of its leg to count. */
    double miss;       /* How far from its target it had to be put. */
    int rest;          /* Ticks before it may try to lift. */
    bool pinched;      /* The body had to wait for its bones. */
    int jammed_ticks;  /* Ticks for which its swing has been held back. */
    uint32_t random_searches; /* So far. Each draws other random numbers. */
    bool on_random_swing;     /* On a swing that was found by groping, which the body stops for. */
    bool redirected;          /* On a swing that an event has planned anew. */
    bool stuck;               /* Its last try found nowhere better to go. */
} Foot;

typedef struct {
    int count;
    Foot feet[MAX_LEGS];
} Gait;

/* All that the gait reads. */
typedef struct {
    const World *world;
    const Rig *rig;
    const Route *route;
    const Body *body;
    const Gait *gait;
    bool motion_nearby; /* Something near the spider moves. */
} GaitContext;

/* Starts a tick: lifts the feet that are due, swings them, and says what the body may do. */
void gait_begin_tick(Gait *gait, const GaitContext *context, EventLog *event_log,
                     LegSupport *support);

/* Ends it: plants the feet that have come down. */
void gait_end_tick(Gait *gait, EventLog *event_log);

/* Where a foot is, `share` of the way through the tick. */
LegTarget foot_leg_target(const Foot *foot, double share);

/* Where a foot is now, on the ground or in the air, as the start of a swing. */
Foothold foot_place(const Foot *foot, Vec3 up);

/* The feet's mean then, with a swinging one on the straight line of its step. */
Vec3 gait_mean(const Gait *gait, double share);

bool gait_is_planted(const Gait *gait);

/* From a foot to its target, along the plane of the feet. */
double foot_lag(const Foot *foot, const Posture *posture);

/* Plants a foot on `foothold` with no swing, and forgets all else about it. */
void foot_put(Foot *foot, const Rig *rig, const Posture *posture, int leg, Foothold foothold);

#endif
