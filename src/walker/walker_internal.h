/* The walker's state, and the functions that its own files share. Only src/walker includes this. */
#ifndef WALKER_INTERNAL_H
#define WALKER_INTERNAL_H

#include "walker/body/move_validator.h"
#include "walker/nav/navigator.h"
#include "walker/planners/jump.h"
#include "walker/walker.h"

struct Walker {
    const World *world;
    SpiderDef spider; /* As the scene has it. */
    bool is_realtime;
    Rig rig;
    Navigator navigator;
    Body body;
    Gait gait;
    MoveValidator validator;
    EventLog event_log;
    Jump jump;
    int jump_ticks; /* Ticks of the current jump begun so far. */

    WalkState state;
    HeightMode height_mode;
    int waypoint;        /* The index of the target that it heads for, or −1. */
    int64_t ticks;       /* Begun so far. */
    int64_t still_ticks; /* Ticks since the body last made progress. */
    bool was_moving;     /* The body moved in the tick before the latest. */
    double replan_clock; /* The route's clock at the latest replan. */
    int escapes;         /* Times that it has backed out of being stuck since the last target. */
    bool motion_nearby;  /* An obstacle near it moves. */
    Vec3 carried;        /* How far the ground moves the body in the latest tick. */
};

/* Discards the route, and plans again from the body's present position and speed. */
void walker_replan(Walker *walker);

/* Whether the body has yet to reach a route sample since the latest replan. */
static inline bool walker_is_restarting(const Walker *walker)
{
    return route_sample(&walker->navigator.route, 0)->clock == walker->replan_clock;
}

/* Puts the spider at rest in `standing`. */
void walker_place(Walker *walker, const Standing *standing);

static inline GaitContext walker_gait_context(const Walker *walker)
{
    return (GaitContext){walker->world, &walker->rig,  &walker->navigator.route,
                         &walker->body, &walker->gait, walker->motion_nearby};
}

#endif
