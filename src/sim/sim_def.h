/*
 * What a simulation runs: its world, its spider, and the changes that come during the run, as timed
 * events or as the calls that a program makes.
 */
#ifndef SIM_SIM_DEF_H
#define SIM_SIM_DEF_H

#include "terrain/terrain.h"
#include "walker/nav/goal_def.h"
#include "world/obstacle.h"

#define MAX_RUN_STEPS 1e9
#define MAX_RUN_TIME 1e7

typedef enum {
    OBSTACLE_PUT,  /* Adds `def`, in place of any obstacle that has the handle. */
    OBSTACLE_MOVE, /* To the centre and the rotation of `def`, if it is still there. */
    OBSTACLE_REMOVE,
    OBSTACLE_REMOVE_REST /* Removes those with this handle and all later ones. */
} ObstacleAction;

/* An obstacle's handle is its index in the scene's list, which events and calls may lengthen. */
typedef struct {
    ObstacleAction action;
    int handle;
    const ObstacleDef *def;
} ObstacleChange;

/* A timed change. Each part that it replaces is whole, with all earlier changes applied. */
typedef struct {
    double time;
    const SpiderDef *spider; /* NULL where that part stays as it is. */
    const GoalDef *goal;
    const TerrainDef *terrain;
    const ObstacleChange *obstacles;
    int obstacle_count;
    double jump;      /* Above 0, about how far forwards to jump. */
    const char *keys; /* The keys that it sets, with spaces between, for events.csv; or NULL. */
} EventDef;

/* The path that an event gives, which is empty for another kind of goal; or NULL for no goal. */
static inline const Path *event_path(const EventDef *event)
{
    return event->goal != NULL ? &event->goal->path : NULL;
}

typedef enum {
    CALL_DRIVE,
    CALL_GO_TO,
    CALL_JUMP,
    CALL_MOVE,
    CALL_REMOVE,
    CALL_WAIT, /* Does nothing, but the run does not end before it. */
    CALL_SET
} CallKind;

/*
 * An event in few bytes, since a program may make one at every tick. It takes effect after the
 * events that are due when `tick` ticks have ended, and after any step that falls there.
 */
typedef struct {
    uint32_t tick;
    CallKind kind;
    union {
        Drive drive;
        struct {
            const Place *given; /* On a planet these may be latitudes and longitudes. */
            Path path;
        } go_to;
        double jump;
        struct {
            int handle;
            const Vec3 *placement; /* For a move: the centre, and then the rotation. */
        } obstacle;
        struct {
            const EventDef *event;
            const char *text; /* The same change, as a scene writes it. */
        } set;
    };
} Call;

typedef struct {
    double rate, duration;
    bool has_default_duration; /* Then a call lifts it. */
    bool is_realtime;
    bool streams_events; /* Events in quick succession may keep a plan, as calls may. */
    TerrainDef terrain;
    const ObstacleDef *obstacles;
    int obstacle_count;
    int handle_count; /* Of those, and of the obstacles that events and calls add. */
    SpiderDef spider;
    GoalDef goal;
    const EventDef *events; /* In order of time. */
    int event_count;
    const Call *calls; /* In order of their ticks. */
    int call_count;
} SimDef;

#endif
