#include "render/raytrace/lighting.h"

static const Vec3 sunshine = {1.06, 0.98, 0.86};
static const Vec3 from_above = {0.27, 0.33, 0.44};
static const Vec3 from_below = {0.22, 0.19, 0.15};

static const Vec3 starlight = {0.012, 0.015, 0.024};

static const Vec3 zenith = {0.17, 0.36, 0.74};
static const Vec3 horizon = {0.70, 0.80, 0.92};
static const Vec3 nadir = {0.40, 0.52, 0.68};

/* A lamp at the eye, which keeps shape in the shadows. */
#define FILL 0.12
#define SPACE_FILL 0.035

/* The sines of the angles from the horizon at which the sky is halfway to its other colours. */
#define HALF_ZENITH 0.18
#define HALF_NADIR 0.9

/* What a glossy face mirrors when it is seen square on, and the most that it does at a slant. */
#define LEAST_MIRROR 0.03
#define MOST_MIRROR 0.6

/* A highlight is the cosine to the half vector, squared this many times. */
enum { HIGHLIGHT_SQUARINGS = 6 };
#define HIGHLIGHT 0.55

/* Light above this is compressed. */
#define SHOULDER 0.7

static Vec3 sky_towards(Vec3 up, Vec3 direction)
{
    const double rise = vec_dot(direction, up);
    return rise > 0 ? vec_lerp(horizon, zenith, rise / (rise + HALF_ZENITH))
                    : vec_lerp(horizon, nadir, 2 * square(rise) / (square(rise) + HALF_NADIR));
}

Vec3 light_of_sky(const Lighting *lighting)
{
    return sky_towards(lighting->up, lighting->sight);
}

Vec3 light_glazed(const Lighting *lighting, const SurfacePoint *facet, Vec3 under)
{
    const double facing = clamp(-vec_dot(lighting->sight, facet->normal), 0, 1);
    const Vec3 mirrored = vec_along(lighting->sight, facet->normal, 2 * facing);
    const double slant = square(square(1 - facing)) * (1 - facing); /* Schlick's Fresnel term. */
    const double mirror = facet->gloss * facet->skylight * lerp(LEAST_MIRROR, MOST_MIRROR, slant);
    const Vec3 half = vec_unit_or(vec_sub(lighting->sun, lighting->sight), facet->normal);
    double highlight = greater(vec_dot(half, facet->normal), 0);
    for (int i = 0; i < HIGHLIGHT_SQUARINGS; i++) {
        highlight *= highlight;
    }
    return vec_along(vec_lerp(under,
                              lighting->in_space ? starlight : sky_towards(lighting->up, mirrored),
                              mirror),
                     sunshine, HIGHLIGHT * highlight * facet->gloss * facet->daylight);
}

Vec3 light_of_surface(const Lighting *lighting, const SurfacePoint *facet)
{
    const double fill =
        (lighting->in_space ? SPACE_FILL : FILL) * fabs(vec_dot(facet->normal, lighting->sight));
    const Vec3 around = lighting->in_space
        ? starlight
        : vec_lerp(from_below, from_above, (1 + vec_dot(facet->normal, lighting->up)) / 2);
    const Vec3 falling =
        vec_along(vec_scale(vec_add(around, vec(fill, fill, fill)), facet->skylight), sunshine,
                  facet->daylight * greater(vec_dot(facet->normal, lighting->sun), 0));
    const Vec3 level = vec_scale(facet->colour, 1.0 / UINT8_MAX);
    const Vec3 matt = vec_times(falling, vec_times(level, level));
    return facet->gloss > 0 ? light_glazed(lighting, facet, matt) : matt;
}

Vec3 light_in_haze(const Lighting *lighting, Vec3 light, double depth)
{
    return vec_lerp(light_of_sky(lighting), light, 1 / (1 + depth));
}

static double exposed(double light)
{
    const double over = light - SHOULDER;
    const double eased = over > 0 ? SHOULDER + over / (1 + over / (2 * (1 - SHOULDER))) : light;
    return UINT8_MAX * sqrt(clamp(eased, 0, 1));
}

Colour light_to_colour(Vec3 light)
{
    return vec(exposed(light.x), exposed(light.y), exposed(light.z));
}
