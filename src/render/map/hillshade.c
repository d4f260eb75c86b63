#include "render/map/hillshade.h"

#define AMBIENT 0.42 /* The share of a level face's light that comes from the sky. */

static const Vec3 to_sun = {-0.5, 0.70710678118654752, -0.5};

const Colour shade_colour = {28, 36, 66};

Colour hillshade_colour(Colour colour, Vec3 normal)
{
    const double light = lerp(greater(vec_dot(normal, to_sun), 0) / to_sun.y, 1, AMBIENT);
    return light < 1 ? vec_lerp(shade_colour, colour, light) : vec_scale(colour, sqrt(light));
}
