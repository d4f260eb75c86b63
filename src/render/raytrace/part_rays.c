/*
 * Intersects rays with a model of cones and ellipsoids, and finds the soft shadows and the ambient
 * occlusion that it casts.
 */
#include "render/model/spider_model.h"

/* Half the width of a shadow's edge, for each unit from what casts it. */
#define PENUMBRA 0.02

enum { BULKY_PARTS = 2 };

/* A ray in a part's local space, which for an ellipsoid is scaled to make it the unit sphere. */
typedef struct {
    Vec3 origin, direction;
} LocalRay;

static LocalRay to_part(const Part *part, const Ray *ray)
{
    const LocalRay local = {basis_to_local(&part->basis, vec_sub(ray->origin, part->center)),
                            basis_to_local(&part->basis, ray->direction)};
    return part->is_cone
        ? local
        : (LocalRay){vec_over(local.origin, part->half), vec_over(local.direction, part->half)};
}

/* The root at which a·t² + 2b·t + c falls through 0, or −1 with none. */
static double entry_root(double a, double b, double c)
{
    const double discriminant = b * b - a * c;
    return discriminant < 0 || a == 0 ? -1 : (-b - sqrt(discriminant)) / a;
}

static double enter_ellipsoid(const Part *part, LocalRay ray, Vec3 *normal)
{
    const double t = entry_root(vec_length2(ray.direction), vec_dot(ray.origin, ray.direction),
                                vec_length2(ray.origin) - 1);
    *normal = vec_over(vec_along(ray.origin, ray.direction, t), part->half);
    return t;
}

static double enter_cone(const Part *part, LocalRay ray, Vec3 *normal)
{
    const Vec3 o = ray.origin;
    const Vec3 d = ray.direction;
    const double taper = (part->last_radius - part->first_radius) / part->length;
    const double radius = part->first_radius + taper * o.y;
    const double growth = taper * d.y;
    const double t =
        entry_root(d.x * d.x + d.z * d.z - growth * growth, o.x * d.x + o.z * d.z - radius * growth,
                   o.x * o.x + o.z * o.z - radius * radius);
    const Vec3 at = vec_along(o, d, t);
    *normal = vec(at.x, -taper * (radius + growth * t), at.z);
    return at.y >= 0 && at.y <= part->length ? t : -1;
}

static bool comes_near(const PartModel *model, const Ray *ray)
{
    const Vec3 offset = vec_sub(model->center, ray->origin);
    const double along = clamp(vec_dot(offset, ray->direction), 0, ray->length);
    return vec_length2(vec_along(offset, ray->direction, -along)) < square(model->radius);
}

const Part *part_model_ray(const PartModel *model, const Ray *ray, Hit *hit)
{
    if (!comes_near(model, ray)) {
        return NULL;
    }
    const Part *met = NULL;
    Ray rest = *ray;
    const Bounds bounds = ray_bounds(ray);
    BvhCursor cursor = bvh_search(&model->bvh, &bounds);
    for (int i; (i = bvh_next_along(&cursor, ray, &bounds)) >= 0;) {
        const Part *part = &model->parts[i];
        Vec3 normal;
        const double t =
            (part->is_cone ? enter_cone : enter_ellipsoid)(part, to_part(part, ray), &normal);
        if (t > 0 && t < rest.length) {
            met = part;
            hit->distance = rest.length = t;
            hit->point = vec_along(ray->origin, ray->direction, t);
            hit->normal = vec_unit_or(basis_to_world(&part->basis, normal), part->basis.y);
        }
    }
    return met;
}

/* Where a ray passes closest to a part. */
typedef struct {
    double distance; /* Along the ray. */
    double gap;      /* To the surface, and negative inside. */
} ClosestApproach;

static ClosestApproach approach_ellipsoid(const Part *part, LocalRay ray)
{
    const double t = -vec_dot(ray.origin, ray.direction) / vec_length2(ray.direction);
    const double min_radius = lesser(part->half.x, lesser(part->half.y, part->half.z));
    return (ClosestApproach){
        t, (vec_length(vec_along(ray.origin, ray.direction, t)) - 1) * min_radius};
}

static ClosestApproach approach_cone(const Part *part, LocalRay ray)
{
    const Vec3 o = ray.origin;
    const Vec3 d = ray.direction;
    const double across2 = d.x * d.x + d.z * d.z;
    const double nearest = across2 > 0 ? -(o.x * d.x + o.z * d.z) / across2 : 0;
    const double y = clamp(o.y + d.y * nearest, 0, part->length);
    const Vec3 offset = vec_sub(vec(0, y, 0), o);
    const double t = vec_dot(offset, d);
    const double radius = lerp(part->first_radius, part->last_radius, y / part->length);
    return (ClosestApproach){t, vec_length(vec_along(offset, d, -t)) - radius};
}

double part_model_sunlight(const PartModel *model, const Ray *ray, const Part *own)
{
    if (!comes_near(model, ray)) {
        return 1;
    }
    double light = 1;
    const Bounds bounds = ray_bounds(ray);
    BvhCursor cursor = bvh_search(&model->bvh, &bounds);
    for (int i; light > 0 && (i = bvh_next_along(&cursor, ray, &bounds)) >= 0;) {
        const Part *part = &model->parts[i];
        const ClosestApproach approach =
            (part->is_cone ? approach_cone : approach_ellipsoid)(part, to_part(part, ray));
        if (part != own && approach.distance > 0) {
            const double edge = lesser(PENUMBRA * approach.distance, model->thickness);
            light = lesser(light, smoothstep(0.5 + 0.5 * approach.gap / edge));
        }
    }
    return light;
}

/* A ball of radius r at distance d covers r²/d² of the sky that a surface faces. */
double part_model_skylight(const PartModel *model, Vec3 point, Vec3 normal)
{
    double light = 1;
    for (const Part *part = model->parts; part < model->parts + BULKY_PARTS; part++) {
        const Vec3 offset = vec_sub(part->center, point);
        const double distance2 = vec_length2(offset);
        const double facing = vec_dot(offset, normal);
        if (facing > 0) {
            light *=
                1 - lesser(vec_length2(part->half) / distance2, 0.7) * facing / sqrt(distance2);
        }
    }
    return light;
}
