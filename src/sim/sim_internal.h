/* The inside of a simulation, which the files that step it and that control it share. */
#ifndef SIM_SIM_INTERNAL_H
#define SIM_SIM_INTERNAL_H

#include "sim/obstacle_handles.h"
#include "sim/run_metrics.h"
#include "sim/schedule.h"
#include "sim/sim.h"
#include "walker/walker.h"

struct Sim {
    const SimDef *def;
    int threads;
    const TerrainDef *terrain;
    const Lattice *lattice;  /* Of that terrain. */
    Lattice changed_lattice; /* Of the latest terrain event. */
    World *world;
    ObstacleHandles handles;
    int handle_count;
    int64_t obstacle_changes;
    Walker *walker;
    GoalDef goal; /* The walker's, without its path. */
    Pose pose;
    RunMetrics metrics;

    Schedule schedule;
    double duration;
    int64_t step, last_step;
    bool in_tick;
    int64_t blocked_ticks;
    double chase_end; /* When a moving target stops, in seconds. */
    bool finished, failed;
};

/* The simulation is then finished only if it has reached that time. */
void sim_set_duration(Sim *sim, double duration);

#endif
