#include "sim/sim_internal.h"

#include "terrain/build/terrain_build.h"

#include <stdlib.h>

/* A spider that has been blocked for this many ticks, with nothing left to change, gives up. */
enum { GIVE_UP_TICKS = 2 * TICKS_PER_SECOND };

/*
 * A planet's finest cells may number this many along a leg, unless it is at most CACHEABLE_CELLS
 * wide. With finer ones the tiles overflow the cache, and a step takes seconds.
 */
enum { MAX_CELLS_PER_LEG = 200, CACHEABLE_CELLS = 128 };

/* The real seconds in one of the walker's. No event changes it. */
static double sim_tempo(const Sim *sim)
{
    return sim->def->spider.tempo;
}

static void record_step(Sim *sim, double share)
{
    const Walker *walker = sim->walker;
    const double tick_end = world_time(sim->world);
    world_set_time(sim->world, sim_time(sim));
    walker_pose(walker, share, &sim->pose);
    if (sim->step == 0) {
        run_metrics_start(&sim->metrics, &sim->pose);
    }
    int event_count = 0;
    const WalkEvent *events = walker_events(walker, &event_count);
    run_metrics_add(&sim->metrics, sim->world, walker_spider(walker), &sim->pose, events,
                    event_count);
    world_set_time(sim->world, tick_end);
}

static Status check_cells(const SimDef *def, Error *error)
{
    const PlanetDef *planet = &def->terrain.planet;
    if (!is_planet(&def->terrain) || planet_cells(planet, planet->levels - 1) <= CACHEABLE_CELLS) {
        return TARSUS_OK;
    }
    const double leg = spider_reach(&def->spider);
    const double cell = planet_cell_size(planet, planet->levels - 1);
    return cell * (double)MAX_CELLS_PER_LEG >= leg
        ? TARSUS_OK
        : FAIL(
            error, TARSUS_ERROR_INPUT,
            "terrain.levels: the finest cells are %.3g wide, and legs %g long need them at least "
            "%.3g wide; use fewer levels",
            cell, leg, leg / (double)MAX_CELLS_PER_LEG);
}

void sim_set_duration(Sim *sim, double duration)
{
    sim->duration = duration;
    sim->last_step = (int64_t)(duration * sim->def->rate + TIME_TOLERANCE);
    sim->finished = sim->step >= sim->last_step;
}

static void note_goal(Sim *sim, const GoalDef *goal)
{
    sim->goal = *goal;
    sim->goal.path = (Path){0};
    sim->chase_end = walker_time(sim->walker) + walker_chase_time(sim->walker);
}

Status sim_create(const SimDef *def, const Lattice *lattice, int threads, Sim **sim, Error *error)
{
    World *source = NULL;
    TRY(world_create(lattice, def->obstacles, def->obstacle_count, &source, error));
    const Status status = sim_create_sharing(def, lattice, source, threads, sim, error);
    world_destroy(source);
    return status;
}

Status sim_create_sharing(const SimDef *def, const Lattice *lattice, const World *source,
                          int threads, Sim **sim, Error *error)
{
    TRY(check_cells(def, error));
    Sim *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->def = def;
    made->terrain = &def->terrain;
    made->threads = threads;
    made->lattice = lattice;
    made->schedule.def = def;
    made->handles.original_count = def->obstacle_count;
    made->handle_count = def->handle_count;
    sim_set_duration(made, def->duration);
    made->pose.rotation.w = 1;

    Status status = world_share(source, &made->world, error);
    if (status == TARSUS_OK) {
        status = walker_create(made->world, &def->spider, &def->goal, def->is_realtime,
                               &made->walker, error);
    }
    if (made->world != NULL && world_check(made->world, NULL) != TARSUS_OK) {
        status = world_check(made->world, error);
    }
    if (status != TARSUS_OK) {
        sim_destroy(made);
        return status;
    }
    note_goal(made, &def->goal);
    record_step(made, 1);
    *sim = made;
    return TARSUS_OK;
}

