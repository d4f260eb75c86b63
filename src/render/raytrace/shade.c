/*
 * Shades what a ray has hit: sunlight, shadows and ambient occlusion, and then the water, haze and
 * see-through obstacles in front of it.
 */
#include "render/raytrace/ray_hit.h"

#include "base/trig.h"
#include "render/raytrace/ground_texture.h"
#include "render/raytrace/lighting.h"
#include "render/raytrace/starfield.h"

/* In degrees: round from behind the camera, and up from level. */
#define SUN_BEARING 62.0
#define SUN_ELEVATION 41.0

/* Lengths in thicknesses of a leg, so that a scene looks the same at any scale. */
#define OCCLUSION_RADIUS 7.0
#define RIPPLE_WIDTH 12.0
#define MODEL_SHADOW_START 1.0 /* Any nearer, and a smooth model would shade its own facets. */

/* Haze hides half of what lies this many camera ranges beyond the focus. */
#define HAZE_DISTANCE 30.0

#define OCCLUSION_STRENGTH 0.6
#define WALL_SHADE 0.86 /* Tells a wall from a floor that the sun lights equally. */
#define RIPPLE_SLOPE 0.07
#define OCCLUDER_OPACITY 0.07
#define WATER_OPACITY 0.35 /* Over anything but the sea bed, whose colour has the water in it. */
#define SEA_BED_SHADING 0.25
#define FRESH_BED_SHADING 0.1 /* Less, since a lake in the hills has a steep bed. */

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

static double light_past_spider(const View *view, Ray ray, const RayHit *from)
{
    if (view->model == NULL) {
        return part_model_sunlight(view->spider, &ray, from->part);
    }
    const double skip =
        from->object_id == OBJECT_SPIDER ? MODEL_SHADOW_START * view->spider->thickness : 0;
    ray.origin = vec_along(ray.origin, ray.direction, skip);
    return posed_mesh_blocks(view->model, &ray) ? 0 : 1;
}

static double sunlight_at(const View *view, const RayHit *ray_hit)
{
    const Hit *hit = &ray_hit->hit;
    const Part *own = ray_hit->part;
    const RayFootprint footprint = shadow_footprint(view, hit->point);
    const Ray ray = {vec_along(hit->point, hit->normal, RAY_BIAS * view->camera.range), view->sun,
                     HUGE_VAL};
    Hit shade;
    double light = 1;
    if (world_long_ray(view->world, &ray, footprint, ray_hit->shadow, &shade)) {
        const bool by_itself = shade.obstacle == HIT_TERRAIN && hit->obstacle == HIT_TERRAIN;
        const double ease = SHADOW_CELLS
            * greater(view->landscape->cell,
                      view->landscape->planet != NULL ? footprint.min_size : 0);
        light = by_itself ? 1 - smoothstep(shade.distance / ease) : 0;
    }
    light *= light > 0 ? part_model_sunlight(&view->plants, &ray, own) : 0;
    return light > 0 ? light * light_past_spider(view, ray, ray_hit) : 0;
}

/* Ambient occlusion: in a corner, a probe held off one surface is nearer to another. */
static double skylight_at(const View *view, const Hit *hit)
{
    const double reach = OCCLUSION_RADIUS * view->spider->thickness;
    const Vec3 probe = vec_along(hit->point, hit->normal, reach);
    if (!world_has_obstacle_near(view->world, probe, reach + RAY_BIAS * view->camera.range)) {
        return 1;
    }
    Vec3 nearest;
    const double within = reach * (1 - RAY_BIAS);
    return world_nearest_ground(view->world, probe, within, &nearest)
        ? 1 - OCCLUSION_STRENGTH * square(1 - vec_distance(probe, nearest) / within)
        : 1;
}

