/* The light of what a ray has met: its shadows, and the water, glass and air before it. */
#include "render/raytrace/ray_hit.h"

#include "base/trig.h"
#include "render/raytrace/ground_texture.h"
#include "render/raytrace/lighting.h"
#include "render/raytrace/starfield.h"

/* In degrees: round from behind the camera, and up from level. */
#define SUN_BEARING 62.0
#define SUN_ELEVATION 41.0

/* Lengths in thicknesses of a leg, so that a scene looks the same at any scale. */
#define CORNER_REACH 7.0
#define RIPPLE_WIDTH 12.0

/* In ranges of the camera, counted from what it is aimed at. */
#define HAZE_DISTANCE 30.0

#define CORNER_SHADE 0.6
#define WALL_SHADE 0.86 /* It parts a wall from a floor that the sun lights alike. */
#define RIPPLE_SLOPE 0.07
#define VEIL_OPACITY 0.07
#define WATER_OPACITY 0.35 /* Over anything but the sea bed, whose colour has the water in it. */
#define SEA_BED_RELIEF 0.25

#define SHELL_GLOSS 0.35
#define STONE_GLOSS 0.1
#define OCEAN_GLOSS 0.2 /* From orbit, where waves blur what it mirrors. */

/* The terrain's shadows begin this many cells from a point, or its triangles would show. */
#define SHADOW_CELLS 2.0

Vec3 view_sun(const World *world, const Camera *camera)
{
    const Basis frame = basis_facing(world_up(world, camera->eye), camera->basis.z);
    const SinCos round = sincos_degrees(SUN_BEARING);
    const SinCos up = sincos_degrees(SUN_ELEVATION);
    return basis_to_world(&frame, vec(round.sin * up.cos, up.sin, -round.cos * up.cos));
}

static double daylight_at(const View *view, const RayHit *ray_hit)
{
    const Hit *hit = &ray_hit->hit;
    const Part *own = ray_hit->part;
    const RayFootprint blur = shadow_footprint(view, hit->point);
    const Ray ray = {vec_along(hit->point, hit->normal, STAND_OFF * view->camera.range), view->sun,
                     HUGE_VAL};
    Hit shade;
    double light = 1;
    if (world_long_ray(view->world, &ray, blur, ray_hit->shadow, &shade)) {
        const bool by_itself = shade.obstacle == HIT_TERRAIN && hit->obstacle == HIT_TERRAIN;
        const double ease = SHADOW_CELLS
            * greater(view->landscape->cell, view->landscape->planet != NULL ? blur.least : 0);
        light = by_itself ? 1 - smoothstep(shade.distance / ease) : 0;
    }
    light *= light > 0 ? part_model_sunlight(&view->plants, &ray, own) : 0;
    return light > 0 ? light * part_model_sunlight(view->figure, &ray, own) : 0;
}

/* In a corner, a point that stands off one surface is nearer to another. */
static double skylight_at(const View *view, const Hit *hit)
{
    const double reach = CORNER_REACH * view->figure->thickness;
    const Vec3 probe = vec_along(hit->point, hit->normal, reach);
    if (!world_has_obstacle_near(view->world, probe, reach + STAND_OFF * view->camera.range)) {
        return 1;
    }
    Vec3 nearest;
    const double within = reach * (1 - STAND_OFF);
    return world_nearest_ground(view->world, probe, within, &nearest)
        ? 1 - CORNER_SHADE * square(1 - vec_distance(probe, nearest) / within)
        : 1;
}

static SurfacePoint facet_of_world(const View *view, const Hit *hit, GroundColour soil, Vec3 up)
{
    SurfacePoint facet = {.normal = hit->normal, .skylight = skylight_at(view, hit)};
    if (hit->obstacle == HIT_TERRAIN) {
        const Landscape *landscape = view->landscape;
        const bool is_wet = landscape_depth(landscape,
                                            vec_along(vec_flatten(hit->point, up), up,
                                                      landscape->radius + soil.height))
            > 0;
        facet.colour = vec_scale(soil.colour, is_wet ? 1 : ground_pattern(view, hit));
        facet.normal =
            is_wet ? vec_unit_or(vec_lerp(up, soil.normal, SEA_BED_RELIEF), up) : soil.normal;
    } else {
        facet.colour = vec_scale(obstacle_colour(&view->obstacles[hit->obstacle]),
                                 lerp(WALL_SHADE, 1, fabs(vec_dot(hit->normal, up))));
        facet.gloss = STONE_GLOSS;
    }
    /* Corners are darker in the sun too, since less light bounces into them. */
    facet.daylight = (1 + facet.skylight) / 2;
    return facet;
}

