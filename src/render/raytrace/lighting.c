#include "render/raytrace/lighting.h"

static const Vec3 sunshine = {1.06, 0.98, 0.86};
static const Vec3 from_above = {0.27, 0.33, 0.44};
static const Vec3 from_below = {0.22, 0.19, 0.15};

static const Vec3 starlight = {0.012, 0.015, 0.024};

static const Vec3 zenith = {0.17, 0.36, 0.74};
static const Vec3 horizon = {0.70, 0.80, 0.92};
static const Vec3 nadir = {0.40, 0.52, 0.68};

/* A fill light at the eye, so that shapes still show in shadow. */
#define FILL 0.12
#define SPACE_FILL 0.035

/* The sines of the angles from the horizon at which the sky is halfway to its other colours. */
#define HALF_ZENITH 0.18
#define HALF_NADIR 0.9

/* The reflectance of a glossy face that is seen square on, and at a grazing angle. */
#define MIN_REFLECTANCE 0.03
#define MAX_REFLECTANCE 0.6

/* Blinn-Phong: a highlight is the cosine to the half vector, squared this many times. */
enum { HIGHLIGHT_SQUARINGS = 6 };
#define HIGHLIGHT 0.55

/* Tone mapping compresses light above this level. */
#define SHOULDER 0.7

static Vec3 sky_towards(Vec3 up, Vec3 direction)
{
    const double rise = vec_dot(direction, up);
    return rise > 0 ? vec_lerp(horizon, zenith, rise / (rise + HALF_ZENITH))
                    : vec_lerp(horizon, nadir, 2 * square(rise) / (square(rise) + HALF_NADIR));
}

Vec3 light_of_sky(const Lighting *lighting)
{
    return sky_towards(lighting->up, lighting->view_direction);
}

Vec3 light_with_specular(const Lighting *lighting, const SurfacePoint *point, Vec3 under)
{
    const double facing = clamp(-vec_dot(lighting->view_direction, point->normal), 0, 1);
    const Vec3 reflected = vec_along(lighting->view_direction, point->normal, 2 * facing);
    const double slant = square(square(1 - facing)) * (1 - facing); /* Schlick's Fresnel term. */
    const double reflectance =
        point->gloss * point->skylight * lerp(MIN_REFLECTANCE, MAX_REFLECTANCE, slant);
    const Vec3 half = vec_unit_or(vec_sub(lighting->sun, lighting->view_direction), point->normal);
    double highlight = greater(vec_dot(half, point->normal), 0);
    for (int i = 0; i < HIGHLIGHT_SQUARINGS; i++) {
        highlight *= highlight;
    }
    return vec_along(vec_lerp(under,
                              lighting->in_space ? starlight : sky_towards(lighting->up, reflected),
                              reflectance),
                     sunshine, HIGHLIGHT * highlight * point->gloss * point->sunlight);
}

Vec3 light_of_surface(const Lighting *lighting, const SurfacePoint *point)
{
    const double fill = (lighting->in_space ? SPACE_FILL : FILL)
        * fabs(vec_dot(point->normal, lighting->view_direction));
    const Vec3 around = lighting->in_space
        ? starlight
        : vec_lerp(from_below, from_above, (1 + vec_dot(point->normal, lighting->up)) / 2);
    const Vec3 falling =
        vec_along(vec_scale(vec_add(around, vec(fill, fill, fill)), point->skylight), sunshine,
                  point->sunlight * greater(vec_dot(point->normal, lighting->sun), 0));
    const Vec3 level = vec_scale(point->colour, 1.0 / UINT8_MAX);
    const Vec3 matt = vec_times(falling, vec_times(level, level));
    return point->gloss > 0 ? light_with_specular(lighting, point, matt) : matt;
}

Vec3 light_in_haze(const Lighting *lighting, Vec3 light, double depth)
{
    return vec_lerp(light_of_sky(lighting), light, 1 / (1 + depth));
}

static double tone_map(double light)
{
    const double over = light - SHOULDER;
    const double eased = over > 0 ? SHOULDER + over / (1 + over / (2 * (1 - SHOULDER))) : light;
    return UINT8_MAX * sqrt(clamp(eased, 0, 1));
}

Colour light_to_colour(Vec3 light)
{
    return vec(tone_map(light.x), tone_map(light.y), tone_map(light.z));
}
