/* The walker's state, and the functions that its own files share. Only src/walker includes this. */
#ifndef WALKER_INTERNAL_H
#define WALKER_INTERNAL_H

#include "walker/body/move_validator.h"
#include "walker/nav/navigator.h"
#include "walker/planners/jump.h"
#include "walker/walker.h"

/* A copy of a path's targets. */
typedef struct {
    Place *items;
    int capacity;
} Targets;

/* A goal that has been given, and that the navigator has yet to take over. */
typedef struct {
    bool is_waiting;
    GoalDef def;
    Targets targets;
    Targets adopted;    /* Those of the navigator's goal, unless that is still the first. */
    Vec3 routed_target; /* The one that the route was laid for. */
} NextGoal;

/* The planning of a tick, which with simulation.realtime may go on in later ones. */
typedef struct {
    bool is_realtime;
    WorkBudget budget;
    Fiber *job;    /* NULL unless planning is under way. */
    Route visible; /* The part of the route that the body may use meanwhile. */
    BodyNow now;
    bool is_stale; /* Something has changed that the route should take in, but there is no hurry. */
    bool is_poised;       /* The job is planning a jump from where the spider stands. */
    int64_t drive_tick;   /* When a driven route was last laid. */
    int64_t command_tick; /* When the latest command that may stream came, counting from 1. */
    int64_t stream_end;   /* Until this tick, commands count as coming in a stream. */
} Planning;

struct Walker {
    const World *world;
    SpiderDef spider; /* As the scene has it. */
    Rig rig;
    Navigator navigator;
    Planning planning;
    NextGoal next_goal;
    Body body;
    Gait gait;
    MoveValidator validator;
    int leg_capacity;   /* Of the gait's feet and the validator's shapes. */
    bool out_of_memory; /* A change was lost for want of room for its legs. */
    EventLog event_log;
    Jump jump;
    int jump_ticks;      /* Ticks of the current jump begun so far. */
    double ordered_jump; /* The distance of a jump that it has been told to make, or 0. */
    int jump_wait_ticks; /* For how long it has stood, unable to begin that jump. */
    int strike_ticks;    /* For how long it has stood before something that it is to break. */
    int broken;          /* The obstacle that it has just broken, or HIT_TERRAIN. */

    WalkState state;
    HeightMode height_mode;
    int waypoint;        /* The index of the target that it heads for, or −1. */
    int64_t ticks;       /* Begun so far. */
    int64_t still_ticks; /* Ticks since the body last made progress. */
    double creep;        /* The seconds of the route that it has covered in those. */
    bool was_moving;     /* The body moved in the tick before the latest. */
    double replan_clock; /* The route's clock at the latest replan. */
    int escapes;         /* Times that it has backed out of being stuck since the last target. */
    bool motion_nearby;  /* An obstacle near it moves. */
    Vec3 carried;        /* How far the ground moves the body in the latest tick. */
};

/* The route that the body follows. */
static inline const Route *walker_route(const Walker *walker)
{
    return walker->planning.job != NULL ? &walker->planning.visible : &walker->navigator.route;
}

static inline bool walker_is_at_route_end(const Walker *walker)
{
    return walker->body.here.clock >= route_end(walker_route(walker))->clock;
}

/* Why the body cannot go on, or BLOCK_NONE. */
BlockReason walker_block_reason(const Walker *walker);

/* Changes the state, and logs that. */
void walker_enter_state(Walker *walker, WalkState state);

/* Makes room for the legs of `def`. False for want of memory, which leaves the walker as it was. */
bool walker_reserve_legs(Walker *walker, const SpiderDef *def);

/* Builds the rig anew from `def`, for whose legs there must be room. */
void walker_set_spider(Walker *walker, const SpiderDef *def);

/* Whether the body has yet to reach a route sample since the latest replan. */
static inline bool walker_is_restarting(const Walker *walker)
{
    return route_sample(&walker->navigator.route, 0)->clock == walker->replan_clock;
}

/* Puts the spider at rest in `standing`. */
void walker_place(Walker *walker, const Standing *standing);

static inline GaitContext walker_gait_context(const Walker *walker)
{
    return (GaitContext){walker->world, &walker->rig,  walker_route(walker),
                         &walker->body, &walker->gait, walker->motion_nearby};
}

#endif
