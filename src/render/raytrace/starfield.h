/* What lies round a planet: stars, and its air as seen from outside. Light is as in light.h. */
#ifndef RENDER_RAYTRACE_STARFIELD_H
#define RENDER_RAYTRACE_STARFIELD_H

#include "world/geometry.h"

/* `pixel` is the width of one, in radians. */
Vec3 starfield_light(Vec3 direction, double pixel);

/* `light`, through the air round a ball of this radius at the origin. */
Vec3 atmosphere_halo(const Ray *ray, double radius, Vec3 sun, Vec3 light);

#endif
