#include "sim/schedule.h"

#include "walker/tick.h"

#include <limits.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

bool event_is_due(const SimDef *def, double time, int64_t ticks)
{
    return time / def->spider.tempo * TICKS_PER_SECOND <= (double)ticks + TIME_TOLERANCE;
}

static void give_goal(DueChange *due, GoalDef goal)
{
    due->goal = goal;
    due->event.goal = &due->goal;
}

static void change_obstacle(DueChange *due, ObstacleAction action, int handle)
{
    due->obstacle = (ObstacleChange){action, handle, &due->placement};
    due->event.obstacles = &due->obstacle;
    due->event.obstacle_count = 1;
}

/* The calls that may come at every tick have no keys, and so leave no row in events.csv. */
void call_as_event(const SimDef *def, const Call *call, DueChange *due)
{
    due->event = call->kind == CALL_SET ? *call->set.event : (EventDef){0};
    due->event.time = (double)call->tick / TICKS_PER_SECOND * def->spider.tempo;
    switch (call->kind) {
    case CALL_DRIVE:
        give_goal(due, (GoalDef){.kind = GOAL_DRIVE, .drive = call->drive});
        break;
    case CALL_GO_TO:
        give_goal(due, (GoalDef){.path = call->go_to.path, .target_speed = def->goal.target_speed});
        break;
    case CALL_JUMP:
        due->event.jump = call->jump;
        break;
    case CALL_MOVE:
        due->placement = (ObstacleDef){.center = call->obstacle.placement[0],
                                       .rotation = call->obstacle.placement[1]};
        change_obstacle(due, OBSTACLE_MOVE, call->obstacle.handle);
        break;
    case CALL_REMOVE:
        change_obstacle(due, OBSTACLE_REMOVE, call->obstacle.handle);
        due->event.keys = "obstacles";
        break;
    case CALL_WAIT:
    case CALL_SET:
        break;
    }
}

/* The earlier of the next recorded call and the next live one, or NULL if there is neither. */
static const Call *next_call(const Schedule *schedule, const ScheduleCursor *cursor, bool *is_live)
{
    const SimDef *def = schedule->def;
    const Call *recorded =
        cursor->recorded < def->call_count ? &def->calls[cursor->recorded] : NULL;
    const Call *live = cursor->live < schedule->live_count ? &schedule->live[cursor->live] : NULL;
    *is_live = live != NULL && (recorded == NULL || live->tick < recorded->tick);
    return *is_live ? live : recorded;
}

static void count_scenes_own(const Schedule *schedule, ScheduleCursor *cursor, EventDef *event)
{
    if (event->spider != NULL && schedule->revised != NULL) {
        event->spider = &schedule->revised[cursor->spiders];
    }
    cursor->spiders += event->spider != NULL;
    cursor->terrains += event->terrain != NULL;
}

bool schedule_take(const Schedule *schedule, ScheduleCursor *cursor, int64_t ticks,
                   bool is_last_chance, DueChange *due)
{
    const SimDef *def = schedule->def;
    bool is_live = false;
    const Call *call = next_call(schedule, cursor, &is_live);
    const int64_t first = call != NULL && call->tick < ticks ? call->tick : ticks;
    if (cursor->events < def->event_count
        && event_is_due(def, def->events[cursor->events].time, first)) {
        due->event = def->events[cursor->events++];
        count_scenes_own(schedule, cursor, &due->event);
        return true;
    }
    if (call == NULL || call->tick >= ticks + is_last_chance) {
        return false;
    }
    call_as_event(def, call, due);
    if (is_live) {
        cursor->live++;
    } else {
        cursor->recorded++;
        count_scenes_own(schedule, cursor, &due->event);
    }
    return true;
}

bool schedule_has_calls_to_come(const Schedule *schedule)
{
    bool is_live = false;
    return next_call(schedule, &schedule->next, &is_live) != NULL;
}

Status schedule_add(Schedule *schedule, const Call *call, Error *error)
{
    if (schedule->live_count == schedule->live_capacity) {
        const int capacity = schedule->live_capacity + schedule->live_capacity / 4 + FIRST_CAPACITY;
        Call *grown = capacity < INT_MAX / 2
            ? realloc(schedule->live, (size_t)capacity * sizeof *grown)
            : NULL;
        if (grown == NULL) {
            return FAIL_MEMORY(error);
        }
        schedule->live = grown;
        schedule->live_capacity = capacity;
    }
    schedule->live[schedule->live_count++] = *call;
    return TARSUS_OK;
}

void schedule_tidy(Schedule *schedule)
{
    if (schedule->forgets && schedule->next.live == schedule->live_count) {
        schedule->next.live = schedule->live_count = 0;
        arena_free(&schedule->spent);
        schedule->spent = schedule->arena;
        schedule->arena = (Arena){0};
    }
}

Status schedule_list_calls(const Schedule *schedule, int64_t ticks, Call **calls, int *count,
                           Error *error)
{
    *count = schedule->def->call_count + schedule->live_count;
    Call *list = *calls = malloc(((size_t)*count + 1) * sizeof *list);
    if (list == NULL) {
        return FAIL_MEMORY(error);
    }
    ScheduleCursor cursor = {0};
    int64_t last = -1;
    bool is_live = false;
    for (const Call *call; (call = next_call(schedule, &cursor, &is_live)) != NULL;) {
        *list++ = *call;
        last = call->tick;
        ++*(is_live ? &cursor.live : &cursor.recorded);
    }
    if (last < ticks) {
        *list = (Call){.tick = (uint32_t)ticks, .kind = CALL_WAIT};
        ++*count;
    }
    return TARSUS_OK;
}

void schedule_free(Schedule *schedule)
{
    free(schedule->live);
    arena_free(&schedule->spent);
    arena_free(&schedule->arena);
}
