/* A line of any length in a fixed memory: each pixel keeps how near the line has come to it. */
#ifndef RENDER_MAP_TRAIL_H
#define RENDER_MAP_TRAIL_H

#include "render/canvas.h"

enum { TRAIL_MAX_RADIUS = 4 };

typedef struct {
    uint8_t *nearness; /* One for each pixel of the canvas, all 0 at first. */
    Point first, last;
    Point stamped; /* The line is in `nearness` as far as here. */
    bool begun;
} Trail;

void trail_extend(Trail *trail, const Canvas *canvas, Point to);

/* `radius` is in pixels, at most TRAIL_MAX_RADIUS. */
void trail_paint(const Trail *trail, Canvas *canvas, double radius, Colour colour);

#endif
