#include "world/solid.h"

#include "base/invariant.h"
#include "world/mesh/mesh_query.h"
#include "world/solid_box.h"

#define OUTSIDE_MARGIN 1e-6 /* It covers the rounding of a ray. */

Solid solid_from_def(const ObstacleDef *def)
{
    ASSERT(def->shape != SHAPE_MESH || def->mesh != NULL);
    Solid solid = {.shape = def->shape == SHAPE_SPHERE ? SHAPE_CAPSULE : def->shape,
                   .center = def->center,
                   .basis = basis_from_euler(def->rotation),
                   .radius = def->radius,
                   .ground = def->ground};
    if (def->shape == SHAPE_MESH) {
        solid.mesh = def->mesh;
        solid.scale = def->scale;
    } else if (def->shape == SHAPE_BOX) {
        solid.half = vec_scale(def->size, 0.5);
    } else if (def->shape == SHAPE_CYLINDER) {
        solid.shaft = def->height / 2;
        solid.half = vec(def->radius, solid.shaft, def->radius);
    } else {
        solid.shaft = def->shape == SHAPE_SPHERE ? 0 : greater(def->height / 2 - def->radius, 0);
        solid.half = vec(def->radius, solid.shaft + def->radius, def->radius);
    }
    return solid;
}

Vec3 solid_place_vertex(const Solid *solid, Vec3 vertex)
{
    ASSERT(solid->shape == SHAPE_MESH);
    return vec_add(solid->center, basis_to_world(&solid->basis, vec_times(vertex, solid->scale)));
}

Bounds solid_bounds(const Solid *solid)
{
    Box box = {.center = solid->center, .basis = solid->basis, .half = solid->half};
    if (solid->shape == SHAPE_MESH) {
        const Bounds *own = &solid->mesh->bounds;
        box.center = solid_place_vertex(solid, bounds_middle(own));
        box.half = vec_abs(vec_times(vec_sub(own->high, bounds_middle(own)), solid->scale));
    }
    return box_bounds(&box);
}

/*
 * The part of a ray inside a convex shape, in the shape's own space. It is clipped by one surface
 * at a time.
 */
typedef struct {
    Vec3 origin, direction;
    Span span;
    Vec3 normal; /* Where it enters. */
} ClippedRay;

/* Clips to the slab between two planes, `half` either side of the origin along `axis`. */
static inline bool clip_to_slab(ClippedRay *clipped, Vec3 axis, double half)
{
    const double entered = clipped->span.enter;
    const double rate = vec_dot(clipped->direction, axis);
    const bool left = span_clip(&clipped->span, vec_dot(clipped->origin, axis), rate, -half, half);
    if (clipped->span.enter > entered) {
        clipped->normal = rate < 0 ? axis : vec_negate(axis);
    }
    return left;
}

/* Clips to where |start + t·rate| <= radius: a ball, or a tube if neither has a y. */
static bool clip_to_round(ClippedRay *clipped, Vec3 start, Vec3 rate, double radius)
{
    const double rate2 = vec_length2(rate);
    if (rate2 < 1e-24) {
        return vec_length2(start) <= square(radius);
    }
    const double nearest = -vec_dot(start, rate) / rate2;
    const double inside2 = square(radius) - vec_length2(vec_along(start, rate, nearest));
    if (inside2 < 0) {
        return false;
    }
    const double half_chord = sqrt(inside2 / rate2);
    if (nearest - half_chord > clipped->span.enter) {
        clipped->span.enter = nearest - half_chord;
        clipped->normal = vec_scale(vec_along(start, rate, clipped->span.enter), 1 / radius);
    }
    clipped->span.leave = lesser(clipped->span.leave, nearest + half_chord);
    return clipped->span.enter <= clipped->span.leave;
}

static bool clip_to_box(ClippedRay *clipped, Vec3 half)
{
    return clip_to_slab(clipped, vec(1, 0, 0), half.x)
        && clip_to_slab(clipped, vec(0, 1, 0), half.y)
        && clip_to_slab(clipped, vec(0, 0, 1), half.z);
}

static Vec3 radial(Vec3 local)
{
    return vec(local.x, 0, local.z);
}

static bool clip_to_cylinder(ClippedRay *clipped, const Solid *solid)
{
    return clip_to_round(clipped, radial(clipped->origin), radial(clipped->direction),
                         solid->radius)
        && clip_to_slab(clipped, vec(0, 1, 0), solid->shaft);
}

/* A capsule is entered where the first of its shaft and its two balls is. */
static bool clip_to_capsule(ClippedRay *clipped, const Solid *solid)
{
    const ClippedRay whole = *clipped;
    bool met = solid->shaft > 0 && clip_to_cylinder(clipped, solid);
    for (int end = solid->shaft > 0 ? -1 : 1; end <= 1; end += 2) {
        ClippedRay ball = whole;
        const Vec3 start = vec_sub(whole.origin, vec(0, end * solid->shaft, 0));
        if (clip_to_round(&ball, start, whole.direction, solid->radius)
            && (!met || ball.span.enter < clipped->span.enter)) {
            *clipped = ball;
            met = true;
        }
    }
    return met;
}

