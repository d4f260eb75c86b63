/*
 * A simulation: one spider in its world, stepped at the scene's rate. It applies the scene's timed
 * events, measures the run, and decides when the run is over.
 */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "base/error.h"
#include "sim/sim_def.h"
#include "sim/summary.h"
#include "terrain/lattice.h"
#include "walker/pose.h"
#include "world/world.h"

typedef struct Sim Sim;

/*
 * Stands the spider at its start, which is step 0. `lattice` is def->terrain, built. It and `def`
 * are only read, so simulations may share them, and both must outlive this one. `threads` builds
 * the lattices of terrain events. A spider that cannot stand is TARSUS_ERROR_INPUT, with a message
 * that begins with the key to change.
 */
Status sim_create(const SimDef *def, const Lattice *lattice, int threads, Sim **sim, Error *error);

/* The same, in a world that shares all it can with `source`: one of `lattice` and def->obstacles.
 */
Status sim_create_sharing(const SimDef *def, const Lattice *lattice, const World *source,
                          int threads, Sim **sim, Error *error);

void sim_destroy(Sim *sim);

bool sim_finished(const Sim *sim);

/* Does nothing once finished. It fails for want of memory, of terrain or of a place to stand. */
Status sim_step(Sim *sim, Error *error);

double sim_time(const Sim *sim);
int64_t sim_step_count(const Sim *sim);

/* These two describe the latest step, and hold until the next. */
const Pose *sim_pose(const Sim *sim);
const WalkEvent *sim_walk_events(const Sim *sim, int *count);

/* As the events so far have left them. The terrain is `def`'s or an event's own. */
const World *sim_world(const Sim *sim);
const TerrainDef *sim_terrain(const Sim *sim);
const SpiderDef *sim_spider(const Sim *sim);

/* A count that rises whenever obstacles are added, moved or removed. */
int64_t sim_obstacle_changes(const Sim *sim);

/* Of the run so far. */
Summary sim_summary(const Sim *sim);

#endif
