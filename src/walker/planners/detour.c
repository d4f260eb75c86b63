/*
 * The detour planner: A* over a grid of the places where the body has clearance and footholds,
 * followed by string pulling to straighten the path.
 */
#include "walker/nav/traffic.h"
#include "walker/planners/elastic_band.h"
#include "walker/planners/planner.h"

/* The width of the grid's cells, as a share of a leg's length. */
#define DETOUR_CELL_SIZE 0.18

/* How finely one kind of search works. Lengths are shares of a leg's length. */
typedef struct {
    double storey_height; /* Ground in one cell that differs by this is another floor. */
    bool compares_floors; /* Floors are told apart by their levels, and not only by storey. */
    int swerves;          /* How many of `swerve_angles` a move is tried at. */
    int lookaheads;       /* How many of `lookaheads` a track is tried with. */
    int attempts;         /* Searches, each avoiding the spots where the tracks so far failed. */
} DetourEffort;

static const DetourEffort quick_effort = {0.6, false, 1, 2, 8};
static const DetourEffort thorough_effort = {0.25, true, 3, 3, MAX_BLOCKED_SPOTS};

/* A move that is blocked may pass if it is turned by these radians, as into a door off the grid. */
static const double swerve_angles[] = {0, PI / 8, -PI / 8};

/* Pure pursuit lookaheads, in leg lengths. A shorter one cuts corners less, but slows the walk. */
static const double lookaheads[] = {0.5, 0.22, 0.08};

/* The cosine of the most that up turns along one straight line of the track. */
#define SHORTCUT_UP_COSINE 0.95

/*
 * The extra cost of a move, in multiples of its length: for each unit of strain, and for each leg
 * length that the body is off its height.
 */
#define STRAIN_COST 4.0
#define HEIGHT_COST 2.0

/* Weighted A*: a heuristic this many times too high finds a slightly longer path much sooner. */
#define DETOUR_HEURISTIC_WEIGHT 1.15

/*
 * A straight line replaces a stretch of the grid's path if it costs at most this many times as
 * much.
 */
#define SHORTCUT_COST 1.02

enum { DETOUR_MOVES = 8 };

/* A search that fails after fewer cells than this may only have begun in a tight spot. */
enum { MIN_FLOOD = 200 };

/* No further thorough search begins once those for one block have visited this many cells. */
enum { MAX_THOROUGH_CELLS = ASTAR_MAX_NODES };

static const int moves[DETOUR_MOVES][2] = {{0, 1},  {1, 1},  {-1, 1},  {1, 0},
                                           {-1, 0}, {1, -1}, {-1, -1}, {0, -1}};

/*
 * A wall within each of these multiples of Rig.span adds its cost, which keeps the path in the
 * middle of a gap.
 */
static const struct {
    double span, cost;
} wall_costs[] = {{1.45, 0.3}, {1.15, 0.7}, {0.85, 1.5}, {0.6, 2}};

typedef struct {
    const PlanRequest *request;
    const World *world; /* The request's, as is the rig. */
    const Rig *rig;
    const DetourEffort *effort;
    PathState start;
    Basis axes; /* Z is the way to the target. */
    double cell;
    double horizon; /* The distance from the target at which a way may end. Often below 0. */
    BlockedSpots blocked_spots;
} DetourPlanner;

/*
 * Carries an offset from one place to another. On a planet the grid curves with the ground, about
 * its own X axis.
 */
static Vec3 transport_offset(const DetourPlanner *planner, Vec3 offset, Vec3 from, Vec3 to)
{
    const Vec3 ups[] = {world_up(planner->world, from), world_up(planner->world, to)};
    if (vec_distance2(ups[0], ups[1]) == 0) {
        return offset;
    }
    const Basis here = basis_facing(ups[0], vec_cross(planner->axes.x, ups[0]));
    const Basis there = basis_facing(ups[1], vec_cross(planner->axes.x, ups[1]));
    return basis_to_world(&there, basis_to_local(&here, offset));
}

static double wall_cost(const DetourPlanner *planner, const Posture *posture)
{
    const Rig *rig = planner->rig;
    double cost = 0;
    for (size_t i = 0; i < COUNT_OF(wall_costs) && posture_is_on_rough_ground(posture); i++) {
        const double width = wall_costs[i].span * rig->span;
        const Box box = {.center = posture->position,
                         .basis = basis_facing(posture->floor_normal, posture->basis.z),
                         .half = vec(width, rig->def.body_box.y / 2, lesser(width, rig->span))};
        if (!world_meets_box(planner->world, &box)) {
            break;
        }
        cost += wall_costs[i].cost;
    }
    return cost;
}

