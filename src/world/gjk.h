/* Tests whether a box overlaps a convex shape, by the Gilbert-Johnson-Keerthi (GJK) algorithm. */
#ifndef WORLD_GJK_H
#define WORLD_GJK_H

#include "world/geometry.h"

/* The point of `shape` that lies furthest in `direction`, which has any length above 0. */
typedef Vec3 (*SupportFunction)(const void *shape, Vec3 direction);

/* False only once a plane between the two has been found, so a doubtful touch is an overlap. */
bool gjk_meets_box(SupportFunction support, const void *shape, const Box *box);

#endif