/* Most rays that miss stay beyond one face of the shape's own bounds, which takes no division. */
static bool stays_outside(const Solid *solid, const Ray *local)
{
    const Bounds bounds = ray_bounds(local);
    return vec_largest(vec_sub(vec_max(bounds.low, vec_negate(bounds.high)), solid->half))
        > OUTSIDE_MARGIN;
}

static bool convex_ray(const Solid *solid, const Ray *local, Hit *hit)
{
    ASSERT(solid->shape != SHAPE_MESH && solid->shape != SHAPE_SPHERE);
    if (stays_outside(solid, local)) {
        return false;
    }
    ClippedRay clipped = {local->origin, local->direction, .span = {-HUGE_VAL, local->length}};
    const bool met = solid->shape == SHAPE_BOX ? clip_to_box(&clipped, solid->half)
        : solid->shape == SHAPE_CYLINDER       ? clip_to_cylinder(&clipped, solid)
                                               : clip_to_capsule(&clipped, solid);
    if (!met || clipped.span.enter < 0) {
        return false;
    }
    hit->distance = clipped.span.enter;
    hit->normal = clipped.normal;
    return true;
}

bool solid_ray(const Solid *solid, const Ray *ray, Hit *hit)
{
    ASSERT(is_valid_direction(ray->direction));
    const Ray local = {solid_to_local(solid, ray->origin),
                       basis_to_local(&solid->basis, ray->direction), ray->length};
    const bool met = solid->shape == SHAPE_MESH ? mesh_ray(solid->mesh, solid->scale, &local, hit)
                                                : convex_ray(solid, &local, hit);
    if (met) {
        hit->normal = basis_to_world(&solid->basis, hit->normal);
    }
    return met;
}

/* `beyond` says how far a point is past each pair of faces. */
static double distance_past(Vec3 beyond)
{
    const double largest = vec_largest(beyond);
    return largest <= 0 ? largest : vec_length(vec_max(beyond, vec(0, 0, 0)));
}

/* The signed distance to the surface, which is negative inside. */
static double convex_distance(const Solid *solid, Vec3 local)
{
    if (solid->shape == SHAPE_BOX) {
        return distance_past(vec_sub(vec_abs(local), solid->half));
    }
    if (solid->shape == SHAPE_CYLINDER) {
        return distance_past(vec(vec_length(radial(local)) - solid->radius,
                                 fabs(local.y) - solid->shaft, -HUGE_VAL));
    }
    return vec_distance(local, vec(0, clamp(local.y, -solid->shaft, solid->shaft), 0))
        - solid->radius;
}

double solid_depth(const Solid *solid, Vec3 point)
{
    const Vec3 local = solid_to_local(solid, point);
    return solid->shape == SHAPE_MESH ? mesh_depth(solid->mesh, solid->scale, local)
                                      : greater(-convex_distance(solid, local), 0);
}

static Vec3 convex_nearest(const Solid *solid, Vec3 local)
{
    const Vec3 on_axis = vec(0, clamp(local.y, -solid->shaft, solid->shaft), 0);
    const Vec3 outward = solid->shape == SHAPE_CYLINDER ? radial(local) : vec_sub(local, on_axis);
    return solid->shape == SHAPE_BOX ? vec_min(vec_max(local, vec_negate(solid->half)), solid->half)
                                     : vec_add(on_axis, vec_limit(outward, solid->radius));
}

bool solid_nearest(const Solid *solid, Vec3 point, double within, Vec3 *nearest)
{
    Vec3 local = solid_to_local(solid, point);
    if (solid->shape != SHAPE_MESH) {
        local = convex_nearest(solid, local);
    } else if (!mesh_nearest(solid->mesh, solid->scale, local, within, &local)) {
        return false;
    }
    *nearest = vec_add(solid->center, basis_to_world(&solid->basis, local));
    return vec_distance2(*nearest, point) <= square(within);
}

bool solid_meets_box(const Solid *solid, const Box *box)
{
    if (solid->shape != SHAPE_MESH) {
        return convex_solid_meets_box(solid, box);
    }
    const Box local = solid_local_box(solid, box);
    return mesh_meets_box(solid->mesh, solid->scale, &local);
}

Bounds obstacle_range(const ObstacleDef *def)
{
    const Solid solid = solid_from_def(def);
    const Bounds home = solid_bounds(&solid);
    if (def->motion.period <= 0) {
        return home;
    }
    const Vec3 toward = vec_sub(def->motion.to, def->center);
    return bounds_union(home, (Bounds){vec_add(home.low, toward), vec_add(home.high, toward)});
}
