/*
 * The first half of a tick: keeps the route ahead of the body, and starts a jump or a strike at its
 * end. With simulation.realtime this runs as a job, which pauses when the tick's work is spent.
 */
#ifndef WALKER_PLANNING_H
#define WALKER_PLANNING_H

#include "walker/walker_internal.h"

/* Plans for one tick, or goes on with a job that has paused. */
void planning_run(Walker *walker);

/* Drops a job that has paused. */
void planning_cancel(Walker *walker);

/* Whether a paused job is looking for a way past a block, or for a jump. */
static inline bool planning_is_undecided(const Walker *walker)
{
    return walker->planning.job != NULL
        && (walker->navigator.commitment < HUGE_VAL || walker->planning.is_poised);
}

/* Notes that a command has come. One that closely follows another begins or prolongs a stream. */
void planning_note_command(Walker *walker);

/* Whether commands come too often to plan afresh for each. */
static inline bool planning_is_in_stream(const Walker *walker)
{
    return walker->ticks < walker->planning.stream_end;
}

/* Whether a small change keeps the plans that were made before it. */
static inline bool planning_keeps_plans(const Walker *walker)
{
    return walker->planning.is_realtime || planning_is_in_stream(walker);
}

/* Brings `planning.now` up to date, and returns it. */
const BodyNow *planning_now(Walker *walker);

/* Discards the route, and plans again from the body's present position and speed. */
void walker_replan(Walker *walker);

/* The same, but if plans are kept, it keeps one that the body has yet to get to. */
void walker_refresh_route(Walker *walker);

/* Starts the route anew from a body that has just been adjusted, and lays enough of it to plan
 * steps by. */
void walker_lay_route(Walker *walker);

/* Forgets the plan that it follows, and what has failed on the way to its target. */
void walker_forget_plans(Walker *walker);

#endif
