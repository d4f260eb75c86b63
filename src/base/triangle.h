/* The normal of a triangle, and the point on it that is nearest to a given point. */
#ifndef BASE_TRIANGLE_H
#define BASE_TRIANGLE_H

#include "base/vec.h"

Vec3 triangle_nearest(const Vec3 corners[3], Vec3 point);

/*
 * Its length is twice the area, and it points to the side from which the corners run anticlockwise.
 */
static inline Vec3 triangle_normal(const Vec3 corners[3])
{
    return vec_cross(vec_sub(corners[1], corners[0]), vec_sub(corners[2], corners[0]));
}

#endif
