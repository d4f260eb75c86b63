/* Sun, sky and haze. Light is linear, with white at 1, and a colour's byte is its square root. */
#ifndef RENDER_RAYTRACE_LIGHTING_H
#define RENDER_RAYTRACE_LIGHTING_H

#include "render/canvas.h"

typedef struct {
    Vec3 up, sun;        /* Unit vectors. */
    Vec3 view_direction; /* From the eye. */
    bool in_space;       /* There is then no sky to light or be mirrored. */
} Lighting;

/* A point that is lit. */
typedef struct {
    Colour colour;
    Vec3 normal;
    double gloss;    /* From 0 for chalk to 1 for water. */
    double sunlight; /* The share of the sun that reaches it. */
    double skylight; /* And of the sky. */
} SurfacePoint;

Vec3 light_of_sky(const Lighting *lighting);
Vec3 light_of_surface(const Lighting *lighting, const SurfacePoint *point);

/* `under`, with the sky and the sun mirrored on it. The facet's colour plays no part. */
Vec3 light_with_specular(const Lighting *lighting, const SurfacePoint *point, Vec3 under);

/* Seen through air that at a `depth` of 1 hides half of it. */
Vec3 light_in_haze(const Lighting *lighting, Vec3 light, double depth);

/* The brightest lights are eased into white. */
Colour light_to_colour(Vec3 light);

#endif
