/*
 * Rotations stored as an orthonormal basis, with conversions from Euler angles and to and from
 * quaternions.
 */
#ifndef BASE_ROTATION_H
#define BASE_ROTATION_H

#include "base/vec.h"

typedef tarsus_quat Quat;

/* Where the local axes point in the world: the columns of a rotation matrix. */
typedef struct {
    Vec3 x, y, z;
} Basis;

static inline Vec3 basis_to_world(const Basis *basis, Vec3 local)
{
    return vec_along(vec_along(vec_scale(basis->x, local.x), basis->y, local.y), basis->z, local.z);
}

static inline Vec3 basis_to_local(const Basis *basis, Vec3 world)
{
    return vec(vec_dot(basis->x, world), vec_dot(basis->y, world), vec_dot(basis->z, world));
}

/* The rotation, or other linear map, that applies `inner` and then `outer`. */
static inline Basis basis_compose(const Basis *outer, const Basis *inner)
{
    return (Basis){basis_to_world(outer, inner->x), basis_to_world(outer, inner->y),
                   basis_to_world(outer, inner->z)};
}

/* Local Y along the unit vector `up`, and local Z as near to `forward` as that allows. */
static inline Basis basis_facing(Vec3 up, Vec3 forward)
{
    const Vec3 flat = vec_flatten(forward, up);
    const double length2 = vec_length2(flat);
    const Vec3 z = length2 > 1e-24 ? vec_scale(flat, 1 / sqrt(length2)) : vec_perpendicular(up);
    return (Basis){vec_cross(up, z), up, z};
}

/* The matrix Ry·Rx·Rz, with the angles in degrees. */
Basis basis_from_euler(Vec3 degrees);

/* Of the two quaternions for this rotation, the one nearer to `previous`. */
Quat basis_to_quat(const Basis *basis, Quat previous);

Basis basis_from_quat(Quat rotation);

/* `a`, turned anticlockwise about the unit vector `axis` as seen from its tip. */
Vec3 vec_rotate(Vec3 a, Vec3 axis, double radians);

#endif
