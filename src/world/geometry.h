/*
 * The shapes that collision queries take and return: rays, beams, boxes, bounds and hits, with
 * small helpers for them. Lengths are in world units.
 */
#ifndef WORLD_GEOMETRY_H
#define WORLD_GEOMETRY_H

#include "base/rotation.h"

typedef struct {
    Vec3 origin;
    Vec3 direction; /* A unit vector. */
    double length;
} Ray;

/*
 * The size of the detail that a ray may ignore: `min_size` at its origin, and `spread` more for
 * each unit along it.
 */
typedef struct {
    double min_size, spread;
} RayFootprint;

/*
 * A cone around a bundle of rays. Its radius is `min_size` + `spread` × the distance along its
 * axis.
 */
typedef struct {
    Ray axis;
    double min_size, spread;
} Beam;

enum { HIT_TERRAIN = -1 };

/* Where a ray enters a surface from outside. */
typedef struct {
    double distance;
    Vec3 point, normal;
    int obstacle; /* Its index, or HIT_TERRAIN. */
    bool ground;  /* Whether feet may stand on it. */
} Hit;

/* An oriented box, together with all that it passes through in moving by `sweep`. */
typedef struct {
    Vec3 center;
    Basis basis;
    Vec3 half;
    Vec3 sweep;
} Box;

/* An axis-aligned bounding box. */
typedef struct {
    Vec3 low, high;
} Bounds;

static inline double vec_largest(Vec3 v)
{
    return greater(v.x, greater(v.y, v.z));
}

/* Whether a direction has length 1, with ample room for rounding. For assertions. */
static inline bool is_unit_vector(Vec3 direction)
{
    return fabs(vec_length2(direction) - 1) < 1e-6;
}

/*
 * The weaker rule that rays and the axes of boxes keep. The walker interpolates its up vector
 * linearly, which on a planet leaves it a little short of a unit vector.
 */
static inline bool is_valid_direction(Vec3 direction)
{
    const double length2 = vec_length2(direction);
    return length2 > 0 && length2 < 1 + 1e-6;
}

/* Whether bounds hold at least one point. */
static inline bool bounds_are_valid(const Bounds *bounds)
{
    return bounds->low.x <= bounds->high.x && bounds->low.y <= bounds->high.y
        && bounds->low.z <= bounds->high.z;
}

