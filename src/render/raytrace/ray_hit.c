#include "render/raytrace/ray_hit.h"

#include "render/model/planet_colour.h"

_Static_assert((int)MAX_BUNDLE <= (int)MAX_COLOUR_QUERIES,
               "a bundle's ground colours are found at once");

/* The window through an occluder: its radius in the spider's radii, and its least one in pixels. */
#define WINDOW_RADIUS 1.2
#define MIN_WINDOW_PIXELS 12.0

static const Span whole_ray = {0, HUGE_VAL};

static RayFootprint footprint_from(const View *view, Vec3 origin)
{
    return (RayFootprint){CELL_PIXELS * pixel_at(view, origin), CELL_PIXELS * view->camera.pixel};
}

static bool cast_ray(const View *view, const Ray *ray, Span span, Hit *hit)
{
    return world_long_ray(view->world, ray, footprint_from(view, ray->origin), span, hit);
}

static bool is_occluder(const View *view, int obstacle)
{
    for (int i = 0; i < view->occluder_count; i++) {
        if (view->occluders[i] == obstacle) {
            return true;
        }
    }
    return false;
}

static void go_past(const View *view, Ray *ray, const Hit *hit)
{
    const double step = hit->distance + RAY_BIAS * view->camera.range;
    ray->origin = vec_along(ray->origin, ray->direction, step);
    ray->length -= step;
}

/* Only obstacles that hide the body count, since even a kerb hides a foot. */
void view_find_occluders(View *view)
{
    const PartModel *spider = view->spider;
    view->occluder_count = 0;
    for (const Part *part = spider->parts; part < spider->parts + spider->count; part++) {
        const Vec3 offset = vec_sub(part->center, view->camera.eye);
        Ray ray = {view->camera.eye, vec_unit_or(offset, view->sun), vec_length(offset)};
        Hit hit;
        for (int i = 0;
             i < MAX_OCCLUDERS && part->leg == NO_LEG && cast_ray(view, &ray, whole_ray, &hit);
             i++) {
            if (hit.obstacle != HIT_TERRAIN && !is_occluder(view, hit.obstacle)
                && view->occluder_count < MAX_OCCLUDERS) {
                view->occluders[view->occluder_count++] = hit.obstacle;
            }
            go_past(view, &ray, &hit);
        }
    }
}

/* Whether a point is in front of the spider or beside it, and close to it in the picture. */
static bool is_in_window(const View *view, Vec3 point)
{
    const PartModel *spider = view->spider;
    const double radius =
        greater(WINDOW_RADIUS * spider->radius, MIN_WINDOW_PIXELS * pixel_at(view, spider->center));
    const Vec3 sight = vec_sub(point, view->camera.eye);
    const Vec3 way = vec_unit_or(sight, view->sun);
    const Vec3 to_spider = vec_sub(spider->center, view->camera.eye);
    return vec_length(vec_cross(way, to_spider)) < radius
        && vec_length(sight) < vec_dot(way, to_spider) + spider->radius;
}

/* A face that has the spider on its own side, such as a floor, stays solid. */
static bool sees_through(const View *view, const Hit *hit)
{
    return is_occluder(view, hit->obstacle) && is_in_window(view, hit->point)
        && vec_dot(hit->normal, vec_sub(view->spider->parts[0].center, hit->point)) < 0;
}

/* Finds the first opaque surface. `occluder` gets the first see-through one before it, if any. */
static bool find_solid(const View *view, const Ray *ray, Span span, Hit *hit, Hit *occluder)
{
    Ray rest = *ray;
    for (int i = 0; cast_ray(view, &rest, i == 0 ? span : whole_ray, hit); i++) {
        if (i == MAX_OCCLUDERS || !sees_through(view, hit)) {
            hit->distance = i == 0 ? hit->distance : vec_distance(ray->origin, hit->point);
            return true;
        }
        *occluder = i == 0 ? *hit : *occluder;
        go_past(view, &rest, hit);
    }
    return false;
}

/* Shortens the ray to the hit on `part`, unless that is NULL. */
static void end_at_part(RayHit *ray_hit, int object_id, const Part *part)
{
    if (part != NULL) {
        ray_hit->part = part;
        ray_hit->object_id = ray_hit->hit.obstacle = object_id;
        ray_hit->ray.length = ray_hit->hit.distance;
    }
}

