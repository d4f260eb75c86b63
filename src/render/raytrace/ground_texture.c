#include "render/raytrace/ground_texture.h"

#include <tarsus/noise.h>

/* In thicknesses of a leg, so that a scene looks the same at any scale. */
#define TILE_WIDTH 15.0
#define GRAIN_WIDTH 3.0

#define TILE_CONTRAST 0.03
#define GRAIN_CONTRAST 0.05

/* In grains. The grain repeats after this, so that floats hold it however far out a point lies. */
#define GRAIN_PERIOD 16384.0

enum { OCTAVE_RATIO = 3 };

/* The strength of a pattern of this width: 1 close up, and 0 where it would alias. */
static double pattern_fade(const View *view, const Hit *hit, double width)
{
    const Vec3 offset = vec_sub(hit->point, view->camera.eye);
    const double footprint = view->camera.pixel * vec_length2(offset);
    return smoothstep(width * fabs(vec_dot(offset, hit->normal)) / footprint / 4);
}

void sample_grain(const View *view, const Hit *hit, double width, double grain[GRAIN_OCTAVES])
{
    float coordinates[3][GRAIN_OCTAVES];
    float values[GRAIN_OCTAVES] = {0};
    for (int i = 0; i < GRAIN_OCTAVES; i++, width *= (double)OCTAVE_RATIO) {
        const Vec3 at = vec_scale(hit->point, 1 / width);
        coordinates[0][i] = (float)fmod(at.x, GRAIN_PERIOD);
        coordinates[1][i] = (float)fmod(at.y, GRAIN_PERIOD);
        coordinates[2][i] = (float)fmod(at.z, GRAIN_PERIOD);
        grain[i] = pattern_fade(view, hit, width);
    }
    tarsus_noise_points(TARSUS_NOISE_SIMPLEX, 0, 3,
                        (const float *const[]){coordinates[0], coordinates[1], coordinates[2]},
                        GRAIN_OCTAVES, values);
    for (int i = 0; i < GRAIN_OCTAVES; i++) {
        grain[i] *= (double)values[i];
    }
}

double ground_pattern(const View *view, const Hit *hit)
{
    const double unit = view->spider->thickness;
    if (landscape_is_level(view->landscape)) {
        const double width = TILE_WIDTH * unit;
        const double half = (floor(hit->point.x / width) + floor(hit->point.z / width)) / 2;
        return 1 - (half == floor(half) ? 0 : 2) * TILE_CONTRAST * pattern_fade(view, hit, width)
            - TILE_CONTRAST * (1 - pattern_fade(view, hit, width));
    }
    double grain[GRAIN_OCTAVES];
    sample_grain(view, hit, GRAIN_WIDTH * unit, grain);
    return 1 + GRAIN_CONTRAST * (grain[0] + grain[1] + grain[2] + grain[3]) / 2;
}
