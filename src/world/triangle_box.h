/*
 * Whether a triangle overlaps an oriented, swept box. The separating axis test settles all but the
 * closest cases, and those of a box's sweep, which go to GJK.
 */
#ifndef WORLD_TRIANGLE_BOX_H
#define WORLD_TRIANGLE_BOX_H

#include "base/triangle.h"
#include "world/geometry.h"

/* A box's own space, in which it is aligned with the axes even if its basis is a little skewed. */
typedef struct {
    const Box *box;
    Vec3 middle; /* The centre, halfway along the sweep. */
    Basis duals; /* Each takes a point to one of its coordinates. */
    Vec3 outer;  /* The half extent that certainly holds the box and its sweep. */
    Vec3 inner;  /* The half extent that the box certainly holds. It may be negative. */
} BoxSpace;

BoxSpace box_space_of(const Box *box);

static inline Vec3 box_space_point(const BoxSpace *space, Vec3 point)
{
    return basis_to_local(&space->duals, vec_sub(point, space->middle));
}

/* A bit for each face of the box that a point is beyond. Points that share a bit miss the box. */
static inline unsigned box_space_sides(const BoxSpace *space, Vec3 point)
{
    const Vec3 local = box_space_point(space, point);
    const Vec3 outer = space->outer;
    return (unsigned)(local.x > outer.x) | (unsigned)(local.x < -outer.x) << 1U
        | (unsigned)(local.y > outer.y) << 2U | (unsigned)(local.y < -outer.y) << 3U
        | (unsigned)(local.z > outer.z) << 4U | (unsigned)(local.z < -outer.z) << 5U;
}

bool triangle_meets_box(const Vec3 corners[3], const BoxSpace *space);

#endif
