#include "walker/planners/jump_search.h"

#include "walker/nav/time_to_collision.h"
#include "walker/nav/traffic.h"
#include "walker/planners/jump_arc.h"
#include "walker/planners/planner.h"
#include "walker/rig/world_clock.h"

/* The distance between the landings that are tried, as a share of a leg's length. */
#define LANDING_STEP 0.15

/* How far a landing must be past the end of the walkable route, as a share of a leg's length. */
#define MIN_LANDING_ADVANCE 0.4

/* A landing more than this share of a leg's length below the take-off is a last resort. */
#define MAX_EASY_DROP 0.5

/* It can jump onto a ledge of about this share of jump_height. */
#define LEDGE_SHARE 0.9

/* Landings with no more BodyClearance.strain than this are preferred. */
#define EASY_STRAIN 0.05

enum { FLOOR_SAMPLES = 12 };

/* A floor whose height varies by less than this share of a leg's length is level. */
#define LEVEL_FLOOR 0.15

/* Seconds by which a take-off may be later than the route has the spider there. */
#define MAX_TAKE_OFF_DELAY 0.8

/* The cosine of the widest bearing to the target at which the spider jumps. */
#define TAKE_OFF_COSINE 0.9

/*
 * Take-offs are tried at these distances before the route's end, in leg lengths, the likeliest
 * first.
 */
static const double run_ups[] = {0.45, 0.7, 0.25, 1.0, 0.1, 1.4};

#define TRAFFIC_TICKS 4 /* Between two tests of a jump against moving obstacles. */
#define MAX_LANDINGS 60

/* A landing is no use unless the feet are all on something still, and about where they belong. */
static bool is_good_landing(const World *world, const Rig *rig, const Standing *standing,
                            double max_strain)
{
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (world_moves(world, standing->footholds[leg].obstacle)) {
            return false;
        }
    }
    return standing->body.here.clearance.strain <= max_strain;
}

/* Whether a bank that is too high to jump lies across the way on from a landing. */
static bool is_trap(const World *world, const Rig *rig, const RouteSample *landing, Vec3 target)
{
    const PathState *path_state = &landing->path_state;
    const Vec3 eye =
        path_point(path_state, landing->clearance.floor + LEDGE_SHARE * rig->def.jump_height);
    const double length =
        vec_dot(world_offset(world, eye, path_state->forward, target), path_state->forward);
    const Vec3 aside = vec_scale(vec_cross(path_state->up, path_state->forward), rig->reach);
    for (int i = -1; i <= 1; i++) {
        Hit hit;
        if (length <= 0
            || !world_ray(world, &(Ray){vec_along(eye, aside, i), path_state->forward, length},
                          &hit)
            || vec_dot(hit.normal, path_state->up) >= rig->min_ground_cosine) {
            return false;
        }
    }
    return true;
}

/*
 * Thick legs can stand nearer to a wall than they can walk. A jump to there passes over nothing but
 * level floor, and gains nothing.
 */
static bool is_pointless(const World *world, const Rig *rig, const Jump *jump)
{
    const Posture *from = &jump->from.body.posture;
    Box box = body_box(rig, from, 0);
    box.sweep = vec_sub(jump->to.body.posture.position, from->position);
    bool is_level = rig->is_thick && !world_meets_box(world, &box);
    for (int i = 1; i <= FLOOR_SAMPLES && is_level; i++) {
        const Ray ray = {vec_along(from->position, box.sweep, i / (double)FLOOR_SAMPLES),
                         vec_negate(from->up), rig->reach};
        Hit hit;
        is_level = world_ray(world, &ray, &hit) && hit.ground
            && fabs(hit.distance - from->height) < LEVEL_FLOOR * rig->reach;
    }
    return is_level;
}

/* The conditions that a landing must meet in one pass of the search. */
typedef struct {
    bool drops; /* It is well below the take-off. */
    double max_strain;
} LandingRule;

typedef struct {
    const World *world;
    const Rig *rig;
    const JumpGoal *goal;
    Jump trial;
    Jump *best;
    bool is_found;
} JumpSearch;

/* Flat jumps take the first landing that works, and natural ones compare them all. */
static bool is_settled(const JumpSearch *search)
{
    return search->is_found && search->rig->def.jump_style == JUMP_FLAT;
}

static double best_speed(const JumpSearch *search)
{
    return search->is_found ? vec_length(search->best->launch) : HUGE_VAL;
}

static void try_landing(JumpSearch *search, const PathState *path_state, LandingRule rule)
{
    const World *world = search->world;
    const Rig *rig = search->rig;
    Jump *jump = &search->trial;
    const double floor = jump->from.body.here.clearance.floor;
    double floors[MAX_FLOORS];
    const int count = stand_find_floors(world, rig, path_state, floor + rig->def.jump_height,
                                        floor - 2 * rig->def.jump_height, floors);
    for (int i = 0; i < count && !is_settled(search); i++) {
        if ((floors[i] < floor - MAX_EASY_DROP * rig->reach) == rule.drops
            && stand_plan(world, rig, path_state, floors[i], &jump->to) == BLOCK_NONE
            && is_good_landing(world, rig, &jump->to, rule.max_strain)
            && !(rule.drops && is_trap(world, rig, &jump->to.body.here, search->goal->target))
            && (search->goal->is_ordered || !is_pointless(world, rig, jump))
            && (rig->def.jump_style == JUMP_FLAT
                    ? jump_fit_lowest(world, rig, jump)
                    : jump_fit_slowest(world, rig, best_speed(search), jump))) {
            *search->best = *jump;
            search->is_found = true;
        }
    }
}

