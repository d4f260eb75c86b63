/*
 * The gait: moves the feet, and tells the body how fast they let it go. A scheduler decides which
 * feet lift when: see scheduler.h.
 */
#ifndef WALKER_GAIT_GAIT_H
#define WALKER_GAIT_GAIT_H

#include "walker/body/body.h"
#include "walker/event_log.h"
#include "walker/gait/foot.h"

typedef struct {
    int count;
    Foot *feet; /* The owner of the gait keeps room for every leg of the rig. */
    GaitClock clock;
    double served[MAX_LEGS]; /* The number of each leg's latest turn, in a phased gait. */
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

/*
 * The mean of the feet `share` of the way through the tick, with a swinging foot on the straight
 * line of its step.
 */
Vec3 gait_mean(const Gait *gait, double share);

bool gait_is_planted(const Gait *gait);

#endif
