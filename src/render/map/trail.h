/*
 * Records a line of any length in a fixed amount of memory, to be painted later. It is a distance
 * field: each pixel stores how near the line has come to it.
 */
#ifndef RENDER_MAP_TRAIL_H
#define RENDER_MAP_TRAIL_H

#include "render/canvas.h"

#define TRAIL_MAX_RADIUS 2.5

typedef struct {
    uint8_t *nearness; /* One for each pixel of the canvas, all 0 at first. */
    Point first, last;
    Point stamped;  /* The line has been recorded as far as this point. */
    Region reached; /* Outside this, every nearness is 0. */
    bool begun;
} Trail;

void trail_extend(Trail *trail, const Canvas *canvas, Point to);

/* `strip` holds the canvas's rows from `top` on. `radius` is in pixels, at most TRAIL_MAX_RADIUS.
 */
void trail_paint(const Trail *trail, Canvas *strip, int top, double radius, Colour colour);

#endif