static SurfacePoint surface_of_world(const View *view, const Hit *hit, GroundColour ground, Vec3 up)
{
    SurfacePoint surface = {.normal = hit->normal, .skylight = skylight_at(view, hit)};
    if (hit->obstacle == HIT_TERRAIN) {
        const Landscape *landscape = view->landscape;
        const bool is_wet = landscape_depth(landscape,
                                            vec_along(vec_flatten(hit->point, up), up,
                                                      landscape->radius + ground.height))
            > 0;
        surface.colour = vec_scale(ground.colour, is_wet ? 1 : ground_pattern(view, hit));
        surface.normal =
            is_wet ? vec_unit_or(vec_lerp(up, ground.normal, SEA_BED_SHADING), up) : ground.normal;
        if (ground.water.cover > 0) {
            const double relief = lerp(1, FRESH_BED_SHADING, ground.water.cover);
            surface.colour = vec_lerp(surface.colour, ground.colour, ground.water.cover);
            surface.normal = vec_unit_or(vec_lerp(up, ground.normal, relief), up);
        }
    } else {
        surface.colour = vec_scale(obstacle_colour(&view->obstacles[hit->obstacle]),
                                   lerp(WALL_SHADE, 1, fabs(vec_dot(hit->normal, up))));
        surface.gloss = STONE_GLOSS;
    }
    /* Corners are darker in the sun too, since less light bounces into them. */
    surface.sunlight = (1 + surface.skylight) / 2;
    return surface;
}

static double gloss_of(const Part *part)
{
    return part->material == MATERIAL_EYE ? 1 : part->material == MATERIAL_PLAIN ? 0 : SHELL_GLOSS;
}

static SurfacePoint surface_of_hit(const View *view, const RayHit *ray_hit)
{
    const Hit *hit = &ray_hit->hit;
    const Part *part = ray_hit->part;
    if (part == NULL && ray_hit->object_id == OBJECT_SPIDER) {
        return (SurfacePoint){ray_hit->paint, hit->normal, SHELL_GLOSS, 1, 1};
    }
    SurfacePoint surface = part == NULL
        ? surface_of_world(view, hit, ray_hit->ground, world_up(view->world, hit->point))
        : (SurfacePoint){part_colour(part, hit->point), hit->normal, gloss_of(part), 1, 1};
    surface.skylight *= part_model_skylight(view->spider, hit->point, surface.normal);
    return surface;
}

/* Moves a point that lies `depth` under water back along its ray to the surface, if it came from
 * there. */
static bool rise_to_surface(const Ray *ray, Vec3 up, double depth, Vec3 *point)
{
    const double descent = -vec_dot(ray->direction, up);
    if (depth >= descent * ray->length) {
        return false;
    }
    *point = vec_along(*point, ray->direction, -depth / descent);
    return true;
}

/* A lake takes its shadows on its surface, so that it looks level. */
static double sunlight_on_lake(const View *view, RayHit bed)
{
    bed.hit.normal = world_up(view->world, bed.hit.point);
    bed.shadow = (Span){0, HUGE_VAL};
    rise_to_surface(&bed.ray, bed.hit.normal, bed.ground.water.lake_depth, &bed.hit.point);
    return sunlight_at(view, &bed);
}

static Vec3 light_of_hit(const View *view, const Lighting *lighting, const RayHit *ray_hit)
{
    SurfacePoint surface = surface_of_hit(view, ray_hit);
    if (ray_hit->ground.water.lake_depth > 0) {
        surface.sunlight *= sunlight_on_lake(view, *ray_hit);
    } else {
        surface.sunlight *= vec_dot(surface.normal, view->sun) > 0 ? sunlight_at(view, ray_hit) : 0;
    }
    return light_of_surface(lighting, &surface);
}

static Vec3 light_of_plain(const Lighting *lighting, Colour colour, Vec3 normal)
{
    return light_of_surface(lighting, &(SurfacePoint){colour, normal, 0, 1, 1});
}

static Vec3 light_with_ripples(const View *view, const Lighting *lighting, const Ray *ray,
                               const Hit *surface, Vec3 light)
{
    double grain[GRAIN_OCTAVES];
    sample_grain(view, surface, RIPPLE_WIDTH * view->spider->thickness, grain);
    const Vec3 normal = vec_along(surface->normal, ray->direction,
                                  RIPPLE_SLOPE * (grain[0] + grain[1] / 2 + grain[2] / 4));
    const SurfacePoint film = {
        .normal = vec_unit_or(normal, surface->normal), view->halo > 0 ? OCEAN_GLOSS : 1, 1, 1};
    return light_with_specular(lighting, &film, light);
}

/*
 * Adds the reflections of a lake or a river, and a lake's colour over what stands in it. Returns
 * whether the hit is in a lake, which may reach below the sea's level.
 */