JumpGoal jump_goal_ahead(const Rig *rig, const PathState *from, double distance)
{
    const Vec3 landing =
        vec_along(from->origin, from->forward, lesser(distance, rig->def.jump_distance));
    return (JumpGoal){vec_along(landing, from->forward, -MIN_LANDING_ADVANCE * rig->reach), landing,
                      true};
}

bool jump_find(const World *world, const Rig *rig, const Standing *from, const JumpGoal *jump_goal,
               Jump *jump)
{
    /* The far side of a gap comes before its floor. */
    static const LandingRule rules[] = {
        {false, EASY_STRAIN}, {false, HUGE_VAL}, {true, EASY_STRAIN}, {true, HUGE_VAL}};
    const PathState *start = &from->body.here.path_state;
    const double nearest = vec_dot(vec_sub(jump_goal->obstacle, start->origin), start->forward)
        + MIN_LANDING_ADVANCE * rig->reach;
    const double step = greater(LANDING_STEP * rig->reach, rig->def.jump_distance / MAX_LANDINGS);
    JumpSearch search = {world, rig, jump_goal, {.from = *from}, jump, false};
    for (const LandingRule *rule = rules; rule < rules + COUNT_OF(rules) && !search.is_found;
         rule++) {
        for (int i = 0; nearest + (i - 1) * step < rig->def.jump_distance && !is_settled(&search);
             i++) {
            PathState path_state = *start;
            path_state.origin = vec_along(start->origin, start->forward,
                                          lesser(nearest + i * step, rig->def.jump_distance));
            path_set_up(&path_state, world_up(world, path_state.origin));
            path_state.speed = path_state.turn_rate = 0;
            try_landing(&search, &path_state, *rule);
        }
    }
    if (search.is_found && rig->def.jump_style == JUMP_NATURAL) {
        jump_add_flair(world, rig, jump);
    }
    return search.is_found;
}

/* A jump cannot be called off, so nothing may come at the spider until it is on its way again. */
static bool avoids_traffic(const PlanRequest *request, const Jump *jump, double start)
{
    const World *world = request->world;
    const Rig *rig = request->rig;
    RouteSample landing = jump->to.body.here;
    Box box = traffic_envelope(rig, &landing.path_state, &landing.clearance);
    const Vec3 offset = vec_sub(box.center, jump->to.body.posture.position);
    for (int ticks = 0; ticks < jump->ends[JUMP_RECOVER]; ticks += TRAFFIC_TICKS) {
        const double time = start + ticks * TICK;
        box.center = vec_add(jump_position(jump, ticks), offset);
        if (clock_motion_meets(world, rig, &box, time, time + MAX_TAKE_OFF_DELAY, HIT_TERRAIN)) {
            return false;
        }
    }
    landing.path_state.time = start + jump->ends[JUMP_RECOVER] * TICK + MAX_TAKE_OFF_DELAY;
    return collision_time_from(world, rig, request->goal, &landing) == NO_COLLISION;
}

int jump_plan(const PlanRequest *request)
{
    const Route *route = request->route;
    const RouteSample *end = route_end(route);
    const Rig *rig = request->rig;
    const JumpGoal jump_goal = {end->path_state.origin, request->target.point, false};
    int tried = -1;
    for (size_t i = 0; i < COUNT_OF(run_ups) && route->block != BLOCK_NO_TARGET; i++) {
        int branch = route->count - 1;
        while (branch > request->earliest
               && route_sample(route, branch)->travel > end->travel - run_ups[i] * rig->reach) {
            branch--;
        }
        const RouteSample *sample = route_sample(route, branch);
        const PathState *path_state = &sample->path_state;
        const Vec3 to_target =
            vec_flatten(vec_sub(request->target.point, path_state->origin), path_state->up);
        const bool faces_it =
            vec_dot(vec_unit_or(to_target, path_state->forward), path_state->forward)
            > TAKE_OFF_COSINE;
        Standing from;
        Jump jump;
        if (branch != tried && faces_it && !path_state->climbing
            && stand_plan(request->world, rig, path_state, sample->clearance.floor, &from)
                == BLOCK_NONE
            && jump_find(request->world, rig, &from, &jump_goal, &jump)
            && !goal_is_left_by(request->goal, path_state->origin, jump.to.body.posture.position)
            && avoids_traffic(request, &jump, path_state->time)) {
            return branch;
        }
        tried = branch;
    }
    return NO_PLAN;
}
