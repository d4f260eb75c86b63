/* Queries on the triangles of a planet's finest level. They mean what a heightfield's do. */
#ifndef WORLD_GROUND_PLANET_GROUND_H
#define WORLD_GROUND_PLANET_GROUND_H

#include "planet/tile_cache.h"
#include "world/geometry.h"

typedef struct {
    const Planet *planet;
    TileCache *tiles;
} Sphere;

/* The surface is taken to stay this near to the centre, though its range is only sampled. */
double sphere_outer_radius(const Sphere *sphere);

/* The surface straight above or below `point`. */
Vec3 sphere_surface(const Sphere *sphere, Vec3 point);

/* With a `spread` above 0, it sees levels whose cells are up to the size of the blur. */
bool sphere_ray(const Sphere *sphere, const Ray *ray, Blur blur, Span span, Hit *hit);

/* The stretch of a beam in which rays with that blur may meet the surface. It may be empty. */
Span sphere_beam(const Sphere *sphere, const Beam *beam, Blur blur);

double sphere_depth(const Sphere *sphere, Vec3 point);
bool sphere_nearest(const Sphere *sphere, Vec3 point, double within, Vec3 *nearest);
bool sphere_meets_box(const Sphere *sphere, const Box *box);

/* No triangle within the ball is steeper, against the up of its centre. It may be HUGE_VAL. */
double sphere_steepness(const Sphere *sphere, Vec3 center, double radius);

#endif
