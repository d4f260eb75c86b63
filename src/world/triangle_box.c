#include "world/triangle_box.h"

#include "world/gjk.h"

static Vec3 support(const void *shape, Vec3 direction)
{
    const Vec3 *corners = shape;
    const int best = vec_dot(corners[1], direction) > vec_dot(corners[0], direction);
    return corners[vec_dot(corners[2], direction) > vec_dot(corners[best], direction) ? 2 : best];
}

BoxSpace box_space_of(const Box *box)
{
    const Basis *axes = &box->basis;
    const Basis duals = {vec_cross(axes->y, axes->z), vec_cross(axes->z, axes->x),
                         vec_cross(axes->x, axes->y)};
    const Vec3 half = vec_scale(box->half, fabs(vec_dot(duals.x, axes->x)));
    const Vec3 swept = vec_along(half, vec_abs(basis_to_local(&duals, box->sweep)), 0.5);
    const double doubt = box_rounding(box);
    const Vec3 doubts = vec(doubt, doubt, doubt);
    return (BoxSpace){box, vec_along(box->center, box->sweep, 0.5), duals, vec_add(swept, doubts),
                      vec_sub(half, doubts)};
}

/*
 * The widest gap, on any separating axis, between a triangle and a box about the origin. The axes
 * have any length, so only its sign has a meaning.
 */
static double widest_gap(const Vec3 corners[3], Vec3 half)
{
    const Bounds bounds = bounds_of_triangle(corners[0], corners[1], corners[2]);
    const Vec3 normal = triangle_normal(corners);
    double gap = greater(vec_largest(vec_sub(vec_max(bounds.low, vec_negate(bounds.high)), half)),
                         fabs(vec_dot(normal, corners[0])) - vec_dot(vec_abs(normal), half));
    for (int i = 0; i < 3 && gap <= 0; i++) {
        const Vec3 edge = vec_sub(corners[(i + 1) % 3], corners[i]);
        const Vec3 a = vec_cross(edge, corners[i]);
        const Vec3 b = vec_cross(edge, corners[(i + 2) % 3]);
        const Vec3 apart = vec_max(vec_min(a, b), vec_negate(vec_max(a, b)));
        gap = greater(gap, vec_largest(vec_sub(apart, reach_across(half, edge))));
    }
    return gap;
}

/* Whether the box lies wholly on one side of the triangle's plane. */
static bool is_beside_plane(const Vec3 corners[3], const Box *box)
{
    Vec3 normal = triangle_normal(corners);
    normal = vec_dot(vec_sub(corners[0], box->center), normal) >= 0 ? normal : vec_negate(normal);
    return vec_dot(vec_sub(box_support(box, normal), corners[0]), normal) < 0;
}

bool triangle_meets_box(const Vec3 corners[3], const BoxSpace *space)
{
    const Vec3 local[] = {box_space_point(space, corners[0]), box_space_point(space, corners[1]),
                          box_space_point(space, corners[2])};
    if (widest_gap(local, space->outer) > 0) {
        return false;
    }
    return (vec_largest(vec_negate(space->inner)) < 0 && widest_gap(local, space->inner) <= 0)
        || (!is_beside_plane(corners, space->box) && gjk_meets_box(support, corners, space->box));
}
