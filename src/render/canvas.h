/*
 * An 8-bit RGB image in memory, and anti-aliased lines and discs to draw on it. Positions are in
 * pixels, with the centre of the top left pixel at (0, 0).
 */
#ifndef RENDER_CANVAS_H
#define RENDER_CANVAS_H

#include "base/colour.h"

enum { CANVAS_CHANNELS = 3 };

typedef struct {
    double x, y;
} Point;

typedef struct {
    int width, height;
    uint8_t *pixels; /* Rows from the top, without padding. */
} Canvas;

/* A rectangle of pixels. `right` and `bottom` are exclusive. */
typedef struct {
    int left, top, right, bottom;
} Region;

static inline size_t canvas_index(const Canvas *canvas, int x, int y)
{
    return (size_t)y * (size_t)canvas->width + (size_t)x;
}

static inline Colour canvas_get(const Canvas *canvas, size_t index)
{
    const uint8_t *pixel = canvas->pixels + index * CANVAS_CHANNELS;
    return vec(pixel[0], pixel[1], pixel[2]);
}

static inline uint8_t to_byte(double level)
{
    return (uint8_t)clamp(level + 0.5, 0, UINT8_MAX);
}

static inline void store_colour(uint8_t pixel[CANVAS_CHANNELS], Colour colour)
{
    pixel[0] = to_byte(colour.x);
    pixel[1] = to_byte(colour.y);
    pixel[2] = to_byte(colour.z);
}

static inline void canvas_set(Canvas *canvas, size_t index, Colour colour)
{
    store_colour(canvas->pixels + index * CANVAS_CHANNELS, colour);
}

static inline void canvas_blend(Canvas *canvas, size_t index, Colour colour, double opacity)
{
    canvas_set(canvas, index, vec_lerp(canvas_get(canvas, index), colour, opacity));
}

/* How much of a pixel a shape covers, when the pixel's centre is `depth` pixels inside it. */
static inline double coverage(double depth)
{
    return clamp(depth + 0.5, 0, 1);
}

/* Interpolates `count` evenly spaced colours. `share` is 0 at the first and 1 at the last. */
static inline Colour colour_on_ramp(const Colour ramp[], int count, double share)
{
    const double at = clamp(share, 0, 1) * (count - 1);
    const int below = clamp_int((int)at, 0, count - 2);
    return vec_lerp(ramp[below], ramp[below + 1], at - below);
}

/* The distance from `point` to the segment from `a` to `b`, which may have no length. */
static inline double distance_to_stroke(Point point, Point a, Point b)
{
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double length2 = dx * dx + dy * dy;
    const double along =
        length2 > 0 ? clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / length2, 0, 1) : 0;
    return sqrt(square(a.x + dx * along - point.x) + square(a.y + dy * along - point.y));
}

/* The canvas's pixels within `margin` of the rectangle that has these two corners. */
Region canvas_region(const Canvas *canvas, Point a, Point b, double margin);

/* Draws a line with round ends. `radius` is half its width. */
void canvas_stroke(Canvas *canvas, Point a, Point b, double radius, Colour colour);

void canvas_disc(Canvas *canvas, Point centre, double radius, Colour colour);

#endif
