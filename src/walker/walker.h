/*
 * The spider. Time passes for it in ticks of its own, and a pose can be had for any moment of one,
 * so that the walk is the same at every rate of sampling.
 */
#ifndef WALKER_WALKER_H
#define WALKER_WALKER_H

#include "walker/body/move_validator.h"
#include "walker/nav/navigator.h"
#include "walker/planners/jump.h"

typedef struct {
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
} Walker;

/* Stands the spider at its start. A failure's message begins with the key to change. */
Status walker_stand(Walker *walker, const World *world, const SpiderDef *def, Path path,
                    double target_speed, Error *error);

/* Safe on one that is zeroed. */
void walker_free(Walker *walker);

/* What an event changes. */
typedef struct {
    const SpiderDef *spider; /* NULL where that part stays as it is. */
    const Path *path;
    bool ground; /* The world's terrain has just been replaced. */
} Change;

/* Only between ticks, and not during a jump. False if it can then stand nowhere near. */
bool walker_change(Walker *walker, const Change *change);

/* The world must be set to the time at which the tick ends. */
void walker_begin_tick(Walker *walker);
void walker_end_tick(Walker *walker);

/* `share` runs from 0 to 1 through the latest tick. `pose` must hold the pose before. */
void walker_pose(const Walker *walker, double share, Pose *pose);

/* Whether a plan or a notice has been lost for want of memory. */
bool walker_ran_out_of_memory(const Walker *walker);

/* The longest that it could be worth waiting for something near to move, in seconds. */
double walker_longest_wait(const Walker *walker);

/* The rest is for the walker's own files. */

/* Forgets the route, and plans afresh from where the body is, at the speed that it has. */
void walker_replan(Walker *walker);

/* Whether the body has yet to get to a station since the last of those. */
static inline bool walker_is_restarting(const Walker *walker)
{
    return route_sample(&walker->navigator.route, 0)->clock == walker->replan_clock;
}

/* Puts the spider at rest in `standing`. */
void walker_adopt(Walker *walker, const Standing *standing);

static inline double walker_time(const Walker *walker)
{
    return (double)walker->ticks / TICKS_PER_SECOND;
}

static inline GaitContext walker_gait_context(const Walker *walker)
{
    return (GaitContext){walker->world, &walker->rig,  &walker->navigator.route,
                         &walker->body, &walker->gait, walker->motion_nearby};
}

#endif
