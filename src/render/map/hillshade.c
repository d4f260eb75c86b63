#include "render/map/hillshade.h"

Colour hillshade_colour(Colour colour, Vec3 normal)
{
    const double light =
        lerp(greater(vec_dot(normal, hillshade_sun), 0) / hillshade_sun.y, 1, HILLSHADE_AMBIENT);
    return light < 1 ? vec_lerp(shade_colour, colour, light) : vec_scale(colour, sqrt(light));
}
