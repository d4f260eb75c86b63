/* One foot, which is either in stance (planted) or in swing. */
#ifndef WALKER_GAIT_FOOT_H
#define WALKER_GAIT_FOOT_H

#include "walker/gait/swing.h"

/* Ticks that a foot stays down after landing, and after finding nowhere to go. */
enum { MIN_STANCE_TICKS = 3, STEP_RETRY_TICKS = 5 };

/* See foot_is_shut_in(). */
enum { SHUT_IN_FAILURES = 5 };

typedef struct {
    bool planted;
    Foothold foothold; /* Where it stands, or will land. */
    Swing swing;
    double progress, progress_before; /* 0 to 1 through the swing, at the tick's end and start. */
    double knee_yield, knee_yield_before; /* Extra swivel in radians, at the same moments. */
    Vec3 carried;                         /* How far moving ground has carried it in this tick. */
    double rate;                          /* Progress in a second. */

    Vec3 aim;             /* Its rest point half a stride ahead, on the plane of the feet. */
    double lag;           /* How far a planted foot is behind that. */
    double urgency;       /* A planted foot is due to step at 1. */
    double room;          /* The travel that the body can make before this foot must have lifted. */
    double reach_room;    /* The same, counting only the leg's reach and collisions. */
    double crowding_room; /* The same, counting only planted neighbours: see crowding.h. */
    double gap_behind;    /* To the leg behind while both are planted, or else 0. */
    double miss;          /* How far from its aim the foothold had to be. */
    int rest;             /* Ticks before it may try to lift. */
    bool pinched;         /* It must step because its leg is about to hit something. */
    int jammed_ticks;     /* Ticks for which its swing has been held back. */
    int next_attempt;     /* Where a search for a step goes on, if it has run out of work. */
    uint32_t random_searches; /* The count so far, which seeds the next one. */
    bool on_random_swing;     /* The body stops while such a swing lasts. */
    bool redirected;          /* An event has replanned this swing. */
    bool stuck;               /* Its last try found nowhere better to go. */
    int failures;             /* Tries in a row that found nowhere to go, while the body waited. */
    bool must_give_way;       /* A neighbour needs its place, so it steps by `give_way`. */
    Vec3 give_way;
    bool trails;  /* It was shut in, and has landed on the wrong side of its hip. */
    bool is_tidy; /* It has had its last step since the spider arrived. */
} Foot;

/* Where a foot is, `share` of the way through the tick. */
LegTarget foot_leg_target(const Foot *foot, double share);

/* Where a foot is now, on the ground or in the air, as the start of a swing. */
Foothold foot_place(const Foot *foot, Vec3 up);

/* The distance from a foot to its aim, along the plane of the feet. */
double foot_lag(const Foot *foot, const Posture *posture);

/* Plants a foot on `foothold` with no swing, and resets all its other state. */
void foot_put(Foot *foot, const Rig *rig, const Posture *posture, int leg, Foothold foothold);

/* Ends a swing. */
void foot_plant(Foot *foot);

static inline bool foot_is_due(const Foot *foot)
{
    return foot->planted && foot->urgency >= 1 && foot->rest == 0;
}

/*
 * Whether a leg between walls has tried in vain to step ahead of its hip. The body may then pass
 * it, and it trails.
 */
static inline bool foot_is_shut_in(const Foot *foot)
{
    return foot->trails || foot->failures >= SHUT_IN_FAILURES;
}

#endif
