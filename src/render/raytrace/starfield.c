#include "render/raytrace/starfield.h"

#include "base/random.h"

/* Directions are cut into cubes this many pixels wide, and this share of those holds a star. */
#define STAR_CELL 12.0
#define STAR_CHANCE 0.1
#define STAR_RADIUS 1.3 /* Pixels. */
#define FAINTEST_STAR 0.04

#define AIR_HEIGHT 0.07 /* In radii. */
#define TWILIGHT 0.7    /* The air fades over this range of the sun's sine. */

/* The share of the light that is the air's own. */
#define RIM_HAZE 0.5
#define MIDDLE_HAZE 0.012

static const Vec3 void_light = {0.0004, 0.0005, 0.0012};
static const Vec3 air_light = {0.2, 0.45, 1.0};

Vec3 starfield_light(Vec3 direction, double pixel)
{
    const Vec3 at = vec_scale(direction, 1 / (STAR_CELL * pixel));
    const Vec3 cell = vec(floor(at.x), floor(at.y), floor(at.z));
    Random random = {0};
    for (int axis = 0; axis < 3; axis++) {
        random.seed = random_at(random.seed, (uint64_t)(int64_t)vec_axis(cell, axis));
    }
    if (random_unit(&random) >= STAR_CHANCE) {
        return void_light;
    }
    const Vec3 star = vec_add(vec_add(cell, vec(0.5, 0.5, 0.5)),
                              random_vec(&random, 0.5 - STAR_RADIUS / STAR_CELL));
    const double pixels = vec_length(vec_flatten(star, direction)) * STAR_CELL;
    const double strength = lerp(FAINTEST_STAR, 1, square(square(random_unit(&random))));
    return vec_along(void_light, vec(1, 1, 1),
                     strength * square(smoothstep(1 - pixels / STAR_RADIUS)));
}

Vec3 atmosphere_halo(const Ray *ray, double radius, Vec3 sun, Vec3 light)
{
    const Vec3 nearest = vec_scale(vec_flatten(ray->origin, ray->direction), 1 / radius);
    const double miss = vec_length(nearest);
    const double facing = sqrt(greater(1 - square(miss), 0));
    const double slant = miss < 1 ? 1 - facing : greater(1 - (miss - 1) / AIR_HEIGHT, 0);
    const double haze = lerp(miss < 1 ? MIDDLE_HAZE : 0, RIM_HAZE, square(square(slant)));
    const Vec3 up = vec_along(nearest, ray->direction, -facing);
    return vec_lerp(light, vec_scale(air_light, smoothstep(vec_dot(up, sun) / TWILIGHT + 0.5)),
                    haze);
}
