/*
 * Controls a running simulation by calls. A call joins the scene's events in one schedule, and
 * takes effect before the next tick. The calls stay on record, so that the run can be replayed.
 */
#ifndef SIM_CONTROL_H
#define SIM_CONTROL_H

#include "base/arena.h"
#include "sim/sim.h"

/* Memory for what a call points to, which lasts as long as the simulation needs the call. */
Arena *sim_call_arena(Sim *sim);

/*
 * Schedules a valid call, whose tick it sets, and wakes the simulation. It refuses one that would
 * leave the spider nowhere to stand. A failure changes nothing.
 */
Status sim_call(Sim *sim, Call call, Error *error);

/* Whether a CALL_SET has yet to take effect. Once it has, its event is no longer needed. */
bool sim_awaits_setting(const Sim *sim);

/* From now on, drops each call once it has taken effect. */
void sim_forget_calls(Sim *sim);

/* The calls that replay the run so far. The caller frees the array. */
Status sim_list_calls(const Sim *sim, Call **calls, int *count, Error *error);

/* How things will stand when a call that is made now takes effect. */
typedef struct {
    GoalDef goal;          /* Without its path. */
    int spiders, terrains; /* How many of the scene's own changes will have given one. */
} Outlook;

Outlook sim_outlook(const Sim *sim);

/* The same for one obstacle. False if there will be none with that handle. */
bool sim_foresee_obstacle(const Sim *sim, int handle, ObstacleDef *def);

/* The first handle that no obstacle has had, and that no event will give to one. */
int sim_next_handle(const Sim *sim);

/* The handle of the obstacle with this index in the world, or −1. */
int sim_obstacle_handle(const Sim *sim, int index);

/*
 * Gives the spiders that the scene's own changes are to set from now on, one for each that sets
 * any, in order. The array must outlive the simulation.
 */
void sim_revise_spiders(Sim *sim, const SpiderDef spiders[]);

#endif
