/*
 * Hillshading: lights a map that is seen from straight above, with the sun at the top left, so that
 * its slopes show.
 */
#ifndef RENDER_MAP_HILLSHADE_H
#define RENDER_MAP_HILLSHADE_H

#include "render/canvas.h"

/* The colour towards which slopes that face away from the sun are blended. */
extern const Colour shade_colour;

/* Lights a face that has this unit normal. A level face keeps `colour`. */
Colour hillshade_colour(Colour colour, Vec3 normal);

/*
 * The change in height per sample at `height`, which is sample `at` in a line of `count` that lie
 * `stride` floats apart. It is measured across `reach` samples to each side, or fewer at the ends
 * of the line.
 */
static inline double central_difference(const float *height, int at, int count, int reach,
                                        ptrdiff_t stride)
{
    const int back = clamp_int(at, 0, reach);
    const int ahead = clamp_int(count - 1 - at, 0, reach);
    return ((double)height[ahead * stride] - (double)height[-back * stride]) / (back + ahead);
}

/* The unit normal of ground that rises this much per unit along X and along Z. */
static inline Vec3 hillshade_normal(double rise_x, double rise_z)
{
    return vec_unit_or(vec(-rise_x, 1, -rise_z), vec(0, 1, 0));
}

#endif
