/*
 * Hillshading: lights a map that is seen from straight above, with the sun at the top left, so that
 * its slopes show.
 */
#ifndef RENDER_MAP_HILLSHADE_H
#define RENDER_MAP_HILLSHADE_H

#include "render/canvas.h"

#define HILLSHADE_AMBIENT 0.42 /* The share of a level face's light that comes from the sky. */

/* The unit vector towards the sun. */
static const Vec3 hillshade_sun = {-0.5, 0.70710678118654752, -0.5};

/* The colour towards which slopes that face away from the sun are blended. */
static const Colour shade_colour = {28, 36, 66};

/* Lights a face that has this unit normal. A level face keeps `colour`. */
Colour hillshade_colour(Colour colour, Vec3 normal);

/*
 * The same lighting in two steps and in single precision, for loops that are to be vectorised. The
 * first gives the light on ground that rises this much per unit along X and Z, which is 1 if level.
 */
static inline float hillshade_light(float rise_x, float rise_z)
{
    const float facing = 1 - rise_x * (float)(hillshade_sun.x / hillshade_sun.y)
        - rise_z * (float)(hillshade_sun.z / hillshade_sun.y);
    const float direct = facing / sqrtf(1 + rise_x * rise_x + rise_z * rise_z);
    return (direct + fabsf(direct)) * (float)((1 - HILLSHADE_AMBIENT) / 2)
        + (float)HILLSHADE_AMBIENT;
}

/* The weights of a face's own colour and of shade_colour. */
typedef struct {
    float lit, shaded;
} Hillshade;

static inline Hillshade hillshade_of_light(float light)
{
    const float root = sqrtf(light);
    return (Hillshade){light < root ? light : root, (1 - light + fabsf(1 - light)) / 2};
}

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
