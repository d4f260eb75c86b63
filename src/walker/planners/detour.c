/* A way round: A* over a grid of the places where the survey says that the body can be. */
#include "walker/nav/traffic.h"
#include "walker/planners/planner.h"

/* Shares of the reach. */
#define CELL 0.18
#define STOREY 0.6      /* Ground in one cell that differs by this is another floor. */
#define WIDE_LOOK 0.5   /* The spider steers for a point this far ahead, */
#define CLOSE_LOOK 0.22 /* or this far if it would then cut a corner too fine. */

/* The cosine of the most that up turns along one straight line of the track. */
#define STRAIGHT 0.95

/* What a step costs beyond its length: for legs put out of place, and for a body off its height. */
#define STRAIN_COST 4.0
#define HEIGHT_COST 2.0

/* A guess that is a little high finds a way that is a little long, but much sooner. */
#define EAGERNESS 1.15

/* A straight line replaces a stretch of the grid's way if it costs no more than this much of it. */
#define SHORTCUT_COST 1.02

enum { MOVES = 8, MOST_ATTEMPTS = 8 };

static const int moves[MOVES][2] = {{0, 1},  {1, 1},  {-1, 1},  {1, 0},
                                    {-1, 0}, {1, -1}, {-1, -1}, {0, -1}};

/* Walls at these shares of the legs' span each cost more, which keeps the way central. */
static const struct {
    double span, cost;
} berths[] = {{1.45, 0.3}, {1.15, 0.7}, {0.85, 1.5}, {0.6, 2}};

typedef struct {
    const Predicament *predicament;
    const World *world; /* The predicament's, as is the rig. */
    const Rig *rig;
    Course start;
    Basis axes; /* Z is the way to the target. */
    double cell;
    double horizon; /* The distance from the target at which a way may end. Often below 0. */
    Snags snags;
} Planner;

/* The grid bends with the world, about its own X. */
static Vec3 carry(const Planner *planner, Vec3 offset, Vec3 from, Vec3 to)
{
    const Vec3 ups[] = {world_up(planner->world, from), world_up(planner->world, to)};
    if (vec_distance2(ups[0], ups[1]) == 0) {
        return offset;
    }
    const Basis here = basis_facing(ups[0], vec_cross(planner->axes.x, ups[0]));
    const Basis there = basis_facing(ups[1], vec_cross(planner->axes.x, ups[1]));
    return basis_to_world(&there, basis_to_local(&here, offset));
}

static double berth_cost(const Planner *planner, const Posture *posture)
{
    const Rig *rig = planner->rig;
    double cost = 0;
    for (size_t i = 0; i < COUNT_OF(berths) && posture_is_wary(posture); i++) {
        const double width = berths[i].span * rig->span;
        const Box box = {.center = posture->position,
                         .basis = basis_facing(posture->floor_normal, posture->basis.z),
                         .half = vec(width, rig->def.body_box.y / 2, lesser(width, rig->span))};
        if (!world_meets_box(planner->world, &box)) {
            break;
        }
        cost += berths[i].cost;
    }
    return cost;
}

