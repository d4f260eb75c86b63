/* Draws over a ray-traced picture: the time, the spider's track, and a ring round a tiny spider. */
#ifndef RENDER_RAYTRACE_CAPTION_H
#define RENDER_RAYTRACE_CAPTION_H

#include "render/raytrace/view.h"

/* Writes the time, such as "12.50 s", in the bottom left corner. */
void caption_time(Canvas *canvas, double seconds);

/* A line through the points, where the camera can see them, that stops short of the spider. */
void caption_track(Canvas *canvas, const View *view, const Vec3 points[], int count);

/* On a planet, draws a ring round the spider if it is too small to find. */
void caption_spider(Canvas *canvas, const View *view);

#endif
