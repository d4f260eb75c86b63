/* What the abilities in `when_blocked` have in common: each is shown a blocked route, and plans. */
#ifndef WALKER_PLANNERS_PLANNER_H
#define WALKER_PLANNERS_PLANNER_H

#include "walker/nav/route.h"
#include "walker/planners/astar.h"

/* A way need only get this many reaches nearer to a far target. Steering takes over from there. */
#define HORIZON 60.0

typedef struct {
    const World *world;
    const Rig *rig;
    const Route *route; /* It ends at the last station that the spider could get to. */
    int earliest;       /* A plan leaves the route at this station or a later one. */
    Place target;
    Errand *errand; /* A plan lays its track here. */
    Search *search; /* For its own use. */
} Predicament;

/*
 * Each gives the station at which to leave the route, or NO_PLAN. From there the spider follows the
 * track; or with a jump, stops and takes off.
 */
enum { NO_PLAN = -1 };

int detour_plan(const Predicament *predicament);
int climb_plan(const Predicament *predicament);
int jump_plan(const Predicament *predicament);

/* Empties the errand's track, for a new one. */
Track *tactic_begin_track(const Predicament *predicament, Ability ability);

bool tactic_extend_track(const Predicament *predicament, TrackPoint point);

/* Puts a course on the start of the errand's track. */
void tactic_join_track(const Errand *errand, Course *course);

/* Steers and surveys the whole track from `branch`. If that fails, `snag` is where. */
bool tactic_rehearse(const Predicament *predicament, int branch, Vec3 *snag);

#endif
