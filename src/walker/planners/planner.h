/*
 * The interface of the planners behind `when_blocked`: detour, climb, jump and destroy. Each is
 * given a blocked route, and plans a way on from one of its samples.
 */
#ifndef WALKER_PLANNERS_PLANNER_H
#define WALKER_PLANNERS_PLANNER_H

#include "walker/nav/route.h"
#include "walker/planners/astar.h"

/*
 * A plan need only get this many leg lengths nearer to a far target, which bounds the search.
 * Steering takes over from there.
 */
#define PLAN_HORIZON 60.0

typedef struct {
    const World *world;
    const Rig *rig;
    const Route *route; /* It ends at the last sample that the spider could get to. */
    int earliest;       /* A plan leaves the route at this sample or a later one. */
    Place target;
    Goal *goal;    /* A plan lays its track here. */
    AStar *search; /* For its own use. */
    bool thorough; /* Quick plans have failed, so a slower and finer search is worth its time. */
    int *thorough_cells; /* A running count of the cells that such searches spend on this block. */
} PlanRequest;

/*
 * Each returns the index of the sample at which to leave the route, or one of these. From there the
 * spider follows the track or, for a jump, stops and takes off. To destroy, it stops there too.
 */
enum {
    NO_PLAN = -1,
    NO_WAY = -2 /* There is no plan, and there would be none from any place nearby. */
};

int detour_plan(const PlanRequest *request);
int climb_plan(const PlanRequest *request);
int jump_plan(const PlanRequest *request);
int destroy_plan(const PlanRequest *request);

/* The breakable obstacle that is in the way of a spider at `sample`, or HIT_TERRAIN if none is. */
int breakable_ahead(const World *world, const Rig *rig, const RouteSample *sample);

/* Empties the goal's track, for a new one. */
Track *planner_begin_track(const PlanRequest *request, Ability ability);

bool planner_extend_track(const PlanRequest *request, TrackPoint point);

/* Puts `path_state` at the start of the goal's track. */
void planner_join_track(const Goal *goal, PathState *path_state);

/*
 * Simulates following the whole track from the sample `branch`. If that is blocked, it returns
 * false and sets `blocked_spot`.
 */
bool planner_validate_track(const PlanRequest *request, int branch, Vec3 *blocked_spot);

#endif
