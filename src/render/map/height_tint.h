/*
 * Paints a grid of heights as a shaded map, coloured by height (hypsometric tints): sea in the
 * lowest part, then green, brown and snow.
 */
#ifndef RENDER_MAP_HEIGHT_TINT_H
#define RENDER_MAP_HEIGHT_TINT_H

#include "render/canvas.h"

/*
 * `heights` has a value from `lowest` to `highest` for each pixel. The canvas is at least 2 by 2.
 */
void height_tint_paint(Canvas *canvas, const float heights[], double lowest, double highest);

#endif
