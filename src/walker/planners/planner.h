/* What the abilities in `when_blocked` have in common: each is shown a blocked route, and plans. */
#ifndef WALKER_PLANNERS_PLANNER_H
#define WALKER_PLANNERS_PLANNER_H

#include "walker/nav/route.h"
#include "walker/planners/astar.h"

/* A way need only get this many reaches nearer to a far target. Steering takes over from there. */
#define PLAN_HORIZON 60.0

typedef struct {
    const World *world;
    const Rig *rig;
    const Route *route; /* It ends at the last station that the spider could get to. */
    int earliest;       /* A plan leaves the route at this station or a later one. */
    Place target;
    Goal *goal;    /* A plan lays its track here. */
    AStar *search; /* For its own use. */
} PlanRequest;

/*
 * Each gives the station at which to leave the route, or NO_PLAN. From there the spider follows the
 * track; or with a jump, stops and takes off.
 */
enum { NO_PLAN = -1 };

int detour_plan(const PlanRequest *request);
int climb_plan(const PlanRequest *request);
int jump_plan(const PlanRequest *request);

/* Empties the errand's track, for a new one. */
Track *planner_begin_track(const PlanRequest *request, Ability ability);

bool planner_extend_track(const PlanRequest *request, TrackPoint point);

/* Puts a course on the start of the errand's track. */
void planner_join_track(const Goal *goal, PathState *path_state);

/* Steers and surveys the whole track from `branch`. If that fails, `blocked_spot` is where. */
bool planner_validate_track(const PlanRequest *request, int branch, Vec3 *blocked_spot);

#endif
