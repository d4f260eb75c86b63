/* The walker's state, and the functions that its own files share. Only src/walker includes this. */
#ifndef WALKER_INTERNAL_H
#define WALKER_INTERNAL_H

#include "walker/body/move_validator.h"
#include "walker/nav/navigator.h"
#include "walker/planners/jump.h"
#include "walker/walker.h"

struct Walker {
    const World *world;
    Rig rig;
    Navigator navigator;
    Body body;
    Gait gait;
    MoveValidator validator;
    EventLog event_log;
    Jump jump;
    int jump_ticks; /* Begun so far, while it is jumping. */

    WalkState state;
    HeightMode height_mode;
    int waypoint;
    int64_t ticks;       /* Begun so far. */
    int64_t still_ticks; /* Since the body last got anywhere. */
    bool was_moving;     /* In the tick before the latest. */
    double replan_clock; /* The route's, where it last began afresh. */
    int escapes;         /* From places where it got stuck, on the way to this target. */
    bool motion_nearby;  /* Something near it moves. */
    Vec3 carried;        /* How far the ground moves the body in the latest tick. */
};

/* Forgets the route, and plans afresh from where the body is, at the speed that it has. */
void walker_replan(Walker *walker);

/* Whether the body has yet to get to a station since the last of those. */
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
