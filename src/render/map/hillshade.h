/* The light on a map that is seen from straight above. */
#ifndef RENDER_MAP_HILLSHADE_H
#define RENDER_MAP_HILLSHADE_H

#include "render/canvas.h"

/* What the side away from the sun tends to. */
extern const Colour shade_colour;

/* The colour of a face with this unit normal, lit from the top left. A level one keeps `colour`. */
Colour hillshade_colour(Colour colour, Vec3 normal);

/* The rise for each pixel, across `reach` of them to either side of number `at` of `count`. */
static inline double central_difference(const float *height, int at, int count, int reach,
                                        ptrdiff_t stride)
{
    const int back = clamp_int(at, 0, reach);
    const int ahead = clamp_int(count - 1 - at, 0, reach);
    return ((double)height[ahead * stride] - (double)height[-back * stride]) / (back + ahead);
}

/* Of ground that rises this much for each unit along X and along Z. */
static inline Vec3 hillshade_normal(double rise_x, double rise_z)
{
    return vec_unit_or(vec(-rise_x, 1, -rise_z), vec(0, 1, 0));
}

#endif
