/* What the queries on a planet share with its rays. */
#ifndef WORLD_GROUND_PLANET_RAY_H
#define WORLD_GROUND_PLANET_RAY_H

#include "world/ground/planet_ground.h"

/* Lengths below this are lost in the rounding of a place on the planet. */
static inline double sphere_seam(const Planet *planet)
{
    return 1e-9 + 1e-15 * planet->def.radius;
}

/* The point and the normal of a level's surface straight above or below `point`. */
Hit sphere_drop(const Planet *planet, Shelf *shelf, int level, Vec3 point);

#endif
