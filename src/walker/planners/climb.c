/*
 * The climb planner: A* through the shell of points that lie at the body's height from some
 * surface, whichever way that faces. The path is then smoothed, and up is the direction away from
 * the surface.
 */
#include "walker/planners/planner.h"

/* The width of the grid's cells, as a share of a leg's length. */
#define CLIMB_CELL_SIZE 0.18

/*
 * How near to the straight line to the target a climb keeps, if it can, as a share of a leg's
 * length.
 */
#define CORRIDOR_HALF_WIDTH 0.45

/* A climb is planned from this many leg lengths before the obstacle. */
#define RUN_UP 2.0

/* It ends after this many leg lengths of walkable ground. */
#define RUN_OUT 0.8

/* That ground must go on for this many leg lengths more. */
#define RUN_ON 1.5

/* How far before steep ground up starts to leave the world's, as a share of a leg's length. */
#define LEAD_IN 0.8

/* The pure pursuit lookahead, as a share of a leg's length. */
#define CLIMB_LOOKAHEAD 0.28

/* The shell is this many cells thick either way, which leaves no holes in it. */
#define SHELL_HALF_THICKNESS 0.6

/* The cosine of the sharpest turn between cells. */
#define SHARPEST_TURN_COSINE (-0.8)

/* The extra cost of a move at the corridor's edge, in multiples of its length. */
#define STRAY_COST 3.0

/* Weighted A*: a heuristic this many times too high finds a slightly longer path much sooner. */
#define CLIMB_HEURISTIC_WEIGHT 1.3

enum { CLIMB_MOVES = 27, SMOOTHING_PASSES = 24, UP_PASSES = 8, MAX_CLIMB_ATTEMPTS = 5 };

typedef struct {
    const PlanRequest *request;
    const World *world; /* The request's, as is the rig. */
    const Rig *rig;
    Vec3 start;
    Basis axes; /* Y is the world's up, and Z the way to the target. */
    double cell, height;
    bool confined;
    BlockedSpots blocked_spots;
    BlockedSpots forced_climbs; /* Ground that looked walkable, but must be climbed. */
} ClimbPlanner;

/* The direction and distance from the nearest ground to a point. False if there is none near. */
static bool nearest_surface(const ClimbPlanner *planner, Vec3 point, Vec3 *normal, double *distance)
{
    Vec3 nearest;
    rig_spend(planner->rig, WORK_SEARCH_CELL);
    if (!world_nearest_ground(planner->world, point, 1.6 * planner->height, &nearest)) {
        return false;
    }
    *distance = vec_distance(point, nearest);
    *normal = vec_unit_or(vec_sub(point, nearest), planner->axes.y);
    return true;
}

static bool make_node(const ClimbPlanner *planner, AStarCell cell, AStarNode *node)
{
    const Rig *rig = planner->rig;
    const Vec3 local = vec_scale(vec(cell.x, cell.y, cell.z), planner->cell);
    *node = (AStarNode){.cell = cell,
                        .point = vec_add(planner->start, basis_to_world(&planner->axes, local))};
    if ((planner->confined && fabs(local.x) > CORRIDOR_HALF_WIDTH * rig->reach)
        || blocked_spots_contain(&planner->blocked_spots, rig, node->point)
        || !nearest_surface(planner, node->point, &node->normal, &node->height)
        || fabs(node->height - planner->height) > SHELL_HALF_THICKNESS * planner->cell) {
        return false;
    }
    /*
     * The box test rejects the shell's other half under the terrain, and cells blocked by obstacles
     * that are not ground.
     */
    const double half = rig->def.body_box.x / 2;
    const Box box = {.center = node->point,
                     .basis = basis_facing(node->normal, planner->axes.z),
                     .half = vec(half, rig->def.body_box.y / 2, half)};
    return !world_meets_box(planner->world, &box);
}

