/* Monotone cubic interpolation through the control points of a `curve` node. */
#ifndef TERRAIN_GRAPH_CURVE_H
#define TERRAIN_GRAPH_CURVE_H

#include "terrain/graph/graph.h"

/* Sets the slopes by the Fritsch-Carlson method. It needs two or more points, with rising `in`. */
void curve_fit(CurvePoint points[], int count);

#endif
