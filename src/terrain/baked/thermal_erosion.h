/* Thermal erosion. */
#ifndef TERRAIN_ERODE_H
#define TERRAIN_ERODE_H

#include "base/error.h"
#include "terrain/operators.h"

/*
 * `values` is the node's input at the node's resolution. Material moves downhill until, times the
 * terrain's height_scale, no slope of the bilinear surface is over the talus angle. Their sum
 * stays. The bits are the same on any number of threads.
 */
Status erode(const TerrainDef *terrain, const Node *node, const Operators *operators, int threads,
             float *values, Error *error);

#endif
