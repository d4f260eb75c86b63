#include "render/map/trail.h"

#include <string.h>

/* Nearness is 255 on the line and falls evenly to 0 at this distance, in pixels. */
#define NEARNESS_RANGE (TRAIL_MAX_RADIUS + 0.5)

static Region region_around(Region a, Region b)
{
    if (a.left >= a.right) {
        return b;
    }
    return (Region){a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top,
                    a.right > b.right ? a.right : b.right,
                    a.bottom > b.bottom ? a.bottom : b.bottom};
}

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
    trail->reached = region_around(trail->reached, region);
    trail->stamped = to;
}

/* The first index from `at` whose byte is not 0, or `end`. */
static size_t skip_zeros(const uint8_t *bytes, size_t at, size_t end)
{
    static const uint8_t zeros[8];
    while (at + sizeof zeros <= end && memcmp(bytes + at, zeros, sizeof zeros) == 0) {
        at += sizeof zeros;
    }
    while (at < end && bytes[at] == 0) {
        at++;
    }
    return at;
}

void trail_paint(const Trail *trail, Canvas *strip, int top, double radius, Colour colour)
{
    const Region region = trail->reached;
    const uint8_t *nearness = trail->nearness + canvas_index(strip, 0, top);
    const int bottom = clamp_int(region.bottom - top, 0, strip->height);
    for (int y = clamp_int(region.top - top, 0, bottom); y < bottom; y++) {
        const size_t end = canvas_index(strip, region.right, y);
        size_t i = skip_zeros(nearness, canvas_index(strip, region.left, y), end);
        for (; i < end; i = skip_zeros(nearness, i + 1, end)) {
            const double distance = NEARNESS_RANGE * (1 - (double)nearness[i] / UINT8_MAX);
            canvas_blend(strip, i, colour, coverage(radius - distance));
        }
    }
}
