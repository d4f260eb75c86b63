/*
 * Three-dimensional vectors of doubles and their arithmetic. A name that ends in 2 returns a
 * squared length.
 */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/scalar.h"

#include <tarsus/base.h>

typedef tarsus_vec3 Vec3;

static inline Vec3 vec(double x, double y, double z)
{
    return (Vec3){x, y, z};
}

static inline Vec3 vec_add(Vec3 a, Vec3 b)
{
    return vec(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline Vec3 vec_sub(Vec3 a, Vec3 b)
{
    return vec(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline Vec3 vec_scale(Vec3 a, double factor)
{
    return vec(a.x * factor, a.y * factor, a.z * factor);
}

/* Component by component. */
static inline Vec3 vec_times(Vec3 a, Vec3 b)
{
    return vec(a.x * b.x, a.y * b.y, a.z * b.z);
}

static inline Vec3 vec_over(Vec3 a, Vec3 b)
{
    return vec(a.x / b.x, a.y / b.y, a.z / b.z);
}

static inline Vec3 vec_negate(Vec3 a)
{
    return vec(-a.x, -a.y, -a.z);
}

/* a + b·t */
static inline Vec3 vec_along(Vec3 a, Vec3 b, double t)
{
    return vec_add(a, vec_scale(b, t));
}

static inline Vec3 vec_lerp(Vec3 a, Vec3 b, double t)
{
    return vec_along(a, vec_sub(b, a), t);
}

static inline Vec3 vec_min(Vec3 a, Vec3 b)
{
    return vec(lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z));
}

static inline Vec3 vec_max(Vec3 a, Vec3 b)
{
    return vec(greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z));
}

static inline Vec3 vec_abs(Vec3 a)
{
    return vec(fabs(a.x), fabs(a.y), fabs(a.z));
}

/* The component on axis 0, 1 or 2. */
static inline double vec_axis(Vec3 a, int axis)
{
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline double vec_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec_cross(Vec3 a, Vec3 b)
{
    return vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double vec_length2(Vec3 a)
{
    return vec_dot(a, a);
}

static inline double vec_length(Vec3 a)
{
    return sqrt(vec_length2(a));
}

static inline double vec_distance2(Vec3 a, Vec3 b)
{
    return vec_length2(vec_sub(a, b));
}

static inline double vec_distance(Vec3 a, Vec3 b)
{
    return sqrt(vec_distance2(a, b));
}

/* The direction of `a`, or `fallback` where `a` is too short to have one. */
static inline Vec3 vec_unit_or(Vec3 a, Vec3 fallback)
{
    const double length2 = vec_length2(a);
    return length2 > 1e-24 ? vec_scale(a, 1 / sqrt(length2)) : fallback;
}

/* `a` without its part along the unit vector `normal`. */
static inline Vec3 vec_flatten(Vec3 a, Vec3 normal)
{
    return vec_along(a, normal, -vec_dot(a, normal));
}

/* `a`, shortened to the length `limit` if it is longer. */
static inline Vec3 vec_limit(Vec3 a, double limit)
{
    const double length2 = vec_length2(a);
    return length2 > limit * limit ? vec_scale(a, limit / sqrt(length2)) : a;
}

/* Some unit vector at right angles to the unit vector `a`. */
static inline Vec3 vec_perpendicular(Vec3 a)
{
    const Vec3 other = fabs(a.y) < 0.9 ? vec(0, 1, 0) : vec(1, 0, 0);
    return vec_unit_or(vec_flatten(other, a), other);
}

static inline bool vec_equals(Vec3 a, Vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline bool vec_is_finite(Vec3 a)
{
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}

#endif
