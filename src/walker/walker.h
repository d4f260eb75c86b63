/*
 * A procedurally animated spider that walks through a world. It advances in fixed ticks and can
 * interpolate its pose at any moment of one, so the walk is the same at every sampling rate.
 * The times in this interface are in its own seconds: see tick.h.
 */
#ifndef WALKER_H
#define WALKER_H

#include "base/error.h"
#include "walker/nav/goal_def.h"
#include "walker/pose.h"
#include "walker/rig/spider.h"
#include "walker/tick.h"
#include "world/world.h"

typedef struct Walker Walker;

/*
 * Stands the spider at its start. `world` and the goal's targets must outlive it. If it cannot
 * stand there, the error's message begins with the scene key to change. With `is_realtime` it
 * spreads its planning over ticks.
 */
Status walker_create(const World *world, const SpiderDef *def, const GoalDef *goal,
                     bool is_realtime, Walker **walker, Error *error);

/* Accepts NULL. */
void walker_destroy(Walker *walker);

/* What a scene's event changes. */
typedef struct {
    const SpiderDef *spider; /* NULL if the spider stays as it is. */
    const GoalDef *goal;     /* NULL if the goal does. The walker copies it, with its targets. */
    bool ground;             /* The world's terrain has just been replaced. */
    bool obstacles;          /* Some have just changed. Call world_forget_changes() afterwards. */
    double jump;             /* Above 0, it is to stop and jump about this far forwards. */
    const char *keys;        /* The keys that it sets, for the event log; or NULL to log nothing. */
    bool may_stream; /* If it closely follows another command, it may keep the plans of that. */
} SceneChange;

/* Call only between ticks, and not during a jump. False if it can then stand nowhere near. */
bool walker_change(Walker *walker, const SceneChange *change);

/*
 * The obstacle that it has broken since the last call, or HIT_TERRAIN. Call this after each tick,
 * remove the obstacle from the world, and report that as a change.
 */
int walker_take_broken(Walker *walker);

/* Computes the next tick's motion. Set the world to the time at which that tick ends first. */
void walker_begin_tick(Walker *walker);

/* Plants the feet that have landed and updates the state, once time reaches the tick's end. */
void walker_end_tick(Walker *walker);

/*
 * The pose `share` (0 to 1) of the way through the latest tick. `pose` must hold the previous
 * pose, so that the quaternion can keep its sign.
 */
void walker_pose(const Walker *walker, double share, Pose *pose);

/* The number of ticks begun so far, and the time in seconds at which the latest one ends. */
int64_t walker_ticks(const Walker *walker);
double walker_time(const Walker *walker);

WalkState walker_state(const Walker *walker);

/* The spider's settings, with every change so far applied. */
const SpiderDef *walker_spider(const Walker *walker);

GoalKind walker_goal_kind(const Walker *walker);

bool walker_has_path(const Walker *walker);

/* Whether no foot is in mid-swing. */
bool walker_is_planted(const Walker *walker);

/* The seconds that a moving target takes over the whole path, or 0 if the targets are still. */
double walker_chase_time(const Walker *walker);

/* The longest that it could be worth waiting for a nearby obstacle to move, in seconds. */
double walker_longest_wait(const Walker *walker);

/* What has happened since walker_clear_events. The array holds until the walker next changes. */
const WalkEvent *walker_events(const Walker *walker, int *count);
void walker_clear_events(Walker *walker);

/* Whether a plan or an event has been lost for want of memory. */
bool walker_ran_out_of_memory(const Walker *walker);

#endif