/* From the ground under a body at `point` to the target. */
static double distance_left(const ClimbPlanner *planner, Vec3 point, Vec3 normal)
{
    const Place target = planner->request->target;
    const Vec3 ground = vec_along(point, normal, -planner->height);
    const Vec3 offset = world_offset(planner->world, ground, planner->axes.z, target.point);
    return vec_length(target.has_height ? offset
                                        : vec_flatten(offset, world_up(planner->world, ground)));
}

static bool is_walked_on(const ClimbPlanner *planner, Vec3 point, Vec3 normal)
{
    return is_walkable(planner->rig, normal, world_up(planner->world, point));
}

static AStarCell cell_after(const AStarNode *node, int move)
{
    return (AStarCell){node->cell.x + move % 3 - 1, node->cell.y + move / 3 % 3 - 1,
                       node->cell.z + move / 9 - 1};
}

static void push_neighbours(const ClimbPlanner *planner, int index)
{
    AStar *search = planner->request->search;
    const AStarNode node = search->nodes[index];
    rig_spend(planner->rig, 3 * WORK_SEARCH_CELL);
    const double corridor = CORRIDOR_HALF_WIDTH * planner->rig->reach / planner->cell;
    for (int move = 0; move < CLIMB_MOVES; move++) {
        const AStarCell cell = cell_after(&node, move);
        const Vec3 offset = vec(cell.x - node.cell.x, cell.y - node.cell.y, cell.z - node.cell.z);
        const Vec3 point =
            vec_along(node.point, basis_to_world(&planner->axes, offset), planner->cell);
        if (!astar_has(search, cell)) {
            const double stray = planner->confined ? STRAY_COST * square(cell.x / corridor) : 0;
            const double cost = node.cost + vec_length(offset) * planner->cell * (1 + stray);
            astar_push(
                search,
                (AStarMove){
                    cost + CLIMB_HEURISTIC_WEIGHT * distance_left(planner, point, node.normal),
                    index, move});
        }
    }
}

static bool make_start_node(const ClimbPlanner *planner, Vec3 up, AStarNode *node)
{
    for (int i = 0; i < 8; i++) {
        const Vec3 local =
            vec_scale(basis_to_local(&planner->axes, up), i % 2 == 0 ? -i / 2.0 : (i + 1) / 2.0);
        const AStarCell cell = {(int)floor(local.x + 0.5), (int)floor(local.y + 0.5),
                                (int)floor(local.z + 0.5)};
        if (make_node(planner, cell, node)) {
            node->parent = -1;
            return true;
        }
    }
    return false;
}

/* The node at the target; or failing that the nearest to it that is walked on; or −1. */
static int search_path(const ClimbPlanner *planner, Vec3 up, bool *complete)
{
    AStar *search = planner->request->search;
    astar_clear(search);
    AStarNode node;
    AStarMove move;
    int best = -1;
    double best_distance = HUGE_VAL;
    const double horizon =
        distance_left(planner, planner->start, up) - PLAN_HORIZON * planner->rig->reach;
    *complete = false;
    for (bool found = make_start_node(planner, up, &node); found && best_distance > horizon;) {
        const int index = astar_add(search, &node);
        const double left = distance_left(planner, node.point, node.normal);
        const bool walked = is_walked_on(planner, node.point, node.normal);
        if (index > 0 && left <= planner->cell && (walked || planner->request->target.has_height)) {
            *complete = true;
            return index;
        }
        if (index > 0 && walked && left < best_distance) {
            best_distance = left;
            best = index;
        }
        if (index >= 0) {
            push_neighbours(planner, index);
        }
        for (found = false; !found && astar_pop(search, &move);) {
            const AStarNode *parent = &search->nodes[move.parent];
            const AStarCell cell = cell_after(parent, move.move);
            found = !astar_has(search, cell) && make_node(planner, cell, &node)
                && vec_dot(node.normal, parent->normal) >= SHARPEST_TURN_COSINE;
            node.parent = move.parent;
            node.cost = move.priority
                - CLIMB_HEURISTIC_WEIGHT * distance_left(planner, node.point, parent->normal);
        }
    }
    return best;
}

