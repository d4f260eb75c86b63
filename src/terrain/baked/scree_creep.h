/*
 * Creep, the second stage of the `erode` node. Sliding leaves planes that meet in sharp creases,
 * and ripples that follow the grid. Creep smooths both away, with a blur whose radius grows with
 * the depth of the material that came or went.
 */
#ifndef TERRAIN_BAKED_SCREE_CREEP_H
#define TERRAIN_BAKED_SCREE_CREEP_H

#include "base/error.h"
#include "terrain/graph/graph.h"

/*
 * Smooths `scree`, which is `input` after sliding, and uses up `input`. Both have the node's
 * resolution, but on a tileable map their last column and row are left out. The sum of the samples
 * stays, and so does each sample that is over four cells from any that moved. The bits do not
 * depend on `threads`.
 */
Status scree_creep(const TerrainDef *terrain, const Node *node, int threads, float *input,
                   float *scree, Error *error);

#endif
