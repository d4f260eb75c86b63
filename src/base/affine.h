/* Affine transforms: any mix of translation, rotation, scaling, mirroring and shear. */
#ifndef BASE_AFFINE_H
#define BASE_AFFINE_H

#include "base/rotation.h"

typedef struct {
    Basis axes; /* Unlike a rotation's, they may have any lengths and angles. */
    Vec3 origin;
} Affine;

#define AFFINE_IDENTITY ((Affine){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {0, 0, 0}})

static inline Vec3 affine_point(const Affine *transform, Vec3 point)
{
    return vec_add(basis_to_world(&transform->axes, point), transform->origin);
}

/* The transform that applies `inner` and then `outer`. */
static inline Affine affine_compose(const Affine *outer, const Affine *inner)
{
    const Basis *axes = &outer->axes;
    return (Affine){{basis_to_world(axes, inner->axes.x), basis_to_world(axes, inner->axes.y),
                     basis_to_world(axes, inner->axes.z)},
                    affine_point(outer, inner->origin)};
}

/* Scales, then rotates, then translates. `rotation` may have any length but 0. */
static inline Affine affine_from_trs(Vec3 translation, Quat rotation, Vec3 scale)
{
    const Quat q = rotation;
    const double length = sqrt(q.x * q.x + q.y * q.y + q.z * q.z + q.w * q.w);
    const Basis axes =
        basis_from_quat((Quat){q.x / length, q.y / length, q.z / length, q.w / length});
    return (Affine){
        {vec_scale(axes.x, scale.x), vec_scale(axes.y, scale.y), vec_scale(axes.z, scale.z)},
        translation};
}

/* From a 4 × 4 matrix in column-major order, whose last row is ignored. */
static inline Affine affine_from_matrix(const double m[16])
{
    return (Affine){{{m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}},
                    {m[12], m[13], m[14]}};
}

/* A transform that flattens space has no inverse, and gives the identity. */
static inline Affine affine_inverse(const Affine *transform)
{
    const Basis *axes = &transform->axes;
    const Basis rows = {vec_cross(axes->y, axes->z), vec_cross(axes->z, axes->x),
                        vec_cross(axes->x, axes->y)};
    const double scale = 1 / vec_dot(rows.z, axes->z);
    if (!isfinite(scale)) {
        return AFFINE_IDENTITY;
    }
    return (Affine){{basis_to_local(&rows, vec(scale, 0, 0)),
                     basis_to_local(&rows, vec(0, scale, 0)),
                     basis_to_local(&rows, vec(0, 0, scale))},
                    vec_scale(basis_to_local(&rows, transform->origin), -scale)};
}

static inline bool affine_mirrors(const Affine *transform)
{
    return vec_dot(vec_cross(transform->axes.x, transform->axes.y), transform->axes.z) < 0;
}

#endif