/* Walks from a node by `offset`, and fills in all of `to` but its cell and its parent. */
static bool step(const DetourPlanner *planner, const AStarNode *from, Vec3 offset, AStarNode *to)
{
    const PlanRequest *request = planner->request;
    const Rig *rig = request->rig;
    const double length = vec_length(offset);
    rig_spend(rig, 2 * WORK_SEARCH_CELL);
    const PathState behind = {.origin = from->point,
                              .up = world_up(planner->world, from->point),
                              .forward = vec_unit_or(offset, planner->axes.z)};
    PathState ahead = behind;
    ahead.origin = vec_add(from->point, offset);
    path_set_up(&ahead, world_up(planner->world, ahead.origin));
    const BodyClearance before = {
        .floor = -from->height,
        .floor_normal = from->normal,
        .body_up = vec_unit_or(vec_lerp(behind.up, from->normal, rig->def.body_tilt), behind.up),
        .lowest = -from->below,
        .highest = from->above,
        .quick = true};
    BodyClearance clearance;
    if (blocked_spots_contain(&planner->blocked_spots, rig, ahead.origin)
        || goal_is_left_by(request->goal, behind.origin, ahead.origin)
        || clearance_next(request->world, rig, &behind, &before, &ahead, &clearance) != BLOCK_NONE
        || (request->route->block == BLOCK_TRAFFIC
            && traffic_reaches(request->world, rig, &ahead, &clearance))) {
        return false;
    }
    const Posture posture = clearance_posture(&clearance, &ahead, clearance.level);
    const double off_height =
        fabs(posture.height - rig->def.body_default_height) + fabs(clearance.level);
    const double penalty = STRAIN_COST * clearance.strain + HEIGHT_COST * off_height / rig->reach
        + wall_cost(planner, &posture);
    *to = (AStarNode){.cost = from->cost + length * (1 + penalty),
                      .point = posture.position,
                      .normal = clearance.floor_normal,
                      .height = posture.height,
                      .below = clearance.level - clearance.lowest,
                      .above = clearance.highest - clearance.level};
    return true;
}

/* The height of the floor under a node, above the start. */
static double floor_of(const DetourPlanner *planner, const AStarNode *node)
{
    return vec_dot(
               world_offset(planner->world, planner->start.origin, planner->axes.z, node->point),
               planner->axes.y)
        - node->height;
}

static int storey_of(const DetourPlanner *planner, const AStarNode *node)
{
    return (int)floor(floor_of(planner, node)
                      / (planner->effort->storey_height * planner->rig->reach));
}

/* Whether the search has been in `cell` on the floor that `near` stands on. */
static bool is_visited(const DetourPlanner *planner, AStarCell cell, const AStarNode *near)
{
    const AStar *search = planner->request->search;
    if (!planner->effort->compares_floors) {
        return astar_has(search, cell);
    }
    const double level = floor_of(planner, near);
    for (int y = cell.y - 1; y <= cell.y + 1; y++) {
        const AStarNode *other = astar_find(search, (AStarCell){cell.x, y, cell.z});
        if (other != NULL
            && fabs(floor_of(planner, other) - level)
                <= planner->effort->storey_height * planner->rig->reach) {
            return true;
        }
    }
    return false;
}

static Vec3 offset_of(const DetourPlanner *planner, const AStarNode *node, int move)
{
    const Vec3 local = vec_scale(vec(moves[move][0], 0, moves[move][1]), planner->cell);
    return transport_offset(planner, basis_to_world(&planner->axes, local), planner->start.origin,
                            node->point);
}

static AStarCell cell_after(const AStarNode *node, int move)
{
    return (AStarCell){node->cell.x + moves[move][0], node->cell.y, node->cell.z + moves[move][1]};
}

/* The cell that holds a node. Swerves take nodes off the centres of their cells. */
static AStarCell cell_of(const DetourPlanner *planner, const AStarNode *node)
{
    const Vec3 local = basis_to_local(
        &planner->axes,
        world_offset(planner->world, planner->start.origin, planner->axes.z, node->point));
    return (AStarCell){(int)floor(local.x / planner->cell + 0.5), 0,
                       (int)floor(local.z / planner->cell + 0.5)};
}

static TargetOffset target_offset_from(const DetourPlanner *planner, Vec3 point, double height)
{
    const PathState path_state = {
        .origin = point, .up = world_up(planner->world, point), .forward = planner->axes.z};
    const PlanRequest *request = planner->request;
    return goal_target_offset(request->goal, request->rig, &path_state, -height, request->target);
}

static void push_neighbours(const DetourPlanner *planner, int index)
{
    AStar *search = planner->request->search;
    const AStarNode node = search->nodes[index];
    for (int move = 0; move < DETOUR_MOVES; move++) {
        if (!is_visited(planner, cell_after(&node, move), &node)) {
            const Vec3 offset = offset_of(planner, &node, move);
            const double heuristic =
                target_offset_from(planner, vec_add(node.point, offset), node.height).flat;
            astar_push(
                search,
                (AStarMove){node.cost + vec_length(offset) + DETOUR_HEURISTIC_WEIGHT * heuristic,
                            index, move});
        }
    }
}

