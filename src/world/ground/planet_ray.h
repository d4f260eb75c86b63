/*
 * The parts of ray casting on a planet that its other queries use too: the surface under a point,
 * and the tolerance for rounding.
 */
#ifndef WORLD_GROUND_PLANET_RAY_H
#define WORLD_GROUND_PLANET_RAY_H

#include "planet/tile_cursor.h"
#include "world/ground/planet_ground.h"

/* Lengths below this are lost in the rounding of a place on the planet. */
static inline double planet_epsilon(const Planet *planet)
{
    return 1e-9 + 1e-15 * planet->def.radius;
}

/* A query is grown by this length before cells are ruled out. */
static inline double planet_slack(const Planet *planet)
{
    return 100 * planet_epsilon(planet);
}

/* The point and the normal of a level's surface straight above or below `point`. */
Hit planet_surface_at(const Planet *planet, CacheShard *shard, int level, Vec3 point);
Hit planet_surface_under(const Planet *planet, CacheShard *shard, int level,
                         const CubeDirection *direction);

#endif
