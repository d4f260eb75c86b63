/*
 * The ray tracer's lighting model: a sun, a graded sky, reflections and haze. Light is linear RGB
 * with white at 1, and an 8-bit colour is its square root (a gamma of 2).
 */
#ifndef RENDER_RAYTRACE_LIGHTING_H
#define RENDER_RAYTRACE_LIGHTING_H

#include "render/canvas.h"

typedef struct {
    Vec3 up, sun;        /* Unit vectors. */
    Vec3 view_direction; /* The ray's unit direction, away from the eye. */
    bool in_space;       /* In space there is no sky to give light or be reflected. */
} Lighting;

/* A point that is lit. */
typedef struct {
    Colour colour;
    Vec3 normal;
    double gloss;    /* From 0 for chalk to 1 for water. */
    double sunlight; /* The share of the sun that reaches it. */
    double skylight; /* The share of the sky's light that reaches it. */
} SurfacePoint;

Vec3 light_of_sky(const Lighting *lighting);
Vec3 light_of_surface(const Lighting *lighting, const SurfacePoint *point);

/* Adds the sky's reflection and the sun's highlight to `under`. The point's colour is unused. */
Vec3 light_with_specular(const Lighting *lighting, const SurfacePoint *point, Vec3 under);

/* Blends `light` towards the sky's colour. A `depth` of 1 blends it halfway. */
Vec3 light_in_haze(const Lighting *lighting, Vec3 light, double depth);

/* Tone maps linear light to a colour from 0 to 255, easing the brightest into white. */
Colour light_to_colour(Vec3 light);

#endif
