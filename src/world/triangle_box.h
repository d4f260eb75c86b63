/* Tests whether a triangle overlaps an oriented, swept box. */
#ifndef WORLD_TRIANGLE_BOX_H
#define WORLD_TRIANGLE_BOX_H

#include "base/triangle.h"
#include "world/geometry.h"

bool triangle_meets_box(const Vec3 corners[3], const Box *box);

#endif