void sim_destroy(Sim *sim)
{
    if (sim != NULL) {
        walker_destroy(sim->walker);
        world_destroy(sim->world);
        terrain_free(&sim->changed_lattice);
        handles_free(&sim->handles);
        schedule_free(&sim->schedule);
        free(sim);
    }
}

static Status replace_terrain(Sim *sim, const TerrainDef *terrain, Error *error)
{
    Lattice lattice = {0};
    TRY(terrain_build(terrain, sim->threads, &lattice, error));
    const Status status = world_set_terrain(sim->world, &lattice, error);
    terrain_free(status == TARSUS_OK ? &sim->changed_lattice : &lattice);
    TRY(status);
    sim->terrain = terrain;
    sim->changed_lattice = lattice;
    sim->lattice = &sim->changed_lattice;
    return TARSUS_OK;
}

/* Tells the walker of a change, which the world has had already. False if it cannot then stand. */
static bool tell_walker(Sim *sim, const SceneChange *change)
{
    const bool stands = walker_change(sim->walker, change);
    if (change->ground || change->obstacles) {
        run_metrics_forget_anchors(&sim->metrics);
        world_forget_changes(sim->world);
    }
    sim->obstacle_changes += change->obstacles;
    sim->blocked_ticks = 0;
    return stands;
}

static Status apply_event(Sim *sim, const EventDef *event, Error *error)
{
    SceneChange change = {.spider = event->spider,
                          .goal = event->goal,
                          .ground = event->terrain != NULL,
                          .jump = event->jump,
                          .keys = event->keys,
                          .may_stream = sim->def->streams_events || event->keys == NULL};
    TRY(change.ground ? replace_terrain(sim, event->terrain, error) : TARSUS_OK);
    for (int i = 0; i < event->obstacle_count; i++) {
        TRY(handles_apply(&sim->handles, sim->world, &event->obstacles[i], &change.obstacles,
                          error));
    }
    if (change.keys == NULL && change.goal == NULL && change.jump == 0 && !change.obstacles) {
        return TARSUS_OK; /* A wait, or a move to where the obstacle already is. */
    }
    if (!tell_walker(sim, &change)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "events: after the change to %s at %g s there is nowhere near for the spider "
                    "to stand; make the change gentler",
                    event->keys != NULL ? event->keys : "obstacles", event->time);
    }
    if (event->goal != NULL) {
        note_goal(sim, event->goal);
    }
    return TARSUS_OK;
}

/* Changes fall between the walker's ticks, so that they too are the same at every rate. */
static Status apply_due_changes(Sim *sim, bool is_last_chance, Error *error)
{
    Schedule *schedule = &sim->schedule;
    DueChange due;
    while (walker_state(sim->walker) != WALK_JUMPING
           && schedule_take(schedule, &schedule->next, walker_ticks(sim->walker), is_last_chance,
                            &due)) {
        TRY(apply_event(sim, &due.event, error));
    }
    return TARSUS_OK;
}

static Status remove_broken_obstacle(Sim *sim, Error *error)
{
    const int broken = walker_take_broken(sim->walker);
    if (broken == HIT_TERRAIN) {
        return TARSUS_OK;
    }
    TRY(world_remove_obstacle(sim->world, broken, error));
    return tell_walker(sim, &(SceneChange){.obstacles = true})
        ? TARSUS_OK
        : FAIL(
            error, TARSUS_ERROR_INPUT,
            "obstacles: the spider has broken the only ground near it; do not make that breakable");
}

/* Runs the walker on until `now`, in ticks, lies in its latest tick or at the end of that. */
static Status run_until(Sim *sim, double now, Error *error)
{
    Walker *walker = sim->walker;
    for (;;) {
        if (sim->in_tick) {
            if (now < (double)walker_ticks(walker) - TIME_TOLERANCE) {
                return TARSUS_OK;
            }
            walker_end_tick(walker);
            sim->in_tick = false;
            sim->blocked_ticks = walker_state(walker) == WALK_BLOCKED ? sim->blocked_ticks + 1 : 0;
            TRY(remove_broken_obstacle(sim, error));
        }
        const bool is_there = now <= (double)walker_ticks(walker) + TIME_TOLERANCE;
        TRY(apply_due_changes(sim, !is_there, error));
        if (is_there) {
            return TARSUS_OK;
        }
        world_set_time(sim->world,
                       (double)(walker_ticks(walker) + 1) / TICKS_PER_SECOND * sim_tempo(sim));
        walker_begin_tick(walker);
        sim->in_tick = true;
    }
}