/* Walks from a node by `offset`, and fills in all of `to` but its cell and its parent. */
static bool step(const Planner *planner, const SearchNode *from, Vec3 offset, SearchNode *to)
{
    const Predicament *predicament = planner->predicament;
    const Rig *rig = predicament->rig;
    const double length = vec_length(offset);
    const Course behind = {.origin = from->point,
                           .up = world_up(planner->world, from->point),
                           .forward = vec_unit_or(offset, planner->axes.z)};
    Course ahead = behind;
    ahead.origin = vec_add(from->point, offset);
    course_set_up(&ahead, world_up(planner->world, ahead.origin));
    const Survey before = {
        .floor = -from->height,
        .floor_normal = from->normal,
        .body_up = vec_unit_or(vec_lerp(behind.up, from->normal, rig->def.body_tilt), behind.up),
        .lowest = -from->below,
        .highest = from->above,
        .hasty = true};
    Survey survey;
    if (snags_hold(&planner->snags, rig, ahead.origin)
        || survey_next(predicament->world, rig, &behind, &before, &ahead, &survey) != WAY_OPEN
        || (predicament->route->way == WAY_CROSSED
            && traffic_reaches(predicament->world, rig, &ahead, &survey))) {
        return false;
    }
    const Posture posture = survey_posture(&survey, &ahead, survey.level);
    const double off_height =
        fabs(posture.height - rig->def.body_default_height) + fabs(survey.level);
    const double toll = STRAIN_COST * survey.strain + HEIGHT_COST * off_height / rig->reach
        + berth_cost(planner, &posture);
    *to = (SearchNode){.cost = from->cost + length * (1 + toll),
                       .point = posture.position,
                       .normal = survey.floor_normal,
                       .height = posture.height,
                       .below = survey.level - survey.lowest,
                       .above = survey.highest - survey.level};
    return true;
}

static int storey_of(const Planner *planner, const SearchNode *node)
{
    const double level =
        vec_dot(world_offset(planner->world, planner->start.origin, planner->axes.z, node->point),
                planner->axes.y)
        - node->height;
    return (int)floor(level / (STOREY * planner->rig->reach));
}

static Vec3 offset_of(const Planner *planner, const SearchNode *node, int move)
{
    const Vec3 local = vec_scale(vec(moves[move][0], 0, moves[move][1]), planner->cell);
    return carry(planner, basis_to_world(&planner->axes, local), planner->start.origin,
                 node->point);
}

static SearchCell cell_after(const SearchNode *node, int move)
{
    return (SearchCell){node->cell.x + moves[move][0], node->cell.y, node->cell.z + moves[move][1]};
}

static Sight sight_from(const Planner *planner, Vec3 point, double height)
{
    const Course course = {
        .origin = point, .up = world_up(planner->world, point), .forward = planner->axes.z};
    const Predicament *predicament = planner->predicament;
    return errand_sight(predicament->errand, predicament->rig, &course, -height,
                        predicament->target);
}

static void offer_moves(const Planner *planner, int index)
{
    Search *search = planner->predicament->search;
    const SearchNode node = search->nodes[index];
    for (int move = 0; move < MOVES; move++) {
        if (!search_has(search, cell_after(&node, move))) {
            const Vec3 offset = offset_of(planner, &node, move);
            const double guess = sight_from(planner, vec_add(node.point, offset), node.height).flat;
            search_offer(
                search,
                (SearchMove){node.cost + vec_length(offset) + EAGERNESS * guess, index, move});
        }
    }
}

/* The node from which steering alone reaches the target, or −1. */
static int find_way(const Planner *planner, const Survey *survey)
{
    const Predicament *predicament = planner->predicament;
    const Rig *rig = predicament->rig;
    const Errand *errand = predicament->errand;
    const bool stops = errand_is_chase(errand) || planner->start.waypoint == errand->path.count - 1;
    const double near =
        greater((stops ? rig->def.stop_distance : rig->def.waypoint_radius) - planner->cell / 2,
                planner->cell);

    Search *search = predicament->search;
    search_clear(search);
    SearchNode node = {.parent = -1,
                       .point = planner->start.origin,
                       .normal = survey->floor_normal,
                       .height = survey->level - survey->floor,
                       .below = survey->level - survey->lowest,
                       .above = survey->highest - survey->level};
    node.cell.y = storey_of(planner, &node);
    SearchMove move;
    for (int index = search_add(search, &node); index >= 0; index = search_add(search, &node)) {
        const Sight sight = sight_from(planner, node.point, node.height);
        if (index > 0
            && (square(sight.flat) + square(sight.rise) <= square(near)
                || sight.flat < planner->horizon)) {
            return index;
        }
        offer_moves(planner, index);
        bool found = false;
        while (!found && search_take(search, &move)) {
            const SearchNode *parent = &search->nodes[move.parent];
            const SearchCell cell = cell_after(parent, move.move);
            if (!search_has(search, cell)
                && step(planner, parent, offset_of(planner, parent, move.move), &node)) {
                node.parent = move.parent;
                node.cell = (SearchCell){cell.x, storey_of(planner, &node), cell.z};
                found = !search_has(search, node.cell);
            }
        }
        if (!found) {
            break;
        }
    }
    return -1;
}