/* Takes moves from the open set until one reaches a new cell. False if none does. */
static bool next_node(const DetourPlanner *planner, AStarNode *node)
{
    AStar *search = planner->request->search;
    for (AStarMove move; astar_pop(search, &move);) {
        const AStarNode *parent = &search->nodes[move.parent];
        const AStarCell cell = cell_after(parent, move.move);
        if (is_visited(planner, cell, parent)) {
            continue;
        }
        const Vec3 offset = offset_of(planner, parent, move.move);
        bool moved = step(planner, parent, offset, node);
        for (int i = 1; i < planner->effort->swerves && i < (int)COUNT_OF(swerve_angles) && !moved;
             i++) {
            const Vec3 up = world_up(planner->world, parent->point);
            moved = step(planner, parent, vec_rotate(offset, up, swerve_angles[i]), node);
        }
        if (moved) {
            node->parent = move.parent;
            node->cell = planner->effort->swerves > 1 ? cell_of(planner, node) : cell;
            node->cell.y = storey_of(planner, node);
            if (!is_visited(planner, node->cell, node)) {
                return true;
            }
        }
    }
    return false;
}

/* Whether steering alone gets from `node` to the target, or it is far enough for one plan. */
static bool is_goal(const DetourPlanner *planner, const AStarNode *node)
{
    const PlanRequest *request = planner->request;
    const Goal *goal = request->goal;
    const bool stops = goal_is_chase(goal) || planner->start.waypoint == goal->path.count - 1;
    const double radius =
        stops ? planner->rig->def.stop_distance : planner->rig->def.waypoint_radius;
    const TargetOffset to_target = target_offset_from(planner, node->point, node->height);
    if (to_target.flat < planner->horizon) {
        return true;
    }
    if (to_target.is_hidden) {
        return false;
    }
    if (!request->thorough) {
        return square(to_target.flat) + square(to_target.rise)
            <= square(greater(radius - planner->cell / 2, planner->cell));
    }
    /* Beside a solid, the room that is left within the radius may hold no cell's centre. */
    const double flat_radius2 =
        square(greater(radius, MIN_TARGET_RADIUS * planner->rig->reach)) - square(to_target.rise);
    const double left = to_target.flat - sqrt(greater(flat_radius2, 0));
    AStarNode arrived;
    return flat_radius2 >= 0 && left <= planner->cell
        && (left <= 0 || step(planner, node, vec_limit(to_target.offset, left), &arrived));
}

/* The node at which a way ends, or −1. */
static int search_path(const DetourPlanner *planner, const BodyClearance *clearance)
{
    AStar *search = planner->request->search;
    astar_clear(search);
    AStarNode node = {.parent = -1,
                      .point = planner->start.origin,
                      .normal = clearance->floor_normal,
                      .height = clearance->level - clearance->floor,
                      .below = clearance->level - clearance->lowest,
                      .above = clearance->highest - clearance->level};
    node.cell.y = storey_of(planner, &node);
    for (int index = astar_add(search, &node); index >= 0; index = astar_add(search, &node)) {
        if (index > 0 && is_goal(planner, &node)) {
            return index;
        }
        push_neighbours(planner, index);
        if (!next_node(planner, &node)) {
            break;
        }
    }
    return -1;
}

static bool is_shortcut(const DetourPlanner *planner, const AStarNode *from, const AStarNode *to)
{
    const Vec3 up = world_up(planner->world, from->point);
    if (vec_dot(up, world_up(planner->world, to->point)) < SHORTCUT_UP_COSINE) {
        return false;
    }
    const Vec3 whole =
        vec_flatten(world_offset(planner->world, from->point, planner->axes.z, to->point), up);
    const int count = (int)(vec_length(whole) / planner->cell) + 1;
    const double max_cost = from->cost + SHORTCUT_COST * (to->cost - from->cost);
    AStarNode at = *from;
    for (int i = 0; i < count; i++) {
        const AStarNode behind = at;
        const Vec3 offset =
            transport_offset(planner, vec_scale(whole, 1.0 / count), from->point, at.point);
        if (!step(planner, &behind, offset, &at) || at.cost > max_cost) {
            return false;
        }
    }
    return vec_distance(at.point, to->point)
        < planner->effort->storey_height * planner->rig->reach / 2;
}

/*
 * String pulling: the furthest node that a straight line from `first` gets to as cheaply, found by
 * doubling the stride.
 */