/* Whether an event is still to come within the duration; with `only_moves`, one that moves it on.
 */
static bool awaits_event(const Sim *sim, bool only_moves)
{
    const SimDef *def = sim->def;
    for (int i = sim->schedule.next.events;
         i < def->event_count && def->events[i].time <= sim->duration; i++) {
        if (!only_moves || def->events[i].goal != NULL || def->events[i].jump > 0) {
            return true;
        }
    }
    return false;
}

static bool is_over(const Sim *sim)
{
    if (sim->step >= sim->last_step) {
        return true;
    }
    if (walker_goal_kind(sim->walker) != GOAL_PATH || schedule_has_calls_to_come(&sim->schedule)) {
        return false;
    }
    if (walker_state(sim->walker) == WALK_ARRIVED) {
        return walker_is_planted(sim->walker) && !awaits_event(sim, true);
    }
    const Walker *walker = sim->walker;
    const double patience = (double)GIVE_UP_TICKS / TICKS_PER_SECOND;
    return sim->blocked_ticks >= GIVE_UP_TICKS && !awaits_event(sim, false)
        && walker_time(walker) >= sim->chase_end + patience
        && (double)(sim->blocked_ticks - GIVE_UP_TICKS) * TICK >= walker_longest_wait(walker);
}

Status sim_step(Sim *sim, Error *error)
{
    if (sim->finished) {
        return TARSUS_OK;
    }
    Walker *walker = sim->walker;
    walker_clear_events(walker);
    const double now =
        (double)(sim->step + 1) * TICKS_PER_SECOND / (sim->def->rate * sim_tempo(sim));
    Status status = run_until(sim, now, error);
    if (status == TARSUS_OK) {
        status = world_check(sim->world, error);
    }
    if (status == TARSUS_OK && walker_ran_out_of_memory(walker)) {
        status = FAIL_MEMORY(error);
    }
    if (status != TARSUS_OK) {
        sim->finished = sim->failed = true;
        return status;
    }
    schedule_tidy(&sim->schedule);
    sim->step++;
    record_step(sim, sim->in_tick ? 1 - ((double)walker_ticks(walker) - now) : 1);
    sim->finished = is_over(sim);
    return TARSUS_OK;
}

bool sim_finished(const Sim *sim)
{
    return sim->finished;
}

double sim_time(const Sim *sim)
{
    return (double)sim->step / sim->def->rate;
}

int64_t sim_step_count(const Sim *sim)
{
    return sim->step;
}

const Pose *sim_pose(const Sim *sim)
{
    return &sim->pose;
}

const WalkEvent *sim_walk_events(const Sim *sim, int *count)
{
    return walker_events(sim->walker, count);
}

const World *sim_world(const Sim *sim)
{
    return sim->world;
}

const TerrainDef *sim_terrain(const Sim *sim)
{
    return sim->terrain;
}

const SpiderDef *sim_spider(const Sim *sim)
{
    return walker_spider(sim->walker);
}

int64_t sim_obstacle_changes(const Sim *sim)
{
    return sim->obstacle_changes;
}

Summary sim_summary(const Sim *sim)
{
    const Walker *walker = sim->walker;
    Summary summary = run_metrics_summary(&sim->metrics, sim->def->rate);
    summary.steps = sim->step;
    summary.time = sim_time(sim);
    summary.status = walker_goal_kind(walker) != GOAL_PATH ? OUTCOME_DRIVING
        : !walker_has_path(walker)                         ? OUTCOME_IDLE
        : walker_state(walker) == WALK_ARRIVED             ? OUTCOME_ARRIVED
        : walker_state(walker) == WALK_BLOCKED             ? OUTCOME_BLOCKED
                                                           : OUTCOME_TIMEOUT;
    return summary;
}
