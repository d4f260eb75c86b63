/* Bakes the `temperature` and `moisture` nodes: the climate of the ground that their input gives.
 */
#ifndef TERRAIN_BAKED_CLIMATE_NODES_H
#define TERRAIN_BAKED_CLIMATE_NODES_H

#include "terrain/baked/bake.h"

Status bake_climate(BakeJob *job, Baked *baked, Error *error);

#endif