/* Smooths the points into a line at the body's height, with the ground's normals as ups. */
static void smooth_points(const ClimbPlanner *planner, Track *track)
{
    TrackPoint *points = track->points;
    for (int pass = 0; pass <= SMOOTHING_PASSES; pass++) {
        for (int i = 1; i < track->count; i++) {
            const bool is_end = i + 1 == track->count;
            Vec3 point = is_end
                ? points[i].point
                : vec_lerp(points[i].point, vec_lerp(points[i - 1].point, points[i + 1].point, 0.5),
                           0.4);
            double distance = planner->height;
            nearest_surface(planner, point, &points[i].up, &distance);
            points[i].point = vec_along(point, points[i].up, (planner->height - distance) / 2);
        }
    }
    track_measure(track);
}

static bool needs_climbing(const ClimbPlanner *planner, const TrackPoint *at)
{
    bool is_forced = false;
    for (int i = 0; i < planner->forced_climbs.count; i++) {
        is_forced |=
            vec_distance(planner->forced_climbs.points[i], at->point) < planner->rig->reach;
    }
    return is_forced || !is_walked_on(planner, at->point, at->up);
}

/* Marks what is steep or close to it as climbing, and eases up from the world's to the ground's. */
static void assign_ups(const ClimbPlanner *planner, Track *track)
{
    const double lead_in = LEAD_IN * planner->rig->reach;
    TrackPoint *points = track->points;
    for (int i = 0, near = 0; i < track->count; i++) {
        while (points[i].along - points[near].along > lead_in) {
            near++;
        }
        const bool climbs = needs_climbing(planner, &points[i]);
        for (int j = near;
             climbs && j < track->count && points[j].along <= points[i].along + lead_in; j++) {
            points[j].climbing = true;
        }
    }
    for (int i = 0; i < track->count; i++) {
        points[i].up =
            points[i].climbing ? points[i].up : world_up(planner->world, points[i].point);
    }
    for (int pass = 0; pass < UP_PASSES; pass++) {
        Vec3 behind = points[0].up;
        for (int i = 1; i + 1 < track->count; i++) {
            const Vec3 own = points[i].up;
            if (points[i].climbing) {
                points[i].up =
                    vec_unit_or(vec_along(vec_add(behind, points[i + 1].up), own, 2), own);
            }
            behind = own;
        }
    }
}

static bool runs_on_plain(const ClimbPlanner *planner, const Track *track, const TrackPoint *from)
{
    const double end = from->along + RUN_ON * planner->rig->reach;
    for (const TrackPoint *at = from; at < track->points + track->count && at->along < end; at++) {
        if (at->climbing) {
            return false;
        }
    }
    return true;
}

/* Ends the track on the first stretch of plain ground past the obstacle. False if there is none. */
static bool trim(const ClimbPlanner *planner, Track *track)
{
    const PlanRequest *request = planner->request;
    const RouteSample *blocked = route_end(request->route);
    const double obstacle = vec_dot(
        world_offset(planner->world, planner->start, planner->axes.z, blocked->path_state.origin),
        planner->axes.z);
    double climbed = -HUGE_VAL;
    for (int i = 0; i < track->count && planner->confined; i++) {
        const TrackPoint *at = &track->points[i];
        const double past =
            vec_dot(world_offset(planner->world, planner->start, planner->axes.z, at->point),
                    planner->axes.z)
            - obstacle;
        climbed = at->climbing ? at->along : climbed;
        if (lesser(at->along - climbed, past) >= RUN_OUT * request->rig->reach
            && request->route->block != BLOCK_NO_TARGET && runs_on_plain(planner, track, at)) {
            track->count = i + 1;
            track->beyond = distance_left(planner, at->point, world_up(planner->world, at->point));
            return true;
        }
    }
    return false;
}

