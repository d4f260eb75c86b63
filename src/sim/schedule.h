/*
 * The changes that are to come in a run, in one order: the scene's events, the calls that the scene
 * has on record, and the calls that a program makes. At the same tick they come in that order.
 */
#ifndef SIM_SCHEDULE_H
#define SIM_SCHEDULE_H

#include "base/arena.h"
#include "base/error.h"
#include "sim/sim_def.h"

/* Times, in ticks or steps, that differ by less are the same but for rounding. */
#define TIME_TOLERANCE 1e-6

/* How many have been taken, of each source. */
typedef struct {
    int events, recorded, live;
    int spiders, terrains; /* Those of the scene's own changes that give one. */
} ScheduleCursor;

/* Starts zeroed, but for `def`. */
typedef struct {
    const SimDef *def;
    ScheduleCursor next;
    Call *live;
    int live_count, live_capacity;
    Arena arena;  /* For what the live calls point to. */
    Arena spent;  /* The one before, which may hold the texts of the latest step's events. */
    bool forgets; /* Whether live calls are dropped once they have taken effect. */
    /* Unless NULL, these stand for the spiders of the scene's own changes, in their order. */
    const SpiderDef *revised;
} Schedule;

/* An event, with room for the parts that are made for a call. */
typedef struct {
    EventDef event;
    GoalDef goal;
    ObstacleChange obstacle;
    ObstacleDef placement;
} DueChange;

/* Whether an event at `time` is due once `ticks` have ended. */
bool event_is_due(const SimDef *def, double time, int64_t ticks);

void call_as_event(const SimDef *def, const Call *call, DueChange *due);

/*
 * Takes the change at `cursor`, if it is due once `ticks` have ended. The calls of that very tick
 * are due only if `is_last_chance`, just before the next begins.
 */
bool schedule_take(const Schedule *schedule, ScheduleCursor *cursor, int64_t ticks,
                   bool is_last_chance, DueChange *due);

bool schedule_has_calls_to_come(const Schedule *schedule);

/* Its tick must not be before that of the last one added. */
Status schedule_add(Schedule *schedule, const Call *call, Error *error);

/* Call after each step. If it forgets, and no live call is still to come, drops the past ones. */
void schedule_tidy(Schedule *schedule);

/*
 * All the calls, recorded and live, in order. The last is at `ticks` or later, so that a replay
 * lasts as long. The caller frees the array.
 */
Status schedule_list_calls(const Schedule *schedule, int64_t ticks, Call **calls, int *count,
                           Error *error);

void schedule_free(Schedule *schedule);

#endif
