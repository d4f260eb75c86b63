/*
 * Queries on capsules: line segments with a thickness, which may taper. They are the shape of a
 * leg's bones.
 */
#ifndef WORLD_CAPSULE_H
#define WORLD_CAPSULE_H

#include "world/world.h"

typedef struct {
    Vec3 from, to;
    double from_radius, to_radius;
} Capsule;

/*
 * How far the capsule's surface reaches into the world, or 0. Its centre line must be in the open.
 * It is tested as a row of balls, close enough that the answer is at most about `precision` too
 * low. The first depth above `enough` ends the search.
 */
double world_capsule_depth(const World *world, const Capsule *capsule, double precision,
                           double enough);

/* The distance between two capsules' surfaces where their centre lines are nearest. Below 0 if they
 * overlap. */
double capsules_gap(const Capsule *a, const Capsule *b);

#endif
