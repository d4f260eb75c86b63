/* The destroy planner: walks up to a breakable obstacle that blocks the route. */
#include "walker/planners/planner.h"

/* The room beside the body, and the height over the floor, from which an obstacle is in the way, as
 * shares of a leg's length. */
#define SIDE_ROOM 0.2
#define LOWEST_OBSTACLE 0.1

/* The spider stops this share of a leg's length short of the last place that it could get to. */
#define STRIKE_DISTANCE 0.2

int breakable_ahead(const World *world, const Rig *rig, const RouteSample *sample)
{
    const PathState *path_state = &sample->path_state;
    const Vec3 direction = path_direction(path_state);
    const double low = sample->clearance.floor + LOWEST_OBSTACLE * rig->reach;
    const double high = greater(sample->clearance.level + rig->def.body_box.y / 2, low);
    const double length =
        greater(rig->span, vec_length(rig->def.body_box) / 2) + 2 * SIDE_ROOM * rig->reach;
    const Box way = {
        .center = vec_along(path_point(path_state, (low + high) / 2), direction, length / 2),
        .basis = basis_facing(path_state->up, direction),
        .half =
            vec(rig->def.body_box.x / 2 + SIDE_ROOM * rig->reach, (high - low) / 2, length / 2)};
    int obstacle = HIT_TERRAIN;
    return world_find_breakable(world, &way, &obstacle) ? obstacle : HIT_TERRAIN;
}

int destroy_plan(const PlanRequest *request)
{
    const Route *route = request->route;
    if (route->block == BLOCK_NO_TARGET || route->block == BLOCK_TRAFFIC
        || breakable_ahead(request->world, request->rig, route_end(route)) == HIT_TERRAIN) {
        return NO_PLAN;
    }
    const double travel = route_end(route)->travel - STRIKE_DISTANCE * request->rig->reach;
    int branch = route->count - 1;
    while (branch > request->earliest && route_sample(route, branch)->travel > travel) {
        branch--;
    }
    return branch;
}
