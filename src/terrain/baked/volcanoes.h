/*
 * The `volcanoes` node. Vents are placed along a random walk, each throws stones on ballistic
 * paths, and the ground rises where they land.
 */
#ifndef TERRAIN_BAKED_VOLCANOES_H
#define TERRAIN_BAKED_VOLCANOES_H

#include "base/error.h"
#include "terrain/graph/block.h"

/* Fills `values` at `resolution`, with the same bits on any number of threads. */
Status volcanoes_build(const TerrainDef *terrain, const Node *node, const int resolution[2],
                       int threads, float *values, Error *error);

#endif
