/*
 * Paints the values of one node of a terrain graph as a thumbnail: dark where they are low, light
 * where they are high, and hillshaded.
 */
#ifndef RENDER_MAP_NODE_PREVIEW_H
#define RENDER_MAP_NODE_PREVIEW_H

#include "render/canvas.h"

enum { PREVIEW_STOPS = 5 };

/* Evenly spaced from the lowest value to the highest. */
extern const Colour preview_ramp[PREVIEW_STOPS];

/* `values` has a value from `lowest` to `highest` for each pixel. The canvas is at least 2 by 2. */
void preview_paint(Canvas *canvas, const float values[], double lowest, double highest);

#endif
