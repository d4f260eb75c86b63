/* The monotone cubic of a curve node. */
#ifndef TERRAIN_CURVE_H
#define TERRAIN_CURVE_H

#include "terrain/graph.h"

/* Gives Fritsch and Carlson's slopes to two or more points, whose `in` rises. */
void curve_fit(CurvePoint points[], int count);

#endif
