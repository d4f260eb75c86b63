/* The monotone cubic of a curve node. */
#ifndef TERRAIN_GRAPH_CURVE_H
#define TERRAIN_GRAPH_CURVE_H

#include "terrain/graph/graph.h"

/* Gives Fritsch and Carlson's slopes to two or more points, whose `in` rises. */
void curve_fit(CurvePoint points[], int count);

#endif
