/* Bakes the `rivers` node, and the masks of where water runs, stands and leaves its sediment. */
#ifndef TERRAIN_BAKED_WATER_NODES_H
#define TERRAIN_BAKED_WATER_NODES_H

#include "terrain/baked/bake.h"

Status bake_rivers(BakeJob *job, Baked *baked, Error *error);

/* These read the maps of an input that is a rivers node, and route water over any other. */
Status bake_flow(BakeJob *job, Baked *baked, Error *error);
Status bake_lake_depth(BakeJob *job, Baked *baked, Error *error);

/* Its input must be a rivers node. */
Status bake_sediment(BakeJob *job, Baked *baked, Error *error);

#endif
