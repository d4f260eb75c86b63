#include "render/map/trail.h"

/* Nearness is 255 on the line and falls evenly to 0 at this distance, in pixels. */
#define NEARNESS_RANGE ((double)TRAIL_MAX_RADIUS + 0.5)

void trail_extend(Trail *trail, const Canvas *canvas, Point to)
{
    trail->last = to;
    if (!trail->begun) {
        trail->first = trail->stamped = to;
        trail->begun = true;
    }
    const Point from = trail->stamped;
    /* Most steps are far shorter than a pixel, and cost nothing until they add up to one. */
    if (!(square(to.x - from.x) + square(to.y - from.y) >= 1)) {
        return;
    }
    const Region region = canvas_region(canvas, from, to, NEARNESS_RANGE);
    for (int y = region.top; y < region.bottom; y++) {
        for (int x = region.left; x < region.right; x++) {
            const double distance = distance_to_stroke((Point){x, y}, from, to);
            uint8_t *nearness = &trail->nearness[canvas_index(canvas, x, y)];
            *nearness = (uint8_t)greater(UINT8_MAX * (1 - distance / NEARNESS_RANGE), *nearness);
        }
    }
    trail->stamped = to;
}

void trail_paint(const Trail *trail, Canvas *canvas, double radius, Colour colour)
{
    const size_t count = canvas_index(canvas, 0, canvas->height);
    for (size_t i = 0; i < count; i++) {
        if (trail->nearness[i] > 0) {
            const double distance = NEARNESS_RANGE * (1 - (double)trail->nearness[i] / UINT8_MAX);
            canvas_blend(canvas, i, colour, coverage(radius - distance));
        }
    }
}
