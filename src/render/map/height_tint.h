/* A square of heights as a shaded map, with sea in its lowest part and snow on its highest. */
#ifndef DRAW_LAND_H
#define DRAW_LAND_H

#include "draw/canvas.h"

/* One height for each pixel, all from `lowest` to `highest`. The canvas is at least 2 by 2. */
void land_paint(Canvas *canvas, const float heights[], double lowest, double highest);

#endif
