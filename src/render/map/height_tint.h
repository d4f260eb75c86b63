/* A square of heights as a shaded map, with sea in its lowest part and snow on its highest. */
#ifndef RENDER_MAP_HEIGHT_TINT_H
#define RENDER_MAP_HEIGHT_TINT_H

#include "render/canvas.h"

/* One height for each pixel, all from `lowest` to `highest`. The canvas is at least 2 by 2. */
void height_tint_paint(Canvas *canvas, const float heights[], double lowest, double highest);

#endif