static int pull_string(const DetourPlanner *planner, int first)
{
    const AStarNode *nodes = planner->request->search->nodes;
    int best = nodes[first].parent;
    for (int stride = 1, misses = 0; nodes[best].parent >= 0 && misses < 3;) {
        int further = best;
        for (int i = 0; i < stride && nodes[further].parent >= 0; i++) {
            further = nodes[further].parent;
        }
        if (is_shortcut(planner, &nodes[first], &nodes[further])) {
            best = further;
            stride *= 2;
        } else {
            misses += stride <= 2;
            stride = stride > 2 ? stride / 2 : 3 - stride;
        }
    }
    return best;
}

/* Adds points at the body's height along the straight line between two nodes, short of its end. */
static void add_points_between(const DetourPlanner *planner, const AStarNode *from,
                               const AStarNode *to)
{
    const Vec3 whole =
        vec_flatten(world_offset(planner->world, from->point, planner->axes.z, to->point),
                    world_up(planner->world, from->point));
    const int count = (int)(vec_length(whole) / planner->cell) + 1;
    AStarNode at = *from;
    for (int i = 1; i < count; i++) {
        const AStarNode behind = at;
        if (!step(planner, &behind,
                  transport_offset(planner, vec_scale(whole, 1.0 / count), from->point, at.point),
                  &at)) {
            return;
        }
        planner_extend_track(planner->request, (TrackPoint){.point = at.point});
    }
}

static bool build_track(const DetourPlanner *planner, int last, bool is_centred)
{
    const PlanRequest *request = planner->request;
    const AStarNode *nodes = request->search->nodes;
    planner_begin_track(request, ABILITY_DETOUR);
    int index = astar_reverse(request->search, last);
    planner_extend_track(request, (TrackPoint){.point = nodes[index].point});
    while (index != last) {
        const int from = index;
        index = pull_string(planner, from);
        if (is_centred) {
            add_points_between(planner, &nodes[from], &nodes[index]);
        }
        planner_extend_track(request, (TrackPoint){.point = nodes[index].point});
    }
    if (is_centred) {
        elastic_band_relax(planner->world, planner->rig, &request->goal->track);
    }
    const TargetOffset to_target =
        target_offset_from(planner, nodes[last].point, nodes[last].height);
    Vec3 rest = to_target.offset;
    if (to_target.flat < planner->horizon) {
        /* No search has looked past the horizon, and something may stand right there. */
        rest = vec_limit(rest, request->thorough ? 0 : request->rig->reach);
        request->goal->track.beyond = to_target.flat - vec_length(rest);
    }
    return planner_extend_track(request, (TrackPoint){.point = vec_add(nodes[last].point, rest)});
}

int detour_plan(const PlanRequest *request)
{
    const Rig *rig = request->rig;
    int branch = request->earliest;
    while (branch < request->route->count
           && route_sample(request->route, branch)->path_state.climbing) {
        branch++;
    }
    if (branch == request->route->count) {
        return NO_PLAN;
    }
    const RouteSample *sample = route_sample(request->route, branch);
    DetourPlanner planner = {.request = request,
                             .world = request->world,
                             .rig = rig,
                             .effort = request->thorough ? &thorough_effort : &quick_effort,
                             .start = sample->path_state,
                             .cell = DETOUR_CELL_SIZE * rig->reach,
                             .blocked_spots = request->goal->blocked_spots};
    path_rebase(&planner.start, sample->clearance.level);
    const PathState *start = &planner.start;
    planner.axes = basis_facing(
        start->up,
        world_offset(request->world, start->origin, start->forward, request->target.point));
    planner.horizon =
        target_offset_from(&planner, start->origin, 0).flat - PLAN_HORIZON * rig->reach;

    for (int attempt = 0; attempt < planner.effort->attempts; attempt++) {
        if (request->thorough && *request->thorough_cells >= MAX_THOROUGH_CELLS) {
            return NO_WAY;
        }
        const int last = search_path(&planner, &sample->clearance);
        *request->thorough_cells += request->thorough ? request->search->node_count : 0;
        /* Thick legs need the middle of a door. Every other attempt does without, in case that
         * fails. */
        if (last < 0 || !build_track(&planner, last, rig->is_thick && attempt % 2 == 0)) {
            return attempt == 0 && request->search->node_count > MIN_FLOOD ? NO_WAY : NO_PLAN;
        }
        Vec3 blocked_spot;
        for (int i = 0; i < planner.effort->lookaheads; i++) {
            request->goal->track.lookahead = lookaheads[i] * rig->reach;
            if (planner_validate_track(request, branch, &blocked_spot)) {
                return branch;
            }
        }
        if (!rig->is_thick || attempt % 2 == 1) {
            blocked_spots_add(&planner.blocked_spots, blocked_spot);
        }
    }
    return NO_PLAN;
}