static bool add_fresh_water(const View *view, const Lighting *lighting, const RayHit *ray_hit,
                            RayColour *sample)
{
    const WaterMap *map = view->landscape->water;
    const Ray *ray = &ray_hit->ray;
    const Vec3 point = ray_hit->hit.point;
    const bool is_bed = ray_hit->object_id == HIT_TERRAIN;
    const WaterSample water = is_bed
        ? ray_hit->ground.water
        : water_at(map, point, landscape_height(view->landscape, point), 0);
    if (is_bed ? water.cover == 0 : water.lake_depth == 0) {
        return false;
    }
    Hit surface = {.point = point, .normal = water_up(map, point)};
    if (!is_bed) {
        const Vec3 tint =
            light_of_plain(lighting, map->style.colour.stops[0].colour, surface.normal);
        sample->light = vec_lerp(sample->light, tint, WATER_OPACITY);
    }
    if (rise_to_surface(ray, surface.normal, water.lake_depth, &surface.point)) {
        sample->light =
            vec_lerp(sample->light,
                     light_with_ripples(view, lighting, ray, &surface, sample->light), water.cover);
    }
    return water.lake_depth > 0;
}

/*
 * Adds the sea's colour and reflections. A ray that hit nothing under it then ends at its surface.
 */
static void add_water(const View *view, const Lighting *lighting, RayHit *ray_hit,
                      RayColour *sample)
{
    const Landscape *landscape = view->landscape;
    Ray *ray = &ray_hit->ray;
    const Hit surface = ray_hit->sea;
    const bool crosses = ray_hit->crosses_sea;
    if (!crosses && landscape_depth(landscape, ray->origin) == 0) {
        return;
    }
    const bool is_opaque = has_opaque_sea(view, sample->object_id);
    if (is_opaque || sample->object_id != HIT_TERRAIN) {
        const Colour colour = is_opaque && crosses && landscape->planet != NULL
            ? ray_hit->ground.colour
            : landscape_deep_sea(landscape);
        const Vec3 water =
            light_of_plain(lighting, colour, crosses ? surface.normal : lighting->up);
        sample->light = vec_lerp(sample->light, water, is_opaque ? 1 : WATER_OPACITY);
    }
    if (crosses) {
        sample->light = light_with_ripples(view, lighting, ray, &surface, sample->light);
        if (sample->object_id == OBJECT_SKY) {
            sample->object_id = HIT_TERRAIN;
            ray->length = surface.distance;
        }
    }
}

static RayColour shade_ray(const View *view, const Ray *ray, RayHit *ray_hit)
{
    const Lighting lighting = {world_up(view->world, ray->origin), view->sun, ray->direction,
                               view->in_space};
    const Hit *occluder = &ray_hit->occluder;
    RayColour sample = {.object_id = ray_hit->object_id};
    if (is_lit(view, ray_hit)) {
        sample.light = light_of_hit(view, &lighting, ray_hit);
    } else if (sample.object_id == OBJECT_SIDE) {
        sample.light = light_of_plain(&lighting, ray_hit->side, ray_hit->hit.normal);
    } else if (sample.object_id == OBJECT_SKY) {
        sample.light = view->in_space ? starfield_light(ray->direction, view->camera.pixel)
                                      : light_of_sky(&lighting);
    }
    const bool is_in_lake = view->landscape->water != NULL && is_lit(view, ray_hit)
        && add_fresh_water(view, &lighting, ray_hit, &sample);
    if (!is_in_lake) {
        add_water(view, &lighting, ray_hit, &sample);
    }
    if (view->halo > 0) {
        sample.light = atmosphere_halo(ray, view->halo, view->sun, sample.light);
    } else if (sample.object_id != OBJECT_SKY && !view->in_space) {
        const double beyond = greater(ray_hit->ray.length / view->camera.range - 1, 0);
        sample.light = light_in_haze(&lighting, sample.light, beyond / HAZE_DISTANCE);
    }
    if (occluder->distance < HUGE_VAL) {
        const Colour glass = obstacle_colour(&view->obstacles[occluder->obstacle]);
        sample.light = vec_lerp(sample.light, light_of_plain(&lighting, glass, occluder->normal),
                                OCCLUDER_OPACITY);
    }
    return sample;
}

void view_trace(const View *view, const Ray rays[], int count, RayColour samples[])
{
    RayHit ray_hits[MAX_BUNDLE];
    trace_bundle(view, rays, count, ray_hits);
    for (int i = 0; i < count; i++) {
        samples[i] = shade_ray(view, &rays[i], &ray_hits[i]);
    }
}
