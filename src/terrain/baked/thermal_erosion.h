/*
 * Thermal erosion, for the `erode` node: material slides down every slope that is steeper than the
 * talus angle. It is solved by successive over-relaxation, and scree_creep.h then smooths what
 * slid.
 */
#ifndef TERRAIN_BAKED_THERMAL_EROSION_H
#define TERRAIN_BAKED_THERMAL_EROSION_H

#include "base/error.h"
#include "terrain/graph/operators.h"

/*
 * `values` is the node's input at the node's resolution. Material moves downhill until, times the
 * terrain's height_scale, no slope of the bilinear surface is over the talus angle. Their sum
 * stays. The bits are the same on any number of threads.
 */
Status erode(const TerrainDef *terrain, const Node *node, const Operators *operators, int threads,
             float *values, Error *error);

#endif
