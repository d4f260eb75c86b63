/*
 * Collision queries on a planet, as the triangles of its finest level of detail. They mean the same
 * as those in heightfield.h.
 */
#ifndef WORLD_GROUND_PLANET_GROUND_H
#define WORLD_GROUND_PLANET_GROUND_H

#include "planet/tile_cache.h"
#include "world/ball_chain.h"

typedef struct {
    const Planet *planet;
    TileCache *tiles;
} PlanetGround;

/*
 * A radius that the surface is assumed to stay within. It has a margin, since the range of heights
 * is only sampled.
 */
double planet_ground_outer_radius(const PlanetGround *ground);

/* The surface straight above or below `point`. */
Vec3 planet_ground_surface(const PlanetGround *ground, Vec3 point);

/*
 * If the footprint has a `spread` above 0, the ray uses coarser levels, with cells up to the
 * footprint's size.
 */
bool planet_ground_ray(const PlanetGround *ground, const Ray *ray, RayFootprint footprint,
                       Span span, Hit *hit);

/* The stretch of a beam in which rays with that footprint may meet the surface. It may be empty. */
Span planet_ground_beam(const PlanetGround *ground, const Beam *beam, RayFootprint footprint);

double planet_ground_depth(const PlanetGround *ground, Vec3 point);
bool planet_ground_nearest(const PlanetGround *ground, Vec3 point, double within, Vec3 *nearest);
bool planet_ground_meets_box(const PlanetGround *ground, const Box *box);

/* The links of a chain that are not proven to be clear. */
LinkSet planet_ground_doubtful_links(const PlanetGround *ground, const BallChain *chain);

/* No triangle within the ball is steeper, against the up of its centre. It may be HUGE_VAL. */
double planet_ground_max_slope(const PlanetGround *ground, Vec3 center, double radius);

#endif
