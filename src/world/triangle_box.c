#include "world/triangle_box.h"

#include "world/gjk.h"

static Vec3 support(const void *shape, Vec3 direction)
{
    const Vec3 *corners = shape;
    const int best = vec_dot(corners[1], direction) > vec_dot(corners[0], direction);
    return corners[vec_dot(corners[2], direction) > vec_dot(corners[best], direction) ? 2 : best];
}

/* Most boxes lie wholly on one side of the plane, which is much quicker to see. */
bool triangle_meets_box(const Vec3 corners[3], const Box *box)
{
    Vec3 normal = triangle_normal(corners);
    normal = vec_dot(vec_sub(corners[0], box->center), normal) >= 0 ? normal : vec_negate(normal);
    return vec_dot(vec_sub(box_support(box, normal), corners[0]), normal) >= 0
        && gjk_meets_box(support, corners, box);
}
