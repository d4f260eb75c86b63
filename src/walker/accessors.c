/* What the walker tells the code outside src/walker about its state. */
#include "walker/walker_internal.h"

int64_t walker_ticks(const Walker *walker)
{
    return walker->ticks;
}

double walker_time(const Walker *walker)
{
    return (double)walker->ticks / TICKS_PER_SECOND;
}

WalkState walker_state(const Walker *walker)
{
    return walker->state;
}

const SpiderDef *walker_spider(const Walker *walker)
{
    return &walker->spider;
}

GoalKind walker_goal_kind(const Walker *walker)
{
    return walker->next_goal.is_waiting ? walker->next_goal.def.kind : walker->navigator.goal.kind;
}

int walker_take_broken(Walker *walker)
{
    const int broken = walker->broken;
    walker->broken = HIT_TERRAIN;
    return broken;
}

bool walker_has_path(const Walker *walker)
{
    return (walker->next_goal.is_waiting ? walker->next_goal.def.path : walker->navigator.goal.path)
               .count
        > 0;
}

bool walker_is_planted(const Walker *walker)
{
    return gait_is_planted(&walker->gait);
}

double walker_chase_time(const Walker *walker)
{
    return goal_chase_time(&walker->navigator.goal);
}

const WalkEvent *walker_events(const Walker *walker, int *count)
{
    *count = walker->event_log.count;
    return walker->event_log.events;
}

void walker_clear_events(Walker *walker)
{
    walker->event_log.count = 0;
}

bool walker_ran_out_of_memory(const Walker *walker)
{
    return walker->out_of_memory || walker->event_log.lost
        || walker->navigator.search.out_of_memory;
}
