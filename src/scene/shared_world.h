/*
 * The terrain and the obstacles of a scene at time 0, built once, when a simulation first needs
 * them, and then shared by all the scene's simulations.
 */
#ifndef SCENE_SHARED_WORLD_H
#define SCENE_SHARED_WORLD_H

#include "sim/sim_def.h"
#include "world/world.h"

typedef struct SharedWorld SharedWorld;

Status shared_world_create(SharedWorld **shared, Error *error);

/*
 * Both results last as long as `shared`. Any threads may call it at once, with the same `def`: one
 * builds, on `threads` threads, while the others wait. After a failure the next call tries again.
 */
Status shared_world_get(SharedWorld *shared, const SimDef *def, int threads,
                        const Lattice **lattice, const World **world, Error *error);

/* Accepts NULL. */
void shared_world_free(SharedWorld *shared);

#endif