static void trace_ray(const View *view, const Ray *ray, Span span, RayHit *ray_hit)
{
    *ray_hit = (RayHit){*ray, OBJECT_SKY, .occluder.distance = HUGE_VAL, .shadow = whole_ray};
    Ray *rest = &ray_hit->ray;
    Hit *hit = &ray_hit->hit;
    if (view->model == NULL) {
        end_at_part(ray_hit, OBJECT_SPIDER, part_model_ray(view->spider, rest, hit));
    } else if (posed_mesh_ray(view->model, rest, hit, &ray_hit->paint)) {
        ray_hit->object_id = hit->obstacle = OBJECT_SPIDER;
        rest->length = hit->distance;
    }
    end_at_part(ray_hit, OBJECT_PLANT, part_model_ray(&view->plants, rest, hit));
    if (landscape_side_ray(view->landscape, rest, hit, &ray_hit->side)) {
        ray_hit->object_id = OBJECT_SIDE;
        rest->length = hit->distance;
    }
    Hit solid;
    if (find_solid(view, rest, span, &solid, &ray_hit->occluder)) {
        *hit = solid;
        ray_hit->part = NULL;
        ray_hit->object_id = hit->obstacle;
        rest->length = hit->distance;
    }
    ray_hit->crosses_sea = landscape_sea_ray(view->landscape, rest, &ray_hit->sea);
}

static Span span_of_bundle(const View *view, const Ray rays[], int count)
{
    Beam beam = {.axis = rays[0]};
    beam.axis.direction =
        vec_unit_or(vec_add(rays[0].direction, rays[count - 1].direction), rays[0].direction);
    double spread2 = 0;
    for (int i = 0; i < count; i++) {
        spread2 = greater(spread2, vec_distance2(rays[i].direction, beam.axis.direction));
    }
    beam.spread = sqrt(spread2);
    return world_beam(view->world, &beam, footprint_from(view, beam.axis.origin));
}

/* Traces the bundle's shadow rays as one beam, to find the span in which they can hit terrain. */
static void bound_shadows(const View *view, RayHit ray_hits[], int count)
{
    Bounds bounds = {vec(HUGE_VAL, HUGE_VAL, HUGE_VAL), vec(-HUGE_VAL, -HUGE_VAL, -HUGE_VAL)};
    for (const RayHit *at = ray_hits; at < ray_hits + count; at++) {
        bounds = is_lit(view, at) ? bounds_union(bounds, (Bounds){at->hit.point, at->hit.point})
                                  : bounds;
    }
    if (bounds.low.x > bounds.high.x) {
        return;
    }
    const Vec3 middle = vec_lerp(bounds.low, bounds.high, 0.5);
    const Beam beam = {{middle, view->sun, HUGE_VAL},
                       vec_distance(middle, bounds.high) + RAY_BIAS * view->camera.range,
                       0};
    const Span span = world_beam(view->world, &beam, shadow_footprint(view, middle));
    for (int i = 0; i < count; i++) {
        ray_hits[i].shadow = span;
    }
}

static void find_ground_colours(const View *view, RayHit ray_hits[], int count)
{
    const Landscape *landscape = view->landscape;
    ColourQuery queries[MAX_BUNDLE];
    int asked = 0;
    for (RayHit *at = ray_hits; at < ray_hits + count; at++) {
        const bool submerged = is_under_opaque_sea(view, at);
        const Vec3 point = submerged ? at->sea.point : at->hit.point;
        if (landscape->planet != NULL && (submerged || at->object_id == HIT_TERRAIN)) {
            queries[asked++] = (ColourQuery){point, pixel_at(view, point), &at->ground};
        } else if (at->object_id == HIT_TERRAIN) {
            at->ground = landscape_ground_colour(landscape, point, pixel_at(view, point));
        }
    }
    if (asked > 0) {
        planet_colours_at(landscape->planet, view->worker, queries, asked);
    }
}

void trace_bundle(const View *view, const Ray rays[], int count, RayHit ray_hits[])
{
    /* Beams only help on a planet. Rays over flat terrain skip ahead with its maximum mipmap. */
    const bool on_planet = view->landscape->planet != NULL;
    const Span span = on_planet ? span_of_bundle(view, rays, count) : whole_ray;
    for (int i = 0; i < count; i++) {
        trace_ray(view, &rays[i], span, &ray_hits[i]);
    }
    if (on_planet) {
        bound_shadows(view, ray_hits, count);
    }
    find_ground_colours(view, ray_hits, count);
}