static double gloss_of(const Part *part)
{
    return part->material == MATERIAL_EYE ? 1 : part->material == MATERIAL_PLAIN ? 0 : SHELL_GLOSS;
}

static Vec3 light_of_hit(const View *view, const Lighting *lighting, const RayHit *ray_hit)
{
    const Hit *hit = &ray_hit->hit;
    const Part *part = ray_hit->part;
    SurfacePoint facet = part == NULL
        ? facet_of_world(view, hit, ray_hit->soil, world_up(view->world, hit->point))
        : (SurfacePoint){part_colour(part, hit->point), hit->normal, gloss_of(part), 1, 1};
    facet.daylight *= vec_dot(facet.normal, view->sun) > 0 ? daylight_at(view, ray_hit) : 0;
    facet.skylight *= part_model_skylight(view->figure, hit->point, facet.normal);
    return light_of_surface(lighting, &facet);
}

static Vec3 light_of_plain(const Lighting *lighting, Colour colour, Vec3 normal)
{
    return light_of_surface(lighting, &(SurfacePoint){colour, normal, 0, 1, 1});
}

/* A ray that saw only sky through the water comes to end at the water. */
static void add_water(const View *view, const Lighting *lighting, RayHit *ray_hit, RayColour *sight)
{
    const Landscape *landscape = view->landscape;
    Ray *ray = &ray_hit->ray;
    const Hit surface = ray_hit->sea;
    const bool crosses = ray_hit->crosses_sea;
    if (!crosses && landscape_depth(landscape, ray->origin) == 0) {
        return;
    }
    const bool is_opaque = has_opaque_sea(view, sight->subject);
    if (is_opaque || sight->subject != HIT_TERRAIN) {
        const Colour colour = is_opaque && crosses && landscape->planet != NULL
            ? ray_hit->soil.colour
            : landscape_deep_sea(landscape);
        const Vec3 water =
            light_of_plain(lighting, colour, crosses ? surface.normal : lighting->up);
        sight->light = vec_lerp(sight->light, water, is_opaque ? 1 : WATER_OPACITY);
    }
    if (crosses) {
        double grain[GRAIN_OCTAVES];
        find_grain(view, &surface, RIPPLE_WIDTH * view->figure->thickness, grain);
        const Vec3 normal = vec_along(surface.normal, ray->direction,
                                      RIPPLE_SLOPE * (grain[0] + grain[1] / 2 + grain[2] / 4));
        const SurfacePoint film = {
            .normal = vec_unit_or(normal, surface.normal), view->halo > 0 ? OCEAN_GLOSS : 1, 1, 1};
        sight->light = light_glazed(lighting, &film, sight->light);
        if (sight->subject == SUBJECT_SKY) {
            sight->subject = HIT_TERRAIN;
            ray->length = surface.distance;
        }
    }
}

static RayColour light_up(const View *view, const Ray *ray, RayHit *ray_hit)
{
    const Lighting lighting = {world_up(view->world, ray->origin), view->sun, ray->direction,
                               view->in_space};
    const Hit *veil = &ray_hit->veil;
    RayColour sight = {.subject = ray_hit->subject};
    if (is_lit(view, ray_hit)) {
        sight.light = light_of_hit(view, &lighting, ray_hit);
    } else if (sight.subject == SUBJECT_SIDE) {
        sight.light = light_of_plain(&lighting, ray_hit->side, ray_hit->hit.normal);
    } else if (sight.subject == SUBJECT_SKY) {
        sight.light = view->in_space ? starfield_light(ray->direction, view->camera.pixel)
                                     : light_of_sky(&lighting);
    }
    add_water(view, &lighting, ray_hit, &sight);
    if (view->halo > 0) {
        sight.light = atmosphere_halo(ray, view->halo, view->sun, sight.light);
    } else if (sight.subject != SUBJECT_SKY && !view->in_space) {
        const double beyond = greater(ray_hit->ray.length / view->camera.range - 1, 0);
        sight.light = light_in_haze(&lighting, sight.light, beyond / HAZE_DISTANCE);
    }
    if (veil->distance < HUGE_VAL) {
        const Colour glass = obstacle_colour(&view->obstacles[veil->obstacle]);
        sight.light =
            vec_lerp(sight.light, light_of_plain(&lighting, glass, veil->normal), VEIL_OPACITY);
    }
    return sight;
}

void view_trace(const View *view, const Ray rays[], int count, RayColour sights[])
{
    RayHit ray_hits[MAX_BUNDLE];
    trace_bundle(view, rays, count, ray_hits);
    for (int i = 0; i < count; i++) {
        sights[i] = light_up(view, &rays[i], &ray_hits[i]);
    }
}
