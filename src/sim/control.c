#include "sim/control.h"

#include "sim/rehearsal.h"
#include "sim/sim_internal.h"

Arena *sim_call_arena(Sim *sim)
{
    return &sim->schedule.arena;
}

/* Takes the next of the changes that come before a call that is made now. */
static bool take_earlier(const Sim *sim, ScheduleCursor *cursor, DueChange *due)
{
    return schedule_take(&sim->schedule, cursor, walker_ticks(sim->walker), true, due);
}

Outlook sim_outlook(const Sim *sim)
{
    ScheduleCursor cursor = sim->schedule.next;
    GoalDef goal = sim->goal;
    DueChange due;
    while (take_earlier(sim, &cursor, &due)) {
        goal = due.event.goal != NULL ? *due.event.goal : goal;
    }
    goal.path = (Path){0};
    return (Outlook){goal, cursor.spiders, cursor.terrains};
}

bool sim_foresee_obstacle(const Sim *sim, int handle, ObstacleDef *def)
{
    const int index = handles_index(&sim->handles, sim->world, handle);
    bool exists = index != NO_OBSTACLE;
    *def = exists ? *world_obstacle(sim->world, index) : (ObstacleDef){0};
    ScheduleCursor cursor = sim->schedule.next;
    DueChange due;
    while (take_earlier(sim, &cursor, &due)) {
        for (int i = 0; i < due.event.obstacle_count; i++) {
            obstacle_foresee(&due.event.obstacles[i], handle, def, &exists);
        }
    }
    return exists;
}

static bool is_driven_so(const Sim *sim, Drive drive)
{
    const GoalDef goal = sim_outlook(sim).goal;
    return goal.kind == GOAL_DRIVE && goal.drive.left == drive.left
        && goal.drive.forward == drive.forward && goal.drive.turn == drive.turn;
}

/* Of several commands to drive within one tick, only the last is kept. */
static Status schedule_drive(Sim *sim, const Call *call, Error *error)
{
    Schedule *schedule = &sim->schedule;
    Call *last = schedule->next.live == schedule->live_count
        ? NULL
        : &schedule->live[schedule->live_count - 1];
    if (last != NULL && last->kind == CALL_DRIVE && last->tick == call->tick) {
        *last = *call;
        return TARSUS_OK;
    }
    return is_driven_so(sim, call->drive) ? TARSUS_OK : schedule_add(schedule, call, error);
}

static Status schedule_change(Sim *sim, const Call *call, Error *error)
{
    DueChange due;
    call_as_event(sim->def, call, &due);
    TRY(rehearse(sim, &due.event, error));
    TRY(schedule_add(&sim->schedule, call, error));
    for (int i = 0; i < due.event.obstacle_count; i++) {
        const ObstacleChange *change = &due.event.obstacles[i];
        if (change->action == OBSTACLE_PUT && change->handle >= sim->handle_count) {
            sim->handle_count = change->handle + 1;
        }
    }
    return TARSUS_OK;
}

static Status check_ticks(const Sim *sim, Error *error)
{
    return walker_ticks(sim->walker) <= UINT32_MAX
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_ARGUMENT, "the run is past the last tick that a call may have");
}

Status sim_call(Sim *sim, Call call, Error *error)
{
    if (sim->failed) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the simulation has ended with a failed step");
    }
    TRY(check_ticks(sim, error));
    call.tick = (uint32_t)walker_ticks(sim->walker);
    TRY(call.kind == CALL_DRIVE ? schedule_drive(sim, &call, error)
                                : schedule_change(sim, &call, error));
    sim_set_duration(sim,
                     sim->def->has_default_duration
                         ? lesser(MAX_RUN_TIME, floor(MAX_RUN_STEPS / sim->def->rate))
                         : sim->duration);
    return TARSUS_OK;
}

bool sim_awaits_setting(const Sim *sim)
{
    const Schedule *schedule = &sim->schedule;
    bool found = false;
    for (int i = schedule->next.live; i < schedule->live_count && !found; i++) {
        found = schedule->live[i].kind == CALL_SET;
    }
    return found;
}

void sim_forget_calls(Sim *sim)
{
    sim->schedule.forgets = true;
}

Status sim_list_calls(const Sim *sim, Call **calls, int *count, Error *error)
{
    if (sim->schedule.forgets) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the simulation was told to forget its calls");
    }
    TRY(check_ticks(sim, error));
    return schedule_list_calls(&sim->schedule, walker_ticks(sim->walker), calls, count, error);
}

int sim_next_handle(const Sim *sim)
{
    return sim->handle_count;
}

int sim_obstacle_handle(const Sim *sim, int index)
{
    return handles_handle(&sim->handles, index);
}

void sim_revise_spiders(Sim *sim, const SpiderDef spiders[])
{
    sim->schedule.revised = spiders;
}
