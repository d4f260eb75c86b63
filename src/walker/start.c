/* Creates a walker, and stands it at its start or wherever a jump or an event leaves it. */
#include "walker/walker_internal.h"

#include "walker/diagnosis.h"
#include "walker/goal_change.h"
#include "walker/planning.h"

#include <stdlib.h>

bool walker_reserve_legs(Walker *walker, const SpiderDef *def)
{
    const int count = spider_leg_count(def);
    if (count <= walker->leg_capacity) {
        return true;
    }
    Foot *feet = calloc((size_t)count, sizeof *feet);
    LegShape *shapes = calloc((size_t)count, sizeof *shapes);
    if (feet == NULL || shapes == NULL) {
        free(feet);
        free(shapes);
        return false;
    }
    for (int leg = 0; leg < walker->leg_capacity; leg++) {
        feet[leg] = walker->gait.feet[leg];
        shapes[leg] = walker->validator.shapes[leg];
    }
    free(walker->gait.feet);
    free(walker->validator.shapes);
    walker->gait.feet = feet;
    walker->validator.shapes = shapes;
    walker->leg_capacity = count;
    return true;
}

void walker_set_spider(Walker *walker, const SpiderDef *def)
{
    ASSERT(spider_leg_count(def) <= walker->leg_capacity);
    walker->spider = *def;
    rig_build(def, &walker->rig);
    walker->rig.budget = walker->planning.is_realtime ? &walker->planning.budget : NULL;
}

void walker_place(Walker *walker, const Standing *standing)
{
    walker->body = standing->body;
    walker->body.here.path_state.time = walker_time(walker);
    walker->gait.count = walker->rig.leg_count;
    walker->gait.clock = (GaitClock){0};
    for (int leg = 0; leg < walker->gait.count; leg++) {
        foot_put(&walker->gait.feet[leg], &walker->rig, &walker->body.posture, leg,
                 standing->footholds[leg]);
        walker->gait.served[leg] = HUGE_VAL;
    }
    route_restart(&walker->navigator.route, &walker->body.here);
    move_validator_reset(&walker->validator, &walker->rig, &walker->body.posture, &walker->gait);
    walker->still_ticks = 0;
    walker->carried = vec(0, 0, 0);
}

static Status refuse_start(const Walker *walker, const PathState *path_state, double floor,
                           BlockReason block, Error *error)
{
    if (block == BLOCK_NO_ROOM) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "spider.start: the body fits at no height there; start clear of obstacles and "
                    "steep ground");
    }
    const Rig *rig = &walker->rig;
    const BodyClearance level = {.floor = floor,
                                 .floor_normal = path_state->up,
                                 .body_up = path_state->up,
                                 .slope_bound = no_slope_bound()};
    Buffer text = {0};
    explain_missing_foothold(
        &text, walker->world, rig,
        clearance_posture(&level, path_state, floor + rig->def.body_default_height), vec(0, 0, 0));
    error_set(error,
              "spider.start: not every foot finds ground there that is in reach and within "
              "max_slope; start on wider or gentler ground%s%s",
              rig->def.legs == NULL ? ", or make spider.bone_lengths longer or more even" : "",
              buffer_text(&text));
    buffer_free(&text);
    return TARSUS_ERROR_INPUT;
}

static Status stand_at_start(Walker *walker, const World *world, const SpiderDef *def,
                             const GoalDef *goal_def, Error *error)
{
    PathState path_state = {.origin = def->start.point, .up = world_up(world, def->start.point)};
    Goal *goal = &walker->navigator.goal;
    goal->world = walker->world = world;
    walker->broken = HIT_TERRAIN;
    walker->navigator.commitment = HUGE_VAL;
    walker->planning.drive_tick = INT32_MIN;
    walker_set_spider(walker, def);
    goal_set(walker, goal_def, &path_state);
    goal_note_routed(walker);

    const Vec3 heading = world_heading(world, path_state.origin, def->heading);
    path_state.forward = def->has_heading
        ? heading
        : goal_first_bearing(goal, path_state.origin, path_state.up, heading);

    const Bounds bounds = world_bounds(world);
    const double far =
        vec_distance(bounds.low, path_state.origin) + vec_distance(bounds.high, path_state.origin);
    double floors[MAX_FLOORS];
    const int count = stand_find_floors(world, &walker->rig, &path_state,
                                        def->start.has_height ? 0 : far, -far, floors);
    if (count == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "spider.start: there is no ground under it; start above the terrain, or above "
                    "an obstacle that feet may stand on");
    }
    BlockReason block = BLOCK_NONE;
    for (int i = def->start.has_height ? 0 : count - 1; i >= 0; i--) {
        Standing standing;
        block = stand_plan(world, &walker->rig, &path_state, floors[i], &standing);
        if (block == BLOCK_NONE) {
            walker_place(walker, &standing);
            return TARSUS_OK;
        }
    }
    return refuse_start(walker, &path_state, floors[0], block, error);
}

Status walker_create(const World *world, const SpiderDef *def, const GoalDef *goal,
                     bool is_realtime, Walker **walker, Error *error)
{
    Walker *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->planning.is_realtime = is_realtime;
    const Status status = route_reserve(&made->navigator.route) && walker_reserve_legs(made, def)
        ? stand_at_start(made, world, def, goal, error)
        : FAIL_MEMORY(error);
    if (status != TARSUS_OK) {
        walker_destroy(made);
        return status;
    }
    *walker = made;
    return TARSUS_OK;
}

void walker_destroy(Walker *walker)
{
    if (walker != NULL) {
        event_log_free(&walker->event_log);
        planning_cancel(walker);
        free(walker->next_goal.targets.items);
        free(walker->next_goal.adopted.items);
        navigator_free(&walker->navigator);
        free(walker->gait.feet);
        free(walker->validator.shapes);
        free(walker);
    }
}
