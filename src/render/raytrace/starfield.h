/*
 * What a ray sees round a planet: stars, and the glow of the atmosphere from outside. Light is
 * linear RGB with white at 1.
 */
#ifndef RENDER_RAYTRACE_STARFIELD_H
#define RENDER_RAYTRACE_STARFIELD_H

#include "world/geometry.h"

/* The light from a unit direction. `pixel` is the width of a pixel in radians. */
Vec3 starfield_light(Vec3 direction, double pixel);

/* Returns `light` as seen through the air round a sphere of this radius at the origin. */
Vec3 atmosphere_halo(const Ray *ray, double radius, Vec3 sun, Vec3 light);

#endif