/* Holds nothing, and adds nothing to a union. */
static inline Bounds bounds_empty(void)
{
    return (Bounds){{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
}

static inline Vec3 bounds_middle(const Bounds *bounds)
{
    return vec_lerp(bounds->low, bounds->high, 0.5);
}

static inline Bounds bounds_union(Bounds a, Bounds b)
{
    return (Bounds){vec_min(a.low, b.low), vec_max(a.high, b.high)};
}

static inline Bounds bounds_padded(Bounds bounds, double padding)
{
    const Vec3 extent = vec(padding, padding, padding);
    return (Bounds){vec_sub(bounds.low, extent), vec_add(bounds.high, extent)};
}

static inline Bounds bounds_around(Vec3 center, double radius)
{
    return bounds_padded((Bounds){center, center}, radius);
}

static inline Bounds bounds_of_triangle(Vec3 a, Vec3 b, Vec3 c)
{
    return (Bounds){vec_min(a, vec_min(b, c)), vec_max(a, vec_max(b, c))};
}

/* `point` itself if it is inside. */
static inline Vec3 bounds_nearest(const Bounds *bounds, Vec3 point)
{
    return vec_min(vec_max(point, bounds->low), bounds->high);
}

static inline int bounds_widest_axis(const Bounds *bounds)
{
    const Vec3 size = vec_sub(bounds->high, bounds->low);
    return size.x >= greater(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
}

static inline bool bounds_overlap(const Bounds *a, const Bounds *b)
{
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.z <= b->high.z
        && b->low.z <= a->high.z && a->low.y <= b->high.y && b->low.y <= a->high.y;
}

static inline Bounds box_bounds(const Box *box)
{
    const Basis spread = {vec_abs(box->basis.x), vec_abs(box->basis.y), vec_abs(box->basis.z)};
    const Vec3 extent = basis_to_world(&spread, box->half);
    const Vec3 end = vec_add(box->center, box->sweep);
    return (Bounds){vec_sub(vec_min(box->center, end), extent),
                    vec_add(vec_max(box->center, end), extent)};
}

/* An endless ray is cut short, so that no product is NaN. */
static inline Bounds ray_bounds(const Ray *ray)
{
    const Vec3 end = vec_along(ray->origin, ray->direction, lesser(ray->length, 1e100));
    return (Bounds){vec_min(ray->origin, end), vec_max(ray->origin, end)};
}

/* The corner of a box about the origin that lies furthest in `direction`. */
static inline Vec3 furthest_corner(Vec3 half, Vec3 direction)
{
    return vec(copysign(half.x, direction.x), copysign(half.y, direction.y),
               copysign(half.z, direction.z));
}

/* A length that is well above the rounding in a test on the box, however far out it is. */
static inline double box_rounding(const Box *box)
{
    const Vec3 far = vec_abs(box->center);
    return 1e-7 + 1e-13 * (far.x + far.y + far.z);
}

/* How far a box about the origin extends along the cross product of `edge` with each axis. */
static inline Vec3 reach_across(Vec3 half, Vec3 edge)
{
    const Vec3 rate = vec_abs(edge);
    return vec(half.y * rate.z + half.z * rate.y, half.z * rate.x + half.x * rate.z,
               half.x * rate.y + half.y * rate.x);
}

/* The point of `box` that lies furthest in `direction`. */
static inline Vec3 box_support(const Box *box, Vec3 direction)
{
    const Vec3 corner = furthest_corner(box->half, basis_to_local(&box->basis, direction));
    const Vec3 point = vec_add(box->center, basis_to_world(&box->basis, corner));
    return vec_dot(box->sweep, direction) > 0 ? vec_add(point, box->sweep) : point;
}

/* A part of the world that holds nothing but terrain, none of it steeper than `slope`. */
typedef struct {
    Vec3 up;
    double slope; /* Rise over run. HUGE_VAL where that cannot be said. */
} SlopeBound;

static inline SlopeBound no_slope_bound(void)
{
    return (SlopeBound){.slope = HUGE_VAL};
}

static inline bool has_slope_bound(const SlopeBound *slope_bound)
{
    return slope_bound->slope < HUGE_VAL;
}

/*
 * True if `point` is inside the upward cone over `base` that no slope can enter. If `base` is not
 * under the ground, nothing then lies between the two.
 */
static inline bool slope_bound_proves_clear(const SlopeBound *slope_bound, Vec3 base, Vec3 point)
{
    const Vec3 offset = vec_sub(point, base);
    const double rise = vec_dot(offset, slope_bound->up);
    return rise > 0
        && square(rise) * (1 + square(slope_bound->slope))
        > square(slope_bound->slope) * vec_length2(offset);
}

/* A stretch of a ray, as distances along it. */
typedef struct {
    double enter, leave;
} Span;

/* Narrows `span` to where start + t·rate lies between `low` and `high`. False if none is left. */
static inline bool span_clip(Span *span, double start, double rate, double low, double high)
{
    if (rate == 0) {
        return start >= low && start <= high;
    }
    const double inverse = 1 / rate;
    const double a = (low - start) * inverse;
    const double b = (high - start) * inverse;
    span->enter = greater(span->enter, lesser(a, b));
    span->leave = lesser(span->leave, greater(a, b));
    return span->enter <= span->leave;
}

static inline bool ray_meets_bounds(const Ray *ray, const Bounds *bounds)
{
    Span span = {0, ray->length};
    return span_clip(&span, ray->origin.x, ray->direction.x, bounds->low.x, bounds->high.x)
        && span_clip(&span, ray->origin.z, ray->direction.z, bounds->low.z, bounds->high.z)
        && span_clip(&span, ray->origin.y, ray->direction.y, bounds->low.y, bounds->high.y);
}

#endif