static bool build_track(const ClimbPlanner *planner, Vec3 up, int last, bool complete)
{
    const PlanRequest *request = planner->request;
    const AStarNode *nodes = request->search->nodes;
    Track *track = planner_begin_track(request, ABILITY_CLIMB);
    Vec3 behind = planner->start;
    planner_extend_track(request, (TrackPoint){.point = behind, .up = up});
    for (int i = nodes[astar_reverse(request->search, last)].parent; i >= 0; i = nodes[i].parent) {
        planner_extend_track(
            request,
            (TrackPoint){.point = vec_lerp(behind, nodes[i].point, 0.5), .up = nodes[i].normal});
        planner_extend_track(request, (TrackPoint){.point = nodes[i].point, .up = nodes[i].normal});
        behind = nodes[i].point;
    }
    if (request->search->out_of_memory) {
        return false;
    }
    smooth_points(planner, track);
    assign_ups(planner, track);
    track->lookahead = CLIMB_LOOKAHEAD * request->rig->reach;
    track->top_speed = climbing_top_speed(request->rig, planner->height);
    if (trim(planner, track)) {
        return true;
    }
    /* A target with no height is on ground that is walked on, so the climb is over by then. */
    TrackPoint *end = &track->points[track->count - 1];
    for (TrackPoint *at = end; !request->target.has_height && at > track->points
         && is_walked_on(planner, at->point, at->up);
         at--) {
        at->climbing = false;
    }
    return complete;
}

static int choose_branch(const PlanRequest *request)
{
    const Route *route = request->route;
    const double travel = route_end(route)->travel - RUN_UP * request->rig->reach;
    int branch = request->earliest;
    while (route->block != BLOCK_NO_TARGET && branch + 1 < route->count
           && route_sample(route, branch + 1)->travel <= travel) {
        branch++;
    }
    return branch;
}

static bool try_planner(ClimbPlanner *planner, int branch, Vec3 up)
{
    planner->blocked_spots.count = planner->forced_climbs.count = 0;
    for (int attempt = 0; attempt < MAX_CLIMB_ATTEMPTS; attempt++) {
        /* A higher track turns sooner into a crease, and a lower one later round an edge. */
        static const double heights[MAX_CLIMB_ATTEMPTS] = {1, 1.3, 0.8, 1.15, 1};
        planner->height = heights[attempt] * planner->rig->def.body_default_height;
        bool complete = false;
        const int last = search_path(planner, up, &complete);
        Vec3 blocked_spot;
        if (last < 0 || !build_track(planner, up, last, complete)) {
            return false;
        }
        if (planner_validate_track(planner->request, branch, &blocked_spot)) {
            return true;
        }
        blocked_spots_add(&planner->forced_climbs, blocked_spot);
        if (attempt >= 2) {
            blocked_spots_add(&planner->blocked_spots, blocked_spot);
        }
    }
    return false;
}

int climb_plan(const PlanRequest *request)
{
    const Rig *rig = request->rig;
    const int branch = choose_branch(request);
    const RouteSample *sample = route_sample(request->route, branch);
    ClimbPlanner planner = {.request = request,
                            .world = request->world,
                            .rig = rig,
                            .start = path_point(&sample->path_state, sample->clearance.level),
                            .cell = CLIMB_CELL_SIZE * rig->reach,
                            .height = rig->def.body_default_height,
                            .confined = true};
    planner.axes = basis_facing(world_up(request->world, planner.start),
                                vec_sub(request->target.point, planner.start));
    if (try_planner(&planner, branch, sample->path_state.up)) {
        return branch;
    }
    planner.confined = false;
    const bool may_roam = request->target.has_height || sample->path_state.climbing;
    return may_roam && try_planner(&planner, branch, sample->path_state.up) ? branch : NO_PLAN;
}
