/*
 * The terrain of a world behind one set of queries, each of which goes to the heightfield or to the
 * planet. Where there is no terrain, they find nothing. world/world.h says what the queries mean.
 */
#ifndef WORLD_GROUND_GROUND_H
#define WORLD_GROUND_GROUND_H

#include "planet/lat_lon.h"
#include "world/ground/max_mipmap.h"
#include "world/ground/planet_ground.h"
#include "world/ground/slope_grid.h"

#include <stdatomic.h>

/* It never changes, so any number of worlds and threads may share one. */
typedef struct Ground {
    atomic_int users;
    Heightfield field;
    SlopeGrid slope_grid;
    MaxMipmap max_mipmap;
    PlanetGround sphere; /* Its planet is NULL for flat ground. */
} Ground;

/* It starts with one user, and is freed when the last one releases it. */
Status ground_create(const Lattice *lattice, Ground **ground, Error *error);
Ground *ground_retain(Ground *ground);
void ground_release(Ground *ground);

Bounds ground_bounds(const Ground *ground);
Vec3 ground_heading(const Ground *ground, Vec3 point, double degrees);

static inline bool is_round(const Ground *ground)
{
    return ground->sphere.planet != NULL;
}

static inline bool is_absent(const Ground *ground)
{
    return !is_round(ground) && lattice_is_empty(&ground->field.lattice);
}

static inline Status ground_check(const Ground *ground, Error *error)
{
    return is_round(ground) ? tile_cache_check(ground->sphere.tiles, error) : TARSUS_OK;
}

static inline Vec3 ground_up(const Ground *ground, Vec3 point)
{
    return is_round(ground) ? vec_unit_or(point, vec(0, 1, 0)) : vec(0, 1, 0);
}

static inline Vec3 ground_unroll(const Ground *ground, Vec3 from, Vec3 forward, Vec3 point)
{
    return is_round(ground) ? great_circle_unroll(from, forward, point) : point;
}

static inline Vec3 ground_between(const Ground *ground, Vec3 from, Vec3 to, double share)
{
    return is_round(ground) ? great_circle_lerp(from, to, share) : vec_lerp(from, to, share);
}

static inline bool ground_surface(const Ground *ground, Vec3 point, Vec3 *surface)
{
    *surface = is_round(ground) ? planet_ground_surface(&ground->sphere, point) : point;
    return is_round(ground) || heightfield_height(&ground->field, point.x, point.z, &surface->y);
}

static inline bool ground_ray(const Ground *ground, const Ray *ray, RayFootprint footprint,
                              Span span, Hit *hit)
{
    return is_round(ground)
        ? planet_ground_ray(&ground->sphere, ray, footprint, span, hit)
        : !is_absent(ground) && max_mipmap_ray(&ground->max_mipmap, &ground->field, ray, hit);
}

static inline Span ground_beam(const Ground *ground, const Beam *beam, RayFootprint footprint)
{
    return is_round(ground) ? planet_ground_beam(&ground->sphere, beam, footprint)
                            : (Span){0, HUGE_VAL};
}

static inline double ground_depth(const Ground *ground, Vec3 point)
{
    return is_round(ground) ? planet_ground_depth(&ground->sphere, point)
        : is_absent(ground) ? 0
                            : heightfield_depth(&ground->field, point);
}

static inline bool ground_nearest(const Ground *ground, Vec3 point, double within, Vec3 *nearest)
{
    return is_round(ground)
        ? planet_ground_nearest(&ground->sphere, point, within, nearest)
        : !is_absent(ground) && heightfield_nearest(&ground->field, point, within, nearest);
}

static inline bool ground_meets_box(const Ground *ground, const Box *box)
{
    return is_round(ground) ? planet_ground_meets_box(&ground->sphere, box)
                            : !is_absent(ground) && heightfield_meets_box(&ground->field, box);
}

static inline double ground_max_slope(const Ground *ground, Vec3 center, double radius)
{
    const Bounds bounds = bounds_around(center, radius);
    return is_round(ground) ? planet_ground_max_slope(&ground->sphere, center, radius)
        : is_absent(ground) ? HUGE_VAL
                            : slope_grid_max(&ground->slope_grid, &ground->field, &bounds);
}

#endif
