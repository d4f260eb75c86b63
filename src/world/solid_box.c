#include "world/solid_box.h"

#include "world/gjk.h"

/* GJK may take round shapes that are this near, as a share of their radius, for touching. */
#define ROUND_DOUBT 1e-3

typedef enum { APART, OVERLAPPING, IN_DOUBT } Verdict;

/* The solid's furthest point in a direction. Both are in its own space. */
static Vec3 own_support(const Solid *solid, Vec3 toward)
{
    if (solid->shape == SHAPE_BOX) {
        return furthest_corner(solid->half, toward);
    }
    const Vec3 outward = solid->shape == SHAPE_CYLINDER ? vec(toward.x, 0, toward.z) : toward;
    const double length = vec_length(outward);
    return vec_along(vec(0, copysign(solid->shaft, toward.y), 0), outward,
                     length > 0 ? solid->radius / length : 0);
}

static Vec3 support(const void *shape, Vec3 direction)
{
    const Solid *solid = shape;
    const Vec3 point = own_support(solid, basis_to_local(&solid->basis, direction));
    return vec_add(solid->center, basis_to_world(&solid->basis, point));
}

/* The widest gaps on the axes that have been tried, with the doubt taken off and added. */
typedef struct {
    double least, most;
} Gaps;

/* Takes in three axes, given the gap and the doubt on each. */
static inline void widen(Gaps *gaps, Vec3 gap, Vec3 doubt)
{
    gaps->least = greater(gaps->least, vec_largest(vec_sub(gap, doubt)));
    gaps->most = greater(gaps->most, vec_largest(vec_add(gap, doubt)));
}

/* The separating axis test against a box about the origin. It never relies on square corners. */
static Verdict judge_boxes(Vec3 half, const Box *box, double doubt)
{
    const Vec3 axes[] = {box->basis.x, box->basis.y, box->basis.z};
    const Vec3 doubts = vec(doubt, doubt, doubt);
    const Bounds bounds = box_bounds(box);
    Gaps gaps = {-HUGE_VAL, -HUGE_VAL};
    widen(&gaps, vec_sub(vec_max(bounds.low, vec_negate(bounds.high)), half), doubts);
    if (gaps.least > 0 || vec_length2(box->sweep) > 0) {
        return gaps.least > 0 ? APART : IN_DOUBT;
    }
    const Basis faces = {vec_cross(axes[1], axes[2]), vec_cross(axes[2], axes[0]),
                         vec_cross(axes[0], axes[1])};
    const Basis spread = {vec_abs(faces.x), vec_abs(faces.y), vec_abs(faces.z)};
    const Vec3 reach =
        vec_along(basis_to_local(&spread, half), box->half, fabs(vec_dot(faces.x, axes[0])));
    widen(&gaps, vec_sub(vec_abs(basis_to_local(&faces, box->center)), reach), doubts);
    if (gaps.least > 0) {
        return APART;
    }
    const Vec3 own[] = {vec_along(vec_scale(spread.y, box->half.z), spread.z, box->half.y),
                        vec_along(vec_scale(spread.z, box->half.x), spread.x, box->half.z),
                        vec_along(vec_scale(spread.x, box->half.y), spread.y, box->half.x)};
    for (int i = 0; i < 3; i++) {
        const Vec3 apart = vec_abs(vec_cross(axes[i], box->center));
        widen(&gaps, vec_sub(apart, vec_add(reach_across(half, axes[i]), own[i])),
              reach_across(doubts, axes[i]));
    }
    return gaps.least > 0 ? APART : gaps.most <= 0 ? OVERLAPPING : IN_DOUBT;
}

/* A point of the box, which is its nearest to `point` if its axes are square. */
static inline Vec3 near_point_of(const Box *box, Vec3 point)
{
    const Vec3 local = basis_to_local(&box->basis, vec_sub(point, box->center));
    const Vec3 inside = vec_min(vec_max(local, vec_negate(box->half)), box->half);
    return vec_add(box->center, basis_to_world(&box->basis, inside));
}

/* About the height at which the Y axis passes nearest to the box's longest centre line. */
static double nearest_height(const Box *box)
{
    const int longest = bounds_widest_axis(&(Bounds){.high = box->half});
    const Vec3 axis = longest == 0 ? box->basis.x : longest == 1 ? box->basis.y : box->basis.z;
    const double half = vec_axis(box->half, longest);
    const double along = -(box->center.x * axis.x + box->center.z * axis.z)
        / greater(square(axis.x) + square(axis.z), 1e-12);
    return box->center.y + axis.y * clamp(along, -half, half);
}

/*
 * Looks for the point of the box that is nearest to the solid's axis. Either it is inside the
 * solid, or the direction to it is likely to separate the two.
 */
static Verdict judge_round(const Solid *solid, const Box *box, double doubt)
{
    const double shaft = solid->shaft;
    const Vec3 point = near_point_of(box, vec(0, clamp(nearest_height(box), -shaft, shaft), 0));
    const Vec3 outward = vec(point.x, point.y - clamp(point.y, -shaft, shaft), point.z);
    const bool is_cylinder = solid->shape == SHAPE_CYLINDER;
    const double distance = vec_length(is_cylinder ? vec(point.x, 0, point.z) : outward);
    if (distance < solid->radius - doubt && (!is_cylinder || fabs(point.y) < shaft - doubt)) {
        return OVERLAPPING;
    }
    const double past = distance > solid->radius ? 1 - solid->radius / distance : 0;
    const Vec3 toward = is_cylinder ? vec(point.x * past, outward.y, point.z * past) : outward;
    const double gap =
        vec_dot(vec_sub(box_support(box, vec_negate(toward)), own_support(solid, toward)), toward);
    return gap > (doubt + ROUND_DOUBT * solid->radius) * vec_length(toward) ? APART : IN_DOUBT;
}

bool convex_solid_meets_box(const Solid *solid, const Box *box)
{
    const Box local = solid_local_box(solid, box);
    const double doubt = box_rounding(box) + box_rounding(&local);
    const Verdict verdict = solid->shape == SHAPE_BOX ? judge_boxes(solid->half, &local, doubt)
                                                      : judge_round(solid, &local, doubt);
    return verdict == IN_DOUBT ? gjk_meets_box(support, solid, box) : verdict == OVERLAPPING;
}
