/* A node's values as a small picture: dark where they are low and light where high, with relief. */
#ifndef RENDER_MAP_NODE_PREVIEW_H
#define RENDER_MAP_NODE_PREVIEW_H

#include "render/canvas.h"

enum { PREVIEW_STOPS = 5 };

/* Evenly spaced from the lowest value to the highest. */
extern const Colour preview_ramp[PREVIEW_STOPS];

/* One value for each pixel, all from `lowest` to `highest`. The canvas is at least 2 by 2. */
void preview_paint(Canvas *canvas, const float values[], double lowest, double highest);

#endif
