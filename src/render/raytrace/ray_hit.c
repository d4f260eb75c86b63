#include "render/raytrace/ray_hit.h"

#include "render/model/planet_colour.h"

_Static_assert((int)MAX_BUNDLE <= (int)MAX_COLOUR_QUERIES, "a bundle's soil is found at once");

static const Span all_the_way = {0, HUGE_VAL};

static RayFootprint blur_from(const View *view, Vec3 origin)
{
    return (RayFootprint){CELL_PIXELS * pixel_at(view, origin), CELL_PIXELS * view->camera.pixel};
}

static bool sees(const View *view, const Ray *ray, Span span, Hit *hit)
{
    return world_long_ray(view->world, ray, blur_from(view, ray->origin), span, hit);
}

static bool is_veil(const View *view, int obstacle)
{
    for (int i = 0; i < view->veil_count; i++) {
        if (view->veils[i] == obstacle) {
            return true;
        }
    }
    return false;
}

static void go_past(const View *view, Ray *ray, const Hit *hit)
{
    const double step = hit->distance + STAND_OFF * view->camera.range;
    ray->origin = vec_along(ray->origin, ray->direction, step);
    ray->length -= step;
}

/* Only what hides the trunk counts. Any kerb hides a foot. */
void view_find_veils(View *view)
{
    const PartModel *figure = view->figure;
    view->veil_count = 0;
    for (const Part *part = figure->parts; part < figure->parts + figure->count; part++) {
        const Vec3 way = vec_sub(part->center, view->camera.eye);
        Ray ray = {view->camera.eye, vec_unit_or(way, view->sun), vec_length(way)};
        Hit hit;
        for (int i = 0; i < MAX_VEILS && part->leg == NO_LEG && sees(view, &ray, all_the_way, &hit);
             i++) {
            if (hit.obstacle != HIT_TERRAIN && !is_veil(view, hit.obstacle)
                && view->veil_count < MAX_VEILS) {
                view->veils[view->veil_count++] = hit.obstacle;
            }
            go_past(view, &ray, &hit);
        }
    }
}

/* A face that has the spider on its own side, such as a floor, stays solid. */
static bool sees_through(const View *view, const Hit *hit)
{
    return is_veil(view, hit->obstacle)
        && vec_dot(hit->normal, vec_sub(view->figure->parts[0].center, hit->point)) < 0;
}

/* The first thing that is not glass. `veil` gets the first that is, if there is one. */
static bool find_solid(const View *view, const Ray *ray, Span span, Hit *hit, Hit *veil)
{
    Ray rest = *ray;
    for (int i = 0; sees(view, &rest, i == 0 ? span : all_the_way, hit); i++) {
        if (i == MAX_VEILS || !sees_through(view, hit)) {
            hit->distance = i == 0 ? hit->distance : vec_distance(ray->origin, hit->point);
            return true;
        }
        *veil = i == 0 ? *hit : *veil;
        go_past(view, &rest, hit);
    }
    return false;
}

static void meet(const View *view, const Ray *ray, Span span, RayHit *ray_hit)
{
    *ray_hit = (RayHit){*ray, SUBJECT_SKY, .veil.distance = HUGE_VAL, .shadow = all_the_way};
    Ray *rest = &ray_hit->ray;
    Hit *hit = &ray_hit->hit;
    const PartModel *const figures[] = {view->figure, &view->plants};
    for (int i = 0; i < (int)COUNT_OF(figures); i++) {
        const Part *part = part_model_ray(figures[i], rest, hit);
        if (part != NULL) {
            ray_hit->part = part;
            ray_hit->subject = hit->obstacle = i == 0 ? SUBJECT_SPIDER : SUBJECT_PLANT;
            rest->length = hit->distance;
        }
    }
    if (landscape_side_ray(view->landscape, rest, hit, &ray_hit->side)) {
        ray_hit->subject = SUBJECT_SIDE;
        rest->length = hit->distance;
    }
    Hit solid;
    if (find_solid(view, rest, span, &solid, &ray_hit->veil)) {
        *hit = solid;
        ray_hit->part = NULL;
        ray_hit->subject = hit->obstacle;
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
    return world_beam(view->world, &beam, blur_from(view, beam.axis.origin));
}

/* The rays towards the sun make a beam too. */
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
                       vec_distance(middle, bounds.high) + STAND_OFF * view->camera.range,
                       0};
    const Span span = world_beam(view->world, &beam, shadow_footprint(view, middle));
    for (int i = 0; i < count; i++) {
        ray_hits[i].shadow = span;
    }
}

static void find_soils(const View *view, RayHit ray_hits[], int count)
{
    const Landscape *landscape = view->landscape;
    ColourQuery queries[MAX_BUNDLE];
    int asked = 0;
    for (RayHit *at = ray_hits; at < ray_hits + count; at++) {
        const bool drowned = is_drowned(view, at);
        const Vec3 point = drowned ? at->sea.point : at->hit.point;
        if (landscape->planet != NULL && (drowned || at->subject == HIT_TERRAIN)) {
            queries[asked++] = (ColourQuery){point, pixel_at(view, point), &at->soil};
        } else if (at->subject == HIT_TERRAIN) {
            at->soil = landscape_ground_colour(landscape, point);
        }
    }
    if (asked > 0) {
        planet_colours_at(landscape->planet, view->worker, queries, asked);
    }
}

void trace_bundle(const View *view, const Ray rays[], int count, RayHit ray_hits[])
{
    /* Flat ground has a skyline of its own to skip by. */
    const bool is_round = view->landscape->planet != NULL;
    const Span span = is_round ? span_of_bundle(view, rays, count) : all_the_way;
    for (int i = 0; i < count; i++) {
        meet(view, &rays[i], span, &ray_hits[i]);
    }
    if (is_round) {
        bound_shadows(view, ray_hits, count);
    }
    find_soils(view, ray_hits, count);
}