static bool is_shortcut(const Planner *planner, const SearchNode *from, const SearchNode *to)
{
    const Vec3 up = world_up(planner->world, from->point);
    if (vec_dot(up, world_up(planner->world, to->point)) < STRAIGHT) {
        return false;
    }
    const Vec3 whole =
        vec_flatten(world_offset(planner->world, from->point, planner->axes.z, to->point), up);
    const int count = (int)(vec_length(whole) / planner->cell) + 1;
    const double most = from->cost + SHORTCUT_COST * (to->cost - from->cost);
    SearchNode at = *from;
    for (int i = 0; i < count; i++) {
        const SearchNode behind = at;
        const Vec3 offset = carry(planner, vec_scale(whole, 1.0 / count), from->point, at.point);
        if (!step(planner, &behind, offset, &at) || at.cost > most) {
            return false;
        }
    }
    return vec_distance(at.point, to->point) < STOREY * planner->rig->reach / 2;
}

/* The furthest node that a straight line from `first` does as well for: by ever longer strides. */
static int pull_straight(const Planner *planner, int first)
{
    const SearchNode *nodes = planner->predicament->search->nodes;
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

static bool lay_track(const Planner *planner, int last)
{
    const Predicament *predicament = planner->predicament;
    const SearchNode *nodes = predicament->search->nodes;
    tactic_begin_track(predicament, ABILITY_DETOUR);
    int index = search_reverse(predicament->search, last);
    tactic_extend_track(predicament, (TrackPoint){.point = nodes[index].point});
    while (index != last) {
        index = pull_straight(planner, index);
        tactic_extend_track(predicament, (TrackPoint){.point = nodes[index].point});
    }
    const Sight sight = sight_from(planner, nodes[last].point, nodes[last].height);
    Vec3 rest = sight.offset;
    if (sight.flat < planner->horizon) {
        rest = vec_limit(rest, predicament->rig->reach);
        predicament->errand->track.beyond = sight.flat - vec_length(rest);
    }
    return tactic_extend_track(predicament,
                               (TrackPoint){.point = vec_add(nodes[last].point, rest)});
}

int detour_plan(const Predicament *predicament)
{
    const Rig *rig = predicament->rig;
    int branch = predicament->earliest;
    while (branch < predicament->route->count
           && route_station(predicament->route, branch)->course.climbing) {
        branch++;
    }
    if (branch == predicament->route->count) {
        return NO_PLAN;
    }
    const Station *station = route_station(predicament->route, branch);
    Planner planner = {.predicament = predicament,
                       .world = predicament->world,
                       .rig = rig,
                       .start = station->course,
                       .cell = CELL * rig->reach,
                       .snags = predicament->errand->snags};
    course_rebase(&planner.start, station->survey.level);
    const Course *start = &planner.start;
    planner.axes = basis_facing(
        start->up,
        world_offset(predicament->world, start->origin, start->forward, predicament->target.point));
    planner.horizon = sight_from(&planner, start->origin, 0).flat - HORIZON * rig->reach;

    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        const int last = find_way(&planner, &station->survey);
        if (last < 0 || !lay_track(&planner, last)) {
            break;
        }
        Vec3 snag;
        const double looks[] = {WIDE_LOOK, CLOSE_LOOK};
        for (size_t i = 0; i < COUNT_OF(looks); i++) {
            predicament->errand->track.look = looks[i] * rig->reach;
            if (tactic_rehearse(predicament, branch, &snag)) {
                return branch;
            }
        }
        snags_add(&planner.snags, snag);
    }
    return NO_PLAN;
}
