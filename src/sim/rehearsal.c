#include "sim/rehearsal.h"

#include "sim/control.h"
#include "sim/sim_internal.h"
#include "terrain/build/terrain_build.h"
#include "world/solid.h"

/* In leg lengths: how far from the body an obstacle can upset it, and can offer it a new place. */
#define UPSETTING_RANGE 1.5
#define REFUGE_RANGE 10.0

/* A move that takes no part of an obstacle further than this many leg lengths is harmless. */
#define GENTLE_MOVE 0.25

typedef struct {
    Lattice lattice;
    World *world;
    ObstacleHandles handles;
    Walker *walker;
} Stage;

static bool is_near(const Sim *sim, const ObstacleDef *def, double legs)
{
    const Bounds near = bounds_around(sim->pose.position, legs * spider_reach(sim_spider(sim)));
    const Bounds range = obstacle_range(def);
    return bounds_overlap(&near, &range);
}

static bool is_gentle(const Sim *sim, const ObstacleDef *from, const ObstacleDef *to)
{
    const Bounds a = obstacle_range(from);
    const Bounds b = obstacle_range(to);
    return greater(vec_distance(a.low, b.low), vec_distance(a.high, b.high))
        < GENTLE_MOVE * spider_reach(sim_spider(sim));
}

static bool may_upset(const Sim *sim, const ObstacleChange *change)
{
    if (change->action == OBSTACLE_REMOVE_REST) {
        return true;
    }
    ObstacleDef before;
    const bool existed = sim_foresee_obstacle(sim, change->handle, &before);
    ObstacleDef after = before;
    bool exists = existed;
    obstacle_foresee(change, change->handle, &after, &exists);
    return ((existed && is_near(sim, &before, UPSETTING_RANGE))
            || (exists && is_near(sim, &after, UPSETTING_RANGE)))
        && !(existed && change->action == OBSTACLE_MOVE && is_gentle(sim, &before, &after));
}

static bool is_risky(const Sim *sim, const EventDef *event)
{
    bool risky = event->spider != NULL || event->terrain != NULL;
    for (int i = 0; i < event->obstacle_count && !risky; i++) {
        risky = may_upset(sim, &event->obstacles[i]);
    }
    return risky;
}

static Status copy_surroundings(const Sim *sim, Stage *stage, Error *error)
{
    TRY(world_create(sim->lattice, NULL, 0, &stage->world, error));
    for (int handle = 0; handle < sim->handle_count; handle++) {
        ObstacleDef def;
        bool changed = false;
        if (sim_foresee_obstacle(sim, handle, &def) && is_near(sim, &def, REFUGE_RANGE)) {
            const ObstacleChange copy = {OBSTACLE_PUT, handle, &def};
            TRY(handles_apply(&stage->handles, stage->world, &copy, &changed, error));
        }
    }
    world_set_time(stage->world, world_time(sim->world));
    world_forget_changes(stage->world);
    return TARSUS_OK;
}

/* Leaves `stage->walker` NULL if it cannot stand there. `ahead` must outlive it. */
static Status place_stand_in(const Sim *sim, const World *world, Place *ahead, Stage *stage,
                             Error *error)
{
    const Pose *pose = &sim->pose;
    SpiderDef def = *sim_spider(sim);
    def.start = (Place){pose->position, true};
    def.has_heading = false;
    *ahead = (Place){vec_along(pose->position, pose->basis.z, spider_reach(&def)), true};
    const GoalDef goal = {.path = {ahead, 1}};
    const bool is_realtime = true; /* It never steps, so it then searches for no way ahead. */
    const Status status = walker_create(world, &def, &goal, is_realtime, &stage->walker, error);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static Status perform(const Sim *sim, const EventDef *event, Stage *stage, Error *error)
{
    SceneChange change = {.spider = event->spider, .ground = event->terrain != NULL};
    if (change.ground || event->obstacle_count > 0) {
        TRY(copy_surroundings(sim, stage, error));
    }
    Place ahead;
    TRY(place_stand_in(sim, stage->world != NULL ? stage->world : sim->world, &ahead, stage,
                       error));
    if (change.ground) {
        TRY(terrain_build(event->terrain, sim->threads, &stage->lattice, error));
        TRY(world_set_terrain(stage->world, &stage->lattice, error));
    }
    for (int i = 0; i < event->obstacle_count; i++) {
        TRY(handles_apply(&stage->handles, stage->world, &event->obstacles[i], &change.obstacles,
                          error));
    }
    const bool stands = stage->walker == NULL || walker_change(stage->walker, &change);
    TRY(change.ground ? world_check(stage->world, error) : TARSUS_OK);
    return stands ? TARSUS_OK
                  : FAIL(error, TARSUS_ERROR_INPUT,
                         "%s: the change would leave nowhere near for the spider to stand",
                         event->keys != NULL ? event->keys : "obstacles");
}

Status rehearse(const Sim *sim, const EventDef *event, Error *error)
{
    if (!is_risky(sim, event)) {
        return TARSUS_OK;
    }
    Stage stage = {0};
    const Status status = perform(sim, event, &stage, error);
    walker_destroy(stage.walker);
    world_destroy(stage.world);
    handles_free(&stage.handles);
    terrain_free(&stage.lattice);
    return status;
}
